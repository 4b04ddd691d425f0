/** Workbooks from XML, for the forms that write-excel-file does not write. */
import AdmZip from "adm-zip";

const TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const link = (id: string, kind: string, target: string) =>
  `<Relationship Id="${id}" Type="${TYPES}/${kind}" Target="${target}"/>`;

/** Style 1 is a built-in date, 2 is a custom date, and 3 only looks like one. */
const STYLES = `<styleSheet>
  <numFmts>
    <numFmt numFmtId="164" formatCode="[$-409]d\\-mmm\\-yy"/>
    <numFmt numFmtId="165" formatCode="[Red]0.0&quot; days&quot;"/>
  </numFmts>
  <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
  <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>
</styleSheet>`;

/** It has one sheet, Data, of these rows. */
export function workbookOf(rows: string, { settings = "", strings = "" } = {}) {
  const zip = new AdmZip();
  const parts = {
    "_rels/.rels": `<Relationships>${link("a", "officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>
      ${link("a", "worksheet", "/xl/worksheets/one.xml")}
      ${link("b", "sharedStrings", "sharedStrings.xml")}
      ${link("c", "styles", "styles.xml")}
    </Relationships>`,
    "xl/workbook.xml": `<workbook><sheets><sheet name="Data" sheetId="7" r:id="a"/></sheets>${settings}</workbook>`,
    "xl/sharedStrings.xml": `<sst>${strings}</sst>`,
    "xl/styles.xml": STYLES,
    "xl/worksheets/one.xml": `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
  };
  for (const [path, xml] of Object.entries(parts)) zip.addFile(path, Buffer.from(xml));
  return zip.toBuffer();
}
