/** The `xva-addin` command. It is built to dist/lib, beside the site in dist/addin. */
import { join } from "node:path";
import { isMainThread } from "node:worker_threads";
import { runCommand } from "./commands";
import { serveAsWorker } from "./threads";

if (isMainThread) {
  void runCommand(process.argv.slice(2), join(__dirname, "../addin")).then((code) => {
    process.exitCode = code;
  });
} else {
  serveAsWorker();
}
