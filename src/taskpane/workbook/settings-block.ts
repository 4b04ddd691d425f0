import { METHOD_NAME, OPTIONS_NAME } from "../formulas/repoint";
import type { SheetPlan } from "../sheets/sheet-plan";
import { fillNewSheet } from "./add-sheet";
import { asText, inWorkbook, type Ask } from "./session";

export interface BlockValues {
  method: string;
  options: string;
}

export interface SettingsBlock extends BlockValues {
  /** Of the method's cell. */
  address: string;
}

/** Kept in the comment of both names, where it stays whatever happens to the cells. */
const VERSION = 1;
const COMMENT = "XVA settings block, version";
const NAMES = [METHOD_NAME, OPTIONS_NAME];

interface Found {
  /** The names that exist, whether or not they make a block. */
  taken: string[];
  block?: SettingsBlock;
  /** What the two cells hold, which is their formula if they have one. */
  contents?: string[];
  version?: number;
}

/** The workbook's block. If there is none it is made, unless that needs a yes and gets a no. */
export async function ensureBlock(
  values: BlockValues,
  ask: Ask,
): Promise<SettingsBlock | undefined> {
  const found = await inWorkbook(find);
  return found.block ?? create(values, found.taken, ask);
}

export async function writeBlock(
  values: BlockValues,
  ask: Ask,
): Promise<SettingsBlock | undefined> {
  const { block, contents, taken, version = VERSION } = await inWorkbook(find);
  if (!block || !contents) return create(values, taken, ask);
  const wanted = [values.method, values.options];
  const changed = [0, 1].filter((i) => contents[i] !== wanted[i]);
  if (changed.length === 0) return block;

  const shown = (text: string): string => (text === "" ? "empty" : `“${text}”`);
  const text = [
    ...(version > VERSION ? ["A newer version of this add-in wrote the block."] : []),
    ...changed.map((i) => `${NAMES[i]} goes from ${shown(contents[i])} to ${shown(wanted[i])}.`),
    "Every formula that uses the block will recalculate.",
  ].join(" ");
  if (!(await ask({ title: "Change the settings block?", text, action: "Change" }))) return;
  await inWorkbook(async ({ workbook }) => {
    for (const i of changed) {
      workbook.names.getItem(NAMES[i]).getRange().formulas = [[asText(wanted[i])]];
    }
  });
  return { ...values, address: block.address };
}

async function find(context: Excel.RequestContext): Promise<Found> {
  const items = NAMES.map((name) =>
    context.workbook.names.getItemOrNullObject(name).load("comment"),
  );
  await context.sync();
  const taken = NAMES.filter((_, i) => !items[i].isNullObject);
  if (taken.length < NAMES.length) return { taken };

  const cells = items.map((item) => item.getRangeOrNullObject().load("cellCount"));
  await context.sync();
  if (cells.some((cell) => cell.isNullObject || cell.cellCount !== 1)) return { taken };
  for (const cell of cells) cell.load("address, values, formulas");
  await context.sync();
  const [method, options] = cells.map((cell) => String(cell.values[0][0]));
  const { comment } = items[0];
  return {
    taken,
    block: { method, options, address: cells[0].address },
    contents: cells.map((cell) => String(cell.formulas[0][0])),
    version: comment?.startsWith(COMMENT) ? Number(comment.slice(COMMENT.length)) : undefined,
  };
}

async function create(
  values: BlockValues,
  taken: string[],
  ask: Ask,
): Promise<SettingsBlock | undefined> {
  if (taken.length > 0) {
    const text =
      `This workbook has ${taken.join(" and ")}, but not as a settings block of two single cells. ` +
      "Formulas that use these names would use the new block.";
    if (!(await ask({ title: "Redefine the names?", text, action: "Redefine" }))) return;
  }
  return inWorkbook(async (context) => {
    const { sheet } = await fillNewSheet(context, blockSheet(values));
    // The old names go only once the cells that replace them exist.
    await context.sync();
    const { names } = context.workbook;
    for (const name of taken) names.getItem(name).delete();
    const cells = NAMES.map((_, i) => sheet.getRange(`B${4 + i}`).load("address"));
    NAMES.forEach((name, i) => names.add(name, cells[i], `${COMMENT} ${VERSION}`));
    await context.sync();
    return { ...values, address: cells[0].address };
  });
}

function blockSheet({ method, options }: BlockValues): SheetPlan {
  return {
    name: "XVA settings",
    rows: [
      ["XVA settings"],
      ["Formulas that use these two names recalculate when the cells change."],
      [],
      [METHOD_NAME, method, "auto, closed, heat, fourier, fd, mc or qmc"],
      [OPTIONS_NAME, options, "Numerical settings only, such as paths=1e5; seed=7"],
      ["Version", VERSION],
    ],
    widths: [100, 220],
    looks: [
      { address: "A1", style: "title" },
      { address: "A2", style: "note" },
      { address: "B4:B5", style: "input" },
      { address: "C4:C5", style: "note" },
    ],
  };
}
