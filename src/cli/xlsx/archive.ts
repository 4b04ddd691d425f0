/** An xlsx file is a zip archive of XML parts. This reads them, within the limit on their size. */
import AdmZip from "adm-zip";
import { decode, Parser } from "saxen";
import { decodeText } from "../../files/decode";
import { checkUnzippedSize } from "../../files/limits";

/** Gives an attribute of the tag that has just opened. */
export type Attribute = (name: string) => string | undefined;

/** Names come without their namespace's prefix, which differs from one program to another. */
export interface Visitor {
  open(tag: string, attribute: Attribute): void;
  text?(text: string): void;
  close?(tag: string): void;
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

/** saxen would cut a character's code to 16 bits. */
function decodeEntities(text: string): string {
  return text.replace(/&#?\w+;/g, (entity) =>
    entity[1] === "#" ? String.fromCodePoint(Number(`0${entity.slice(2, -1)}`)) : decode(entity),
  );
}

export class Archive {
  private readonly parts = new Map<string, AdmZip.IZipEntry>();
  private unzippedBytes = 0;

  constructor(
    bytes: Buffer,
    readonly name: string,
  ) {
    for (const entry of this.orDamaged(() => new AdmZip(bytes).getEntries())) {
      this.parts.set(entry.entryName.replaceAll("\\", "/").toLowerCase(), entry);
    }
  }

  damaged(cause?: unknown): Error {
    const cure = "Open it in a spreadsheet, and save it as xlsx or CSV.";
    return new Error(`${this.name} is damaged, or is not an xlsx workbook. ${cure}`, { cause });
  }

  visit(path: string | undefined, visitor: Visitor): void {
    const entry = this.parts.get(path?.toLowerCase() ?? "");
    if (!entry) throw this.damaged();
    // adm-zip stops at the size that an entry declares, so a false one gains nothing.
    this.unzippedBytes += Math.max(entry.header.size, entry.header.compressedSize);
    checkUnzippedSize(this.unzippedBytes, this.name);
    const { text } = this.orDamaged(() => decodeText(entry.getData(), this.name));
    new Parser()
      .on("openTag", (tag, attributes) =>
        visitor.open(localName(tag), (name) => {
          const all = attributes();
          for (const key in all) if (localName(key) === name) return decodeEntities(all[key]);
          return undefined;
        }),
      )
      .on("text", (value) => visitor.text?.(decodeEntities(value)))
      .on("cdata", (value) => visitor.text?.(value))
      .on("closeTag", (tag) => visitor.close?.(localName(tag)))
      .on("error", (cause) => {
        throw this.damaged(cause);
      })
      .parse(text);
  }

  private orDamaged<Value>(read: () => Value): Value {
    try {
      return read();
    } catch (cause) {
      throw this.damaged(cause);
    }
  }
}
