/** Terms of a product that stand only in a column of free text, as "ACME Dec 100 digital call". */
import { anyOf, anyWord, wordsOf } from "../values/choices";
import { PRODUCT_WORDS } from "../values/wording";

const TERM = /^(digital|digi|binary|american|bermudan|asian)$/;
/** After one of these, the word is part of a company's name. */
const BEFORE_A_NAME = anyOf(
  "western|anglo|british|pan|latin|north|south|east|first|great|all|marathon|galaxy|applied|bit|non|not",
);
const AFTER_A_TERM = anyOf("|\\d.*|calls?|puts?|options?|opt|style|exercise|on|c|p|fx|otc|equity");
const ABOUT_ANOTHER_TRADE = anyWord("hedg\\w*|against|replaces|was");

/** "Digital Realty call" and "Anglo American put" have none. `name` is the underlying's. */
export function termInDescription(
  text: unknown,
  name: unknown,
): "digital" | "early" | "exotic" | undefined {
  const words = typeof text === "string" ? wordsOf(text) : "";
  if (ABOUT_ANOTHER_TRADE.test(words)) return undefined;
  const own = wordsOf(name).split(" ");
  const list = words.split(" ").filter((word) => !(TERM.test(word) && own.includes(word)));
  if (PRODUCT_WORDS.surelyExotic.test(words)) return "exotic";
  const terms = list.filter((word, k) => {
    const next = list[k + 1] ?? "";
    const isFollowed = AFTER_A_TERM.test(next) || TERM.test(next) || next === own[0];
    return TERM.test(word) && isFollowed && !BEFORE_A_NAME.test(list[k - 1] ?? "");
  });
  if (terms.includes("asian")) return "exotic";
  if (terms.some((word) => PRODUCT_WORDS.early.test(word))) return "early";
  return terms.length > 0 ? "digital" : undefined;
}

/** A quick test that rules out most texts. */
export function mayHoldTerm(text: unknown): boolean {
  return (
    typeof text === "string" &&
    /digi|binary|americ|bermud|asian|barrier|knock|up|down|look|touch|auto|cliquet|quanto|nothing|mulator|tarf|start/i.test(
      text,
    )
  );
}
