const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const HtmlPlugin = require("html-webpack-plugin");
const CssPlugin = require("mini-css-extract-plugin");
const MinimizerPlugin = require("minimizer-webpack-plugin");
const { BannerPlugin, Compilation, sources } = require("webpack");
const { fastExports } = require("./scripts/fast-exports");
const { renderHelpPages } = require("./scripts/help-pages");
const { DEVELOPMENT_URL, readMetadata } = require("./scripts/metadata");
const { noticesFor } = require("./scripts/notices");

/** Excel for Mac runs add-ins in the system's WebKit. test/project/bundles.test.ts checks this. */
const OLDEST_SAFARI = "15.4";

/** A plugin that adds or replaces the `[name, text]` files that `generate` gives. */
function generated(generate) {
  const stage = { name: "generated", stage: Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL };
  return (compiler) =>
    compiler.hooks.thisCompilation.tap(stage.name, (compilation) =>
      compilation.hooks.processAssets.tapPromise(stage, async (assets) => {
        for (const [name, text] of await generate(compilation)) {
          assets[name] = new sources.RawSource(text);
        }
      }),
    );
}

const metadata = generated(() => [["functions.json", JSON.stringify(readMetadata(), null, 2)]]);

const help = generated(async () =>
  (await renderHelpPages()).map(([name, html]) => [`help/${name}`, html]),
);

const notices = generated(({ modules, chunkGraph }) => {
  const bundled = [...modules]
    .filter((module) => chunkGraph.getNumberOfModuleChunks(module) > 0)
    .flatMap((module) => module.modules ?? [module]);
  return [["NOTICES.txt", noticesFor(bundled.map((module) => module.resource ?? ""))]];
});

// Types are checked by `npm run typecheck`.
const typescript = { test: /\.tsx?$/, loader: "ts-loader", options: { transpileOnly: true } };

/**
 * For the scripts that price cells. webpack's own minifier writes `const` as `let`, and moves a
 * function with one caller into it, to be made anew on each call. Together they cost a fifth in speed.
 */
const terser = new MinimizerPlugin({
  test: /^(functions|worker)\b.*\.js$/,
  minify: MinimizerPlugin.terserMinify,
  minimizerOptions: { compress: { passes: 2, reduce_funcs: false } },
});

const common = {
  context: __dirname,
  mode: "production",
  resolve: { extensions: [".ts", ".tsx", ".js"] },
  performance: false,
  stats: "errors-warnings",
};

function site(folder, server) {
  return {
    ...common,
    name: "site",
    target: `browserslist:safari ${OLDEST_SAFARI}`,
    entry: { functions: "./src/addin.ts" },
    output: { path: folder, chunkFilename: "[name].[contenthash:8].js", clean: true },
    module: {
      rules: [
        typescript,
        { test: /\.css$/, use: [CssPlugin.loader, "css-loader"] },
        { test: /\.csv$/, type: "asset/source" },
        // Each gets modules of its own, which are joined into one scope and call each other directly.
        { test: /[\\/]workers[\\/]worker\.ts$/, layer: "worker" },
        { test: /[\\/]closed-figure\.ts$/, layer: "closed" },
      ],
    },
    optimization: {
      // The pages and the manifest stay readable, for whoever has to review them.
      minimize: !process.env.WEBPACK_SERVE && { html: false, xml: false, json: false },
      minimizer: [terser, "..."],
      mangleExports: "size",
      moduleIds: "size",
      splitChunks: {
        chunks: (chunk) => !chunk.canBeInitial() && !chunk.name?.startsWith("worker"),
      },
    },
    plugins: [
      new HtmlPlugin({
        template: "src/taskpane/taskpane.html",
        filename: "taskpane.html",
        scriptLoading: "blocking",
        hash: true,
        minify: false,
      }),
      new CssPlugin({ chunkFilename: "[name].[contenthash:8].css" }),
      new CopyPlugin({
        patterns: [
          "manifest.xml",
          "assets/*.png",
          { from: "docs/images", to: "help/images", noErrorOnMissing: true },
        ],
      }),
      fastExports,
      metadata,
      help,
      notices,
    ],
    devServer: {
      host: "localhost",
      port: new URL(DEVELOPMENT_URL).port,
      server,
      // Without this, the server refuses the ribbon's icons to Excel on the web.
      allowedHosts: ["localhost"],
      static: false,
      hot: false,
      client: false,
      devMiddleware: { index: "taskpane.html" },
      // Excel on the web fetches functions.json from its own origin.
      headers: { "Access-Control-Allow-Origin": "*" },
    },
  };
}

const library = {
  ...common,
  name: "library",
  target: "node20",
  entry: {
    // The static form lets `import { cells }` find the names too.
    index: { import: "./src/index.ts", library: { type: "commonjs-static" } },
    cli: "./src/cli/main.ts",
  },
  output: { path: path.join(__dirname, "dist/lib"), clean: true },
  module: { rules: [typescript] },
  optimization: { minimize: false },
  plugins: [
    new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, test: "cli.js" }),
    notices,
  ],
};

/** `--env out=DIR` builds the site alone, to DIR. `--env https` is for `webpack serve`. */
module.exports = async ({ out, https }) => {
  const server = https
    ? { type: "https", options: await require("office-addin-dev-certs").getHttpsServerOptions() }
    : "http";
  const addin = site(path.resolve(__dirname, out ?? "dist/addin"), server);
  // `npm ci` builds and `npm test` builds again, so the second is made quick.
  const cache = { type: "filesystem", buildDependencies: { config: [__filename] } };
  return out ? addin : [addin, library].map((config) => ({ ...config, cache }));
};
module.exports.OLDEST_SAFARI = OLDEST_SAFARI;
