import { widthOf } from "../../cells/values/grid";
import { messageOf } from "../format";
import { blockAddress, blockSize } from "../formulas/address";
import type { Entry, Look, SheetChart, SheetPlan, SheetSeries } from "../sheets/sheet-plan";
import { asText, inWorkbook, requireApi } from "./session";

export interface AddedSheet {
  name: string;
  /** Why the sheet has its numbers but not its chart. */
  chartFailure?: string;
}

/** Writes to a sheet of a name that is not yet taken, so there is nothing to overwrite. */
export async function addSheet(plan: SheetPlan): Promise<AddedSheet> {
  const name = await inWorkbook(async (context) => {
    const { sheet, name } = await fillNewSheet(context, plan);
    sheet.activate();
    return name;
  });
  const { chart } = plan;
  if (!chart) return { name };
  try {
    requireApi("1.7", "build the chart");
    await inWorkbook(async (context) => addChart(context.workbook.worksheets.getItem(name), chart));
    return { name };
  } catch (error) {
    return { name, chartFailure: messageOf(error) };
  }
}

export async function fillNewSheet(
  context: Excel.RequestContext,
  plan: SheetPlan,
): Promise<{ sheet: Excel.Worksheet; name: string }> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const taken = new Set(sheets.items.map((each) => each.name.toLowerCase()));
  let name = plan.name;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${plan.name} ${copy}`;

  const sheet = sheets.add(name);
  const width = widthOf(plan.rows);
  const all = sheet.getRange(blockAddress(0, 0, plan.rows.length, width));
  // Null leaves a cell untouched, and so free for a formula to spill into.
  all.formulas = plan.rows.map((row) => Array.from({ length: width }, (_, i) => written(row[i])));
  all.format.columnWidth = plan.widths[1];
  sheet.getRange("A1").format.columnWidth = plan.widths[0];
  for (const look of plan.looks) applyLook(sheet.getRange(look.address), look);
  return { sheet, name };
}

function written(entry: Entry | undefined): string | number | boolean | null {
  if (entry === undefined || entry === "") return null;
  if (typeof entry === "object") return entry.formula;
  return typeof entry === "string" ? asText(entry) : entry;
}

function applyLook(range: Excel.Range, { address, style, numberFormat }: Look): void {
  if (numberFormat) {
    const { rows, columns } = blockSize(address);
    range.numberFormat = Array.from({ length: rows }, () => Array(columns).fill(numberFormat));
  }
  const { font, fill } = range.format;
  if (style === "title" || style === "heading" || style === "header") font.bold = true;
  if (style === "title") font.size = 14;
  if (style === "heading") font.color = "#107C41";
  if (style === "note") font.color = "#616161";
  if (style === "header") fill.color = "#E7F2EB";
  if (style === "input") fill.color = "#FFF8E1";
}

function addChart(sheet: Excel.Worksheet, plan: SheetChart): void {
  const { data } = plan;
  if (data.length === 0) throw new Error("No point can be shown on a logarithmic axis.");
  // One column of numbers leaves Excel nothing to guess: it makes exactly one series.
  const source = sheet.getRange(typeof data === "string" ? data : data[0].y);
  const chart = sheet.charts.add(plan.type, source, "Columns");
  chart.title.text = plan.title;
  const [from, to] = plan.place.split(":");
  chart.setPosition(from, to);
  if (typeof data === "string") return;

  data.forEach((each, i) =>
    fillSeries(sheet, i === 0 ? chart.series.getItemAt(0) : chart.series.add(each.name), each),
  );
  chart.legend.visible = data.length > 1 && !data[0].fills;
  const { categoryAxis, valueAxis } = chart.axes;
  for (const [axis, wanted] of [
    [categoryAxis, plan.x],
    [valueAxis, plan.y],
  ] as const) {
    axis.tickLabelPosition = "Low";
    if (wanted) axis.title.text = wanted.label;
    if (wanted?.log) axis.scaleType = "Logarithmic";
  }
}

function fillSeries(sheet: Excel.Worksheet, series: Excel.ChartSeries, plan: SheetSeries): void {
  series.name = plan.name;
  series.setValues(sheet.getRange(plan.y));
  series.setXAxisValues(sheet.getRange(plan.x));
  if (plan.fills === "none") series.format.fill.clear();
  else plan.fills?.forEach((fill, i) => series.points.getItemAt(i).format.fill.setSolidColor(fill));
}
