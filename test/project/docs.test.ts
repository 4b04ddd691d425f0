import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { evaluate, formulasIn, shownNumber } from "../../scripts/doc-formulas";
import { functionReference, REFERENCE } from "../../scripts/function-reference";
import { anchorOf } from "../../scripts/help-pages";
import { CellError } from "../../src/cells/values/cell-error";
import { FUNCTION_NAMES } from "../../src/cells/signatures";

const ROOT = join(__dirname, "../..");
const docs = readdirSync(join(ROOT, "docs")).filter((file) => file.endsWith(".md"));
const pages = ["README.md", ...docs.map((file) => `docs/${file}`)];
const read = (page: string) => readFileSync(join(ROOT, page), "utf8");

function matches(shown: string, value: unknown) {
  const number = shownNumber(shown);
  if (!number || typeof value !== "number") return shown === String(value);
  // A bare 0 claims more than "below a half".
  const margin = number.value === 0 && shown === "0" ? 1e-9 : number.margin;
  return Math.abs(value - number.value) <= margin * (1 + 1e-9);
}

/** The shown rows are some of the result's, in order, and so are the shown columns. */
function mismatches([header, ...rows]: string[][], result: unknown[][]) {
  const columns = header.map((label) => result[0].findIndex((cell) => matches(label, cell)));
  let next = 1;
  return rows.filter((row) => {
    const at = result.findIndex(
      (cells, i) => i >= next && row.every((shown, j) => matches(shown, cells[columns[j]])),
    );
    if (at >= 0) next = at + 1;
    return at < 0;
  });
}

async function check(found: any) {
  if (found.shown === "#VALUE!") return expect(evaluate(found)).rejects.toThrow(CellError);
  const result: any = await evaluate(found);
  if (Array.isArray(found.shown)) {
    expect(found.shown.length).toBeGreaterThan(1);
    expect(mismatches(found.shown, result)).toEqual([]);
  } else if (found.shown !== undefined) {
    expect(matches(found.shown, result) ? found.shown : result).toBe(found.shown);
  } else {
    expect(Number.isFinite(result) || result.length > 1).toBe(true);
  }
}

describe.each(pages)("%s", (page) => {
  for (const found of formulasIn(read(page))) {
    test(`line ${found.line} runs and gives what it shows: ${found.formula}`, () => check(found));
  }

  test("shows no formula in a form that would not be run", () => {
    const shown = read(page).match(/=XVA\.\w+\(/g) ?? [];
    expect(formulasIn(read(page))).toHaveLength(shown.length);
  });

  test("links only to files and headings that exist", () => {
    const links = [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)\s]+))?\)/g)];
    const broken = links.filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      if (!existsSync(join(ROOT, target))) return true;
      return (
        anchor &&
        !read(target)
          .match(/^#+ .*/gm)!
          .some((line) => anchorOf(line.replace(/#+ /, "")) === anchor)
      );
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});

test("a wrong value or a wrong table in a page is caught", async () => {
  const price = "=XVA.PRICE(12, 15, 2, 25%, 3%)";
  const table = "=XVA.BREAKDOWN(12, 15, 2, 25%, 3%, 5%, 40%) →\n```\n\n|Item|Value|\n|-|-|\n|V|";
  for (const right of [`\`${price}\` → 0.95899.`, `${table}0.959|`])
    await check(formulasIn(right)[0]);
  for (const wrong of [`${price} → 0.95898`, `${price} → #VALUE!`, `${table}0.958|`]) {
    await expect(check(formulasIn(wrong)[0])).rejects.toThrow();
  }
});

test("the function reference is what `npm run docs` writes, with an example of each function", async () => {
  const reference = readFileSync(REFERENCE, "utf8");
  expect(reference).toBe(await functionReference());
  for (const name of FUNCTION_NAMES) {
    expect(reference).toContain(`### ${name}\n`);
    expect(reference).toContain(`=XVA.${name}(`);
  }
});
