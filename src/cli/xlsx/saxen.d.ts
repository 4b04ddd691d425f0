/** The part of saxen that we use. It ships no types. */
declare module "saxen" {
  export function decode(text: string): string;

  export class Parser {
    on(
      event: "openTag",
      handle: (tag: string, attributes: () => Record<string, string>) => void,
    ): this;
    on(event: "closeTag" | "text" | "cdata" | "error", handle: (value: string) => void): this;
    parse(xml: string): void;
  }
}
