/** Runs the checks named on the command line, or all of them. Each is a script beside this one. */
const { spawnSync } = require("node:child_process");
const { readdirSync } = require("node:fs");
const path = require("node:path");

const CHECKS = readdirSync(__dirname)
  .filter((file) => file.endsWith(".js") && file !== "index.js")
  .map((file) => path.basename(file, ".js"));

function passes(name) {
  console.log(`\n## ${name}`);
  const script = path.join(__dirname, `${name}.js`);
  return spawnSync(process.execPath, [script], { stdio: "inherit" }).status === 0;
}

const names = process.argv.length > 2 ? process.argv.slice(2) : CHECKS;
const unknown = names.find((name) => !CHECKS.includes(name));
if (unknown) {
  console.error(`There is no check "${unknown}". Use ${CHECKS.join(", ")}.`);
  process.exit(2);
}
const failed = names.filter((name) => !passes(name));
console.log(failed.length > 0 ? `\nFAILED: ${failed.join(", ")}` : "\nEvery check passed.");
process.exitCode = failed.length > 0 ? 1 : 0;
