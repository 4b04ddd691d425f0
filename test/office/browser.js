/** Finds a Chromium to test in. There is no way to skip: without one, the tests fail. */
const fs = require("node:fs");
const path = require("node:path");
const { chromium } = require("playwright-core");

const COMMANDS = [
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "microsoft-edge",
];

const UNUSED_FEATURES = [
  // Each new window would start processes for these, which take longer than loading the add-in.
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "SpareRendererForSitePerProcess",
  // This list replaces Playwright's, so it repeats those that bear on these tests.
  "AimEnabled",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsUpgrades",
  "MediaRouter",
  "OptimizationHints",
  "PaintHolding",
];

function installedBrowsers() {
  const { PATH = "", PROGRAMFILES, LOCALAPPDATA, "PROGRAMFILES(X86)": programs32 } = process.env;
  const within = (folders, names) =>
    folders.filter(Boolean).flatMap((folder) => names.map((name) => path.join(folder, name)));
  const windows = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];
  const mac = ["Google Chrome", "Microsoft Edge", "Chromium"].map(
    (name) => `${name}.app/Contents/MacOS/${name}`,
  );
  return [
    ...within(PATH.split(path.delimiter), COMMANDS),
    ...within([PROGRAMFILES, programs32, LOCALAPPDATA], windows),
    ...within(["/Applications"], mac),
  ].filter((file) => fs.existsSync(file));
}

/** The Linux build inside an npm package. */
async function packagedBrowser() {
  if (process.platform !== "linux" || process.arch !== "x64") {
    throw new Error(
      "The tests need Chrome, Edge or Chromium. Install one, or set XVA_BROWSER to it.",
    );
  }
  const entry = require.resolve("@sparticuz/chromium");
  const executablePath = await require(entry).executablePath();
  // It has the libraries and fonts that a bare system lacks, but uses them only on AWS Lambda.
  const { inflate } = require(path.join(entry, "../lambdafs.cjs"));
  const unpack = (name) => inflate(path.join(entry, "../../../bin", `${name}.tar.br`));
  const env = { ...process.env, LD_LIBRARY_PATH: path.join(await unpack("al2023"), "lib") };
  if (!fs.existsSync("/etc/fonts")) env.FONTCONFIG_PATH = await unpack("fonts");
  return { executablePath, env };
}

/** `XVA_BROWSER` is a browser's path, or `npm` for the packaged one. */
async function findBrowser() {
  const chosen = process.env.XVA_BROWSER || installedBrowsers()[0] || "npm";
  return chosen === "npm" ? packagedBrowser() : { executablePath: chosen };
}

async function launchBrowser() {
  return chromium.launch({
    ...(await findBrowser()),
    args: [
      "--disable-gpu",
      "--disable-quic",
      `--disable-features=${UNUSED_FEATURES.join(",")}`,
      // Whatever the harness does not answer must not reach the network.
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
    ],
  });
}

module.exports = { findBrowser, launchBrowser };
