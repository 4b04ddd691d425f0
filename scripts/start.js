/** `npm start`: sideloads into Excel where there is one, and otherwise serves the pane. */
const { spawn } = require("node:child_process");
const { DEVELOPMENT_URL } = require("./metadata");

const { port } = new URL(DEVELOPMENT_URL);

const WITHOUT_EXCEL = `
This system has no desktop Excel, so the pane is served on its own:

    http://localhost:${port}/taskpane.html

To use the functions in Excel on the web, which needs HTTPS:

    1. Stop this server and run "npm run start:https". The first run installs a
       development certificate, and may ask for your password.
    2. In a workbook choose Home, Add-ins, More Settings, Upload My Add-in.
    3. Pick manifest.xml from this folder.
`;

/** The command's script and arguments, and what to say first. */
function startPlan(platform) {
  if (platform !== "win32" && platform !== "darwin") {
    const args = ["serve", "--config-name", "site"];
    return { script: require.resolve("webpack/bin/webpack.js"), args, message: WITHOUT_EXCEL };
  }
  const server = ["--dev-server", "npm run start:https", "--dev-server-port", port];
  return {
    // It loads office-addin-usage-data from a package that does not declare it, so package.json does.
    script: require.resolve("office-addin-debugging/cli.js"),
    args: ["start", "manifest.xml", "desktop", "--app", "excel", "--no-debug", ...server],
    message: 'Opening Excel with the add-in. "npm stop" ends the server and removes it.',
  };
}

if (require.main === module) {
  const { script, args, message } = startPlan(process.platform);
  console.log(message);
  const child = spawn(process.execPath, [script, ...args], { stdio: "inherit" });
  child.on("exit", (code) => (process.exitCode = code ?? 1));
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => child.kill(signal));
}

module.exports = { startPlan };
