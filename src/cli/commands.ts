/** Reads the command line and runs one command. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import packageJson from "../../package.json";
import { runEval } from "./eval";
import { printable } from "./print";
import { serveSite } from "./serve";
import { readSiteUrl, writeSite } from "./site";
import { siteFiles } from "./site-files";
import { UsageError } from "./usage-error";

const HELP = `XVA for Excel: value adjustments of options, forwards and netting sets.

Usage:
  xva-addin eval FORMULA [OPTIONS]
      Prints the result of a formula, such as
      '=XVA.CVA(12,15,2,25%,3%,5%,40%,2%,40%)'. Write a range as {1,2;3,4}.
      With - for FORMULA it is read from standard input.
      --table NAME=FILE  a CSV or xlsx file that FORMULA calls NAME (repeatable)
      --workbook FILE    an xlsx file, whose sheets FORMULA calls by name
      --encoding NAME    of CSV files that are not Unicode (default windows-1252)
      --decimal MARK     point or comma, for CSV files that do not show which
      --out FILE         writes the result to a .csv or .xlsx file
      --force            lets --out overwrite a file
      --json             prints the result as JSON
      --threads COUNT    for long work (default one for each core)
  xva-addin serve [--port PORT] [--cert FILE --key FILE]
      Serves the add-in on this machine only, by default on port 3000.
      Excel needs HTTPS, which takes a certificate and its key.
  xva-addin site DIR --url URL
      Writes a static site and its manifest, to be served from URL.
  xva-addin --help
  xva-addin --version

Exit codes: 0 on success, 1 for bad input or a failure, 2 for a wrong command line.`;

const FLAGS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
  json: { type: "boolean" },
  table: { type: "string", multiple: true },
  workbook: { type: "string" },
  encoding: { type: "string" },
  decimal: { type: "string" },
  out: { type: "string" },
  force: { type: "boolean" },
  threads: { type: "string" },
  port: { type: "string" },
  cert: { type: "string" },
  key: { type: "string" },
  url: { type: "string" },
} as const;

type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>["values"];

interface Command {
  /** What its one operand is called, if it takes one. */
  operand?: string;
  flags: string[];
  /** Gives what to print. */
  run(operand: string, flags: Flags, builtSite: string): Promise<string>;
}

export const COMMANDS: Record<string, Command> = {
  eval: {
    operand: "FORMULA, in quotes",
    flags: ["json", "table", "workbook", "encoding", "decimal", "out", "force", "threads"],
    run: runEval,
  },
  serve: {
    flags: ["port", "cert", "key"],
    async run(_, { port = "3000", cert, key }, builtSite) {
      if (!/^\d+$/.test(port) || Number(port) > 65535) {
        throw new UsageError(`--port is "${port}", but it must be a whole number up to 65535.`);
      }
      if (!cert !== !key) throw new UsageError("--cert and --key must be given together.");
      const certificate =
        cert && key ? { cert: readFileSync(cert), key: readFileSync(key) } : undefined;
      const { url } = await serveSite(builtSite, Number(port), certificate);
      const use = certificate ? `Manifest: ${url}manifest.xml` : "For Excel, add --cert and --key.";
      return `Serving ${url}taskpane.html\n${use}\nPress Ctrl+C to stop.`;
    },
  },
  site: {
    operand: "DIR",
    flags: ["url"],
    async run(folder, flags, builtSite) {
      if (!flags.url) throw new UsageError("site needs --url, the address that will serve it.");
      const url = readSiteUrl(flags.url);
      const files = siteFiles(builtSite, url);
      writeSite(folder, files);
      const manifest = join(folder, "manifest.xml");
      return `Wrote ${files.size} files. Serve ${folder} at ${url} and give Excel ${manifest}.`;
    },
  },
};

function readCommandLine(args: string[]): { values: Flags; positionals: string[] } {
  try {
    const parsed = parseArgs({ args, options: FLAGS, allowPositionals: true, tokens: true });
    // parseArgs would keep the last, and drop a file without a word.
    for (const flag of ["workbook", "out"]) {
      const uses = parsed.tokens.filter((token) => token.kind === "option" && token.name === flag);
      if (uses.length > 1) throw new Error(`--${flag} is given twice.`);
    }
    return parsed;
  } catch (error) {
    throw new UsageError((error as Error).message.split(". ")[0], { cause: error });
  }
}

async function dispatch(args: string[], builtSite: string): Promise<string> {
  const { values, positionals } = readCommandLine(args);
  if (values.help) return HELP;
  if (values.version) return packageJson.version;
  const [name = "", ...operands] = positionals;
  if (!Object.hasOwn(COMMANDS, name)) {
    const problem = name ? `"${name}" is not a command.` : "No command was given.";
    throw new UsageError(`${problem} The commands are ${Object.keys(COMMANDS).join(", ")}.`);
  }
  const { operand, flags, run } = COMMANDS[name];
  const stray = Object.keys(values).find((flag) => !flags.includes(flag));
  if (stray) throw new UsageError(`${name} does not take --${stray}.`);
  if (operands.length !== (operand ? 1 : 0) || operands[0] === "") {
    throw new UsageError(`${name} takes ${operand ? `one ${operand}` : "no operand"}.`);
  }
  return run(operands[0], values, builtSite);
}

/** Gives the exit code. */
export async function runCommand(args: string[], builtSite: string): Promise<number> {
  try {
    console.log(await dispatch(args, builtSite));
    return 0;
  } catch (error) {
    console.error(printable((error as Error).message));
    if (!(error instanceof UsageError)) return 1;
    console.error('See "xva-addin --help".');
    return 2;
  }
}
