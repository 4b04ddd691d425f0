import { PAPER_TOTAL, usePanes } from "../support/pane";

const open = usePanes();

async function insert(title) {
  const pane = await open();
  await pane.go("Examples");
  expect(await pane.act(`Insert: ${title}`)).toMatch(/^Added the sheet “[\w ]+”\.$/);
  expect(pane.book.recalculate()).toEqual([]);
  expect(pane.book.first.cells.size).toBe(0);
  return pane.book.last;
}

const column = (sheet, address) => sheet.GetRange(address).Values.flat();

test("the basics sheet gives the paper's figures, with no error and no blocked spill", async () => {
  const sheet = await insert("Basics");
  expect(sheet.value("B19")).toBeCloseTo(-0.0536933, 7);
  expect(sheet.value("B24")).toBeCloseTo(PAPER_TOTAL, 12);
  expect(sheet.value("E12")).toBeCloseTo(PAPER_TOTAL, 12);
  expect(sheet.value("E44")).toBeCloseTo(0.0101009316, 9);
  expect(sheet.value("B43")).toBeLessThan(0);
});

test("the collateral sheet orders the agreements as their terms imply", async () => {
  const sheet = await insert("Collateral");
  const [none, oneWay, twoWay, tenDays, twentyDays, weekly, thresholds, independent, minimum] =
    column(sheet, "C19:C27");
  expect(oneWay).toBeCloseTo(none, 4);
  expect(twoWay).toBeCloseTo(0, 8);
  for (const cva of [twentyDays, weekly, thresholds, minimum])
    expect([cva < tenDays, cva > none]).toEqual([true, true]);
  expect(independent).toBeGreaterThan(tenDays);
  expect(sheet.charts[0].series[0].y!.Values).toHaveLength(9);
});

test("the netting sheet's shares add up to the set", async () => {
  const sheet = await insert("Netting set");
  const shares = column(sheet, "C36:C43").reduce((sum, cva) => sum + cva);
  expect(sheet.value("A26")).toBe("CVA");
  expect(shares / sheet.value("B26")).toBeCloseTo(1, 6);
  expect(Math.abs(sheet.value("L26"))).toBeGreaterThan(4 * sheet.value("M26"));
});

test("the swap sheet reprices its quote, and its fixed rate pays for the adjustments", async () => {
  const sheet = await insert("Swap");
  expect(sheet.value("B18")).toBeCloseTo(0.0385, 12);
  // To first order the spread is the total over the annuity, on Act/360.
  const annuity = Array.from({ length: 10 }, (_, i) => (365 / 360) * 1.038 ** -(i + 1));
  const estimate = -sheet.value("B22") / (1e3 * annuity.reduce((sum, each) => sum + each));
  expect(sheet.value("B26") / estimate).toBeCloseTo(1.03, 1);
  expect(sheet.charts[0].series).toHaveLength(3);
});

test("the whole price adds up under each agreement, and margin trades CVA for MVA", async () => {
  const sheet = await insert("Whole price");
  const [none, variation, initial] = [..."EFG"].map((letter) => {
    const [, cva, dva, fca, colva, mva, kva, total] = column(sheet, `${letter}8:${letter}15`);
    expect((cva + dva + fca + colva + mva + kva) / total).toBeCloseTo(1, 9);
    return { cva, mva, kva };
  });
  expect([none.mva, variation.mva, Math.sign(initial.mva)]).toEqual([0, 0, -1]);
  for (const name of ["cva", "kva"]) {
    expect(none[name]).toBeLessThan(variation[name]);
    expect(variation[name]).toBeLessThan(initial[name]);
  }
});

test("the corporate sheet's shares add up to the set", async () => {
  const sheet = await insert("Corporate book");
  const shares = column(sheet, "C39:C47").reduce((sum, cva) => sum + cva);
  expect(sheet.value("A27")).toBe("CVA");
  expect(shares / sheet.value("B27")).toBeCloseTo(1, 6);
  expect(sheet.value("J32")).toBeCloseTo(Math.max(sheet.value("B26"), 0), 4);
});
