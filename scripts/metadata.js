/** Excel's functions.json, from the table in src/cells/signatures.ts. */
const argumentHelp = require("../src/functions/arguments.json");
const descriptions = require("../src/functions/descriptions.json");

/** The address in manifest.xml. `xva-addin site` puts the real one in its place. */
const DEVELOPMENT_URL = "https://localhost:3000/";

/**
 * Every argument has the type "any", which keeps Excel from converting text such as "25bp" before
 * we have read it. `allowCustomDataForDataTypeAny` is left out: with it, Excel would pass a
 * formatted number as an object.
 */
function readMetadata() {
  // Loaded here, since the compiler is slow to start and most callers want only the address.
  require("./source");
  const { RANGE_ARGUMENTS, SIGNATURES } = require("../src/cells/signatures");
  const parameter = (name, optional) => {
    if (!argumentHelp[name]) throw new Error(`arguments.json has no help for ${name}.`);
    return {
      ...(RANGE_ARGUMENTS.includes(name) && { dimensionality: "matrix" }),
      name,
      ...(optional && { optional }),
      type: "any",
      description: argumentHelp[name],
    };
  };
  const functions = Object.entries(SIGNATURES).map(([id, signature]) => ({
    description: descriptions[id],
    id,
    name: id,
    options: { cancelable: true },
    parameters: [
      ...signature.required.map((name) => parameter(name, false)),
      ...signature.optional.map((name) => parameter(name, true)),
    ],
    result: signature.result === "number" ? { type: "number" } : { dimensionality: "matrix" },
    helpUrl: `${DEVELOPMENT_URL}help/functions.html#${id.toLowerCase()}`,
  }));
  return { functions };
}

module.exports = { DEVELOPMENT_URL, readMetadata };
