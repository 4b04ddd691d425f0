/** How blotters word a side, a status and a product. Each takes a cell's `wordsOf`. */
import { anyOf, anyWord, findChoice } from "./choices";
import { SIDES } from "./names";

export type Side = (typeof SIDES.names)[number];

const BUY =
  "buy|buys|buyer|buying|bought|bot|long|purchased?|bto|btc|cover|kauf|achat|compra|acquisto|koop";
const SELL =
  "sell|sells|seller|selling|sold|sld|short|shrt|sale|write|writes|written|wrote|writer|sto|stc|ss|verkauf|vente|venta|vendita|verkoop";
const AROUND_A_SIDE =
  "you|we|bank|to|open|opening|close|closing|cover|transaction|position|trade|an?|call|put|forward|options?|exempt|covered|naked|uncovered";
const [BUYS, SELLS] = [BUY, SELL].map((words) => anyWord(words));
const ONLY_A_SIDE = new RegExp(`^(?:(?:${BUY}|${SELL}|${AROUND_A_SIDE})(?: |$))+$`);
const OPENS_WITH_A_SIDE = new RegExp(`^(?:you |we )?(?:${BUY}|${SELL})(?= )`);

/** A side, if the words say nothing else. `loosely` lets a description of the trade follow it. */
export function sideIn(words: string, loosely = false): Side | undefined {
  const named = findChoice(words, SIDES);
  if (named) return named;
  // IBKR marks a cancellation as "BUY (Ca.)".
  const opening =
    loosely && !/\b(ca|cancel\w*)\b/.test(words) ? OPENS_WITH_A_SIDE.exec(words)?.[0] : "";
  const said = ONLY_A_SIDE.test(words) ? words : (opening ?? "");
  if (/^(buy|bought)( to)? (cover|close)( short)?$|^cover short$/.test(said)) return "buy";
  if (/^(sell|sold)( to close)? long$/.test(said)) return "sell";
  const [buys, sells] = [BUYS.test(said), SELLS.test(said)];
  // To close a long position is to sell.
  if (buys === sells || /^clos\w+ (long|short)|^(long|short) clos/.test(said)) return undefined;
  return buys ? "buy" : "sell";
}

export const YES = anyOf("y|yes|true|t|x|1|on");
export const NO = anyOf("n|no|false|f|off|0");
/** A cell that says that a term does not apply. */
export const NOT_APPLICABLE = anyOf(
  "|n|no|false|0( 0+)?|none|nil|null|nan|na|n a|not applicable|no \\w+|vanilla|plain( vanilla)?|standard|european",
);

/** These mean the same under any heading. */
export const CANCELLED = anyOf(
  "(trade )?(cancell?ed|cancel|cancellation|void(ed)?|deleted|terminated|busted|unwound|torn up)( trade)?",
);
/** These end a trade when they stand in a column of statuses. */
export const ENDED = anyWord(
  "cancell?ed|cancel|cancellation|canc|cncl|cxl|cxld|void(ed)?|deleted?|terminated|busted|unwound|torn up|rejected|expired|matured|lapsed",
  "exercised|assigned|closed|dead|inactive|not (live|active)|knocked out|superseded|replaced|reversed|withdrawn|novated out|compressed|storniert|annulé",
);
/** A trade with one of these may or may not be on the books. */
export const IN_DOUBT = anyWord(
  "partial(ly)?|part|novated|working|unfilled|draft|indicative|quoted?|(pending|to be|not) (cancel|terminat|clos|exercis|expir)\\w*|cancel\\w* (pending|requested|rejected)",
);

const DIGITAL = "digitals?|digi|binary|binaries|cash or nothing|all or nothing";
const EARLY = "american|amer|bermudan?";
/** Terms that make a trade exotic wherever they stand in its description. */
const SURELY_EXOTIC =
  "barriers?|knock ?(in|out)?|(up|down) (and )?(in|out)|look ?back|(one|no|double) ?touch|auto ?call(able)?|cliquet|quanto|asset or nothing|accumulator|decumulator|tarf|asian (call|put|option)|forward start(ing)?";
const EXOTIC = `${SURELY_EXOTIC}|asian|average|averaging|ko|ki|rko|rki|dnt|touch|basket|rainbow|worst of|best of|compound|chooser|variance|swaps?|swaptions?|cap|floor|exotic|convertible|turbo|range accrual|power (call|put|option)`;
const AROUND_A_PRODUCT =
  "calls?|puts?|forwards?|fwd|options?|opt|european|vanilla|plain|style|exercise|equity|eq|eqd|fx|index|stock|commodity|otc|listed|single|double|cash|price|rate|strike|arithmetic|geometric|outright|contract|long|short|bought|sold|buy|sell";
const ONLY_A_PRODUCT = new RegExp(
  `^(?:(?:${DIGITAL}|${EARLY}|${EXOTIC}|${AROUND_A_PRODUCT})(?: |$))+$`,
);

export const PRODUCT_WORDS = {
  call: anyWord("calls?"),
  put: anyWord("puts?"),
  forward: anyWord("forwards?|fwd|ndf|outright"),
  option: anyWord("options?|opt"),
  digital: anyWord(DIGITAL),
  early: anyWord(EARLY),
  exotic: anyWord(EXOTIC),
  surelyExotic: anyWord(SURELY_EXOTIC),
};

/** Whether the words name a product and nothing else, as "American Airlines" does not. */
export function isProduct(words: string): boolean {
  return words.length < 60 && ONLY_A_PRODUCT.test(words);
}
