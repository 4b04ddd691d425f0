/** A file's bytes as text, in the encodings that Windows and spreadsheets save. */

export interface Decoded {
  text: string;
  /** The file is not Unicode and no encoding was given, so it was read as Windows-1252. */
  assumedCodePage: boolean;
}

const BYTE_ORDER_MARKS = {
  "utf-8": [0xef, 0xbb, 0xbf],
  "utf-16le": [0xff, 0xfe],
  "utf-16be": [0xfe, 0xff],
};

/** Bytes 0x80 to 0x9f of Windows-1252, which some versions of Node decode as control codes. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function startsWith(bytes: Uint8Array, signature: readonly number[]): boolean {
  return signature.every((byte, i) => bytes[i] === byte);
}

/** Without a mark, UTF-16 shows in the zero half of each digit and delimiter. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const marked = Object.entries(BYTE_ORDER_MARKS).find(([, mark]) => startsWith(bytes, mark));
  if (marked) return marked[0];
  const head = bytes.subarray(0, 1024);
  const [even, odd] = [0, 1].map((half) => head.filter((x, i) => x === 0 && i % 2 === half).length);
  if (Math.abs(odd - even) <= head.length / 8) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  const decoder = new TextDecoder(encoding, { fatal: true });
  try {
    const text = decoder.decode(bytes);
    if (decoder.encoding !== "windows-1252") return text;
    return text.replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252[code.charCodeAt(0) - 0x80]);
  } catch {
    return undefined;
  }
}

/** `encoding` is for a file that is not Unicode, so one setting serves a mix of files. */
export function decodeText(bytes: Uint8Array, name: string, encoding?: string): Decoded {
  const marked = markedEncoding(bytes);
  const unicode = decodeAs(marked ?? "utf-8", bytes);
  const text = unicode ?? (marked ? undefined : decodeAs(encoding ?? "windows-1252", bytes));
  if (text === undefined || text.includes("\0")) {
    const tried = marked ?? encoding;
    throw new Error(`${name} is not ${tried ? `${tried} ` : ""}text. Save it as CSV UTF-8.`);
  }
  return { text, assumedCodePage: unicode === undefined && encoding === undefined };
}
