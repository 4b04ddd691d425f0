/**
 * A webpack plugin that keeps calls between modules quick. The worker's modules cannot share one
 * scope, since the script that it fetches later uses them too, so they call each other through
 * getters with short names. V8 turns an object into a hash table when another of its shape has a
 * different getter of the same name, and can then inline none of those calls: a forward takes
 * 40% longer. A prototype of its own gives each module's exports a shape of their own.
 */
const { RuntimeGlobals, RuntimeModule } = require("webpack");

const DEFINE = RuntimeGlobals.definePropertyGetters;

class OwnShapes extends RuntimeModule {
  constructor() {
    super("own shapes", RuntimeModule.STAGE_ATTACH);
  }

  generate() {
    return `${DEFINE} = ((define) => (exports, getters) =>
      define(Object.setPrototypeOf(exports, {}), getters))(${DEFINE});`;
  }
}

function fastExports(compiler) {
  compiler.hooks.thisCompilation.tap("fastExports", (compilation) => {
    compilation.hooks.runtimeRequirementInTree.for(DEFINE).tap("fastExports", (chunk) => {
      compilation.addRuntimeModule(chunk, new OwnShapes());
    });
  });
}

module.exports = { fastExports };
