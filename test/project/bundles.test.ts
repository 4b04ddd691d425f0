/**
 * The built site, libraries included, against the oldest Safari that it is for. Excel for Mac runs
 * add-ins in the system's WebKit. Safari 15.4 has all of ES2022 but static blocks and look-behind.
 */
import { Linter } from "eslint";
import globals from "globals";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { OLDEST_SAFARI } from "../../webpack.config";
import { SITE } from "../office/harness";

const words = (text) => text.trim().split(/\s+/);
const read = (folder, pattern) =>
  readdirSync(folder)
    .filter((file) => pattern.test(file))
    .map((file) => [file, readFileSync(join(folder, file), "utf8")]);

/** Add a global here once MDN shows that Safari 15.4 has it. */
const WEB_GLOBALS = words(`
  importScripts
  AbortController addEventListener Blob cancelAnimationFrame clearInterval clearTimeout console
  crypto document DOMException Event EventTarget File FileReader FileReaderSync innerHeight Intl
  localStorage location matchMedia MessageChannel navigator performance postMessage queueMicrotask
  reportError requestAnimationFrame ResizeObserver scrollTo self setInterval setTimeout
  structuredClone TextDecoder TextEncoder URL window Worker XMLHttpRequest
  CustomFunctions Excel Office OfficeExtension`);
/** Used only where `typeof` has found it. */
const GUARDED_GLOBALS = ["setImmediate"];

const LATER_WEB_METHODS = words(`
  checkVisibility computedStyleMap getHTML hidePopover requestIdleCallback requestSubmit
  setHTMLUnsafe showPicker showPopover startViewTransition togglePopover`);
const LATER_WEB_STATICS = words("AbortSignal.any AbortSignal.timeout URL.canParse URL.parse");
const LATER_CSS =
  /@(container|property|scope|starting-style)\b|\b(color-mix|light-dark)\(|\b(subgrid|text-wrap|overscroll-behavior|scrollbar-gutter)\b|&|@media[^{]*[<>]/;

/** `Interface.method`, for each method that these of TypeScript's library files declare. */
function methodsIn(pattern) {
  return read(dirname(require.resolve("typescript")), pattern).flatMap(([, text]) =>
    [...text.matchAll(/^( *)interface (\w+).*\{\r?\n([^]*?)^\1\}/gm)].flatMap(([, , owner, body]) =>
      [...body.matchAll(/^ +(\w+)[<(]/gm)].map(([, name]) => `${owner}.${name}`),
    ),
  );
}

const nameOf = (method) => method.split(".")[1];
const inSafari = [
  ...methodsIn(/^lib\.(es5|es201\d|es202[0-2])\./),
  ...words("Array.findLast Array.findLastIndex"),
];
const later = methodsIn(/^lib\.(es202[3-9]|es20[3-9]\d|esnext)\.(?!temporal)/).filter(
  (method) => !inSafari.includes(method),
);
const isStatic = (method) => /(Constructor|^Math)\./.test(method);
const LATER_STATICS = later.filter(isStatic).map((method) => method.replace("Constructor", ""));
/** A name that an older object has too, such as `map`, does not tell whose method it is. */
const older = new Set([...inSafari, ...methodsIn(/^lib\.dom\./)].map(nameOf));
// Observable Plot calls this on Apache Arrow's vectors.
older.add("toArray");
const LATER_METHODS = later
  .filter((method) => !isStatic(method))
  .map(nameOf)
  .filter((name) => !older.has(name));

function faultsIn(script) {
  const calls = new Set([...LATER_METHODS, ...LATER_WEB_METHODS]);
  // The script's own methods may have any name.
  const own = (name) => new RegExp(`[{},;*]${name}(\\([^()]*\\)\\{|:)`).test(script);
  const lookBehind = String.raw`/\(\?<[=!]/`;
  const banned = {
    StaticBlock: "a static block",
    [`Literal[raw=${lookBehind}], TemplateElement[value.raw=${lookBehind}]`]: "a look-behind",
  };
  const properties = [...LATER_STATICS, ...LATER_WEB_STATICS].map((method) => method.split("."));
  const messages = new Linter().verify(script, {
    languageOptions: {
      ecmaVersion: 2022,
      sourceType: "script",
      globals: {
        ...globals.es2022,
        ...Object.fromEntries([...WEB_GLOBALS, ...GUARDED_GLOBALS].map((name) => [name, false])),
      },
    },
    rules: {
      "no-undef": "error",
      "no-restricted-syntax": [
        "error",
        ...Object.entries(banned).map(([selector, message]) => ({ selector, message })),
        {
          selector: `CallExpression[callee.property.name=/^(${[...calls].filter((name) => !own(name)).join("|")})$/] > .callee > .property`,
          message: "a later method",
        },
      ],
      "no-restricted-properties": [
        "error",
        ...[...new Set(properties.map(String))].map((pair) => {
          const [object, property] = pair.split(",");
          return { object, property };
        }),
      ],
    },
  });
  const lines = script.split("\n");
  return messages.map(
    ({ message, line, column }) => `${message}: ${lines[line - 1].substr(column - 1, 60)}`,
  );
}

test("the build and the manual name the Safari that is checked here", () => {
  expect(OLDEST_SAFARI).toBe("15.4");
  expect(readFileSync(join(__dirname, "../../docs/deployment.md"), "utf8")).toContain(
    "Safari 15.4",
  );
});

test.each([
  "class A { static {} }",
  "/(?<=a)b/",
  'new RegExp("(?<!a)b")',
  "new RegExp(`(?<!${1})b`)",
  "/[a&&b]/v",
  "/(?i:a)b/",
  "[].toSorted()",
  "[].with(0, 1)",
  "new Set().union(new Set())",
  "[].values().drop(1)",
  "Object.groupBy([], String)",
  "Promise.withResolvers()",
  "new Float16Array(1)",
  "requestIdleCallback(String)",
  "document.body.checkVisibility()",
])("the check finds %s", (script) => {
  expect(faultsIn(script)).toHaveLength(1);
});

test("no script has syntax, a regular expression or a library call that it lacks", () => {
  const scripts = read(SITE, /\.js$/);
  expect(scripts.map(([file]) => file)).toContain("functions.js");
  const faults = scripts.flatMap(([file, text]) =>
    faultsIn(text).map((each) => `${file}: ${each}`),
  );
  expect(faults).toEqual([]);
});

test("the styles use none of the best-known features that it lacks", () => {
  const found = read(SITE, /\.css$/).map(([, text]) => LATER_CSS.exec(text)?.[0]);
  expect(new Set(found)).toEqual(new Set([undefined]));
});
