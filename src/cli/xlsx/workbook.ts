/** A workbook's list of sheets, and what their cells share. A sheet is read only when asked for. */
import { posix } from "node:path";
import type { CellValue } from "../../cells/signatures";
import { Archive } from "./archive";
import { readSheet, readSharedStrings, type SheetContext } from "./sheet";

/** Each sheet's reader, by the sheet's name. */
export type Sheets = Map<string, () => CellValue[][]>;

interface Relationship {
  id?: string;
  /** The last word of its type, such as "worksheet". */
  kind: string;
  path: string;
}

function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}

/** The parts that the part at `path` links to. The archive itself has the path "". */
function relationshipsOf(archive: Archive, path: string): Relationship[] {
  const { dir, base } = posix.parse(path);
  const found: Relationship[] = [];
  archive.visit(posix.join(dir, "_rels", `${base}.rels`), {
    open(tag, attribute) {
      if (tag !== "Relationship") return;
      found.push({
        id: attribute("Id"),
        kind: posix.basename(attribute("Type") ?? ""),
        path: posix.resolve("/", dir, attribute("Target") ?? "").slice(1),
      });
    },
  });
  return found;
}

/** The built-in formats of dates are listed in ECMA-376, part 1, section 18.8.30. */
function isDateFormat(id: number, code: string | undefined): boolean {
  if (code !== undefined) return /[dy]|mmm/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ""));
  return (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
}

/** For each style of cell, whether it shows a date. */
function readDateStyles(archive: Archive, path: string): boolean[] {
  const codes = new Map<number, string | undefined>();
  const styles: boolean[] = [];
  let inCellStyles = false;
  archive.visit(path, {
    open(tag, attribute) {
      const id = Number(attribute("numFmtId"));
      if (tag === "numFmt") codes.set(id, attribute("formatCode"));
      if (tag === "cellXfs") inCellStyles = true;
      if (tag === "xf" && inCellStyles) styles.push(isDateFormat(id, codes.get(id)));
    },
  });
  return styles;
}

export function openWorkbook(bytes: Buffer, name: string): Sheets {
  const archive = new Archive(bytes, name);
  const main = relationshipsOf(archive, "").find(({ kind }) => kind === "officeDocument")?.path;
  if (!main?.endsWith(".xml")) throw archive.damaged();
  const parts = relationshipsOf(archive, main);
  const pathOf = (wanted: string): string | undefined =>
    parts.find(({ kind }) => kind === wanted)?.path;
  const [strings, styles] = [pathOf("sharedStrings"), pathOf("styles")];

  const sheets: Sheets = new Map();
  const context: SheetContext = {
    strings: strings ? readSharedStrings(archive, strings) : [],
    datesFrom1904: [],
    awaitsCalculation: false,
  };
  archive.visit(main, {
    open(tag, attribute) {
      if (tag === "workbookPr" && isTrue(attribute("date1904")) && styles) {
        context.datesFrom1904 = readDateStyles(archive, styles);
      } else if (tag === "calcPr") {
        context.awaitsCalculation = isTrue(attribute("fullCalcOnLoad"));
      } else if (tag === "sheet") {
        const title = attribute("name") ?? "";
        const part = parts.find(({ id }) => id === attribute("id"));
        if (part?.kind !== "worksheet") return;
        sheets.set(title, () => readSheet(archive, part.path, `${name} sheet ${title}`, context));
      }
    },
  });
  if (sheets.size === 0) throw archive.damaged();
  return sheets;
}
