/** How blotters word a swap and its direction. */
import { anyOf, anyWord, findChoice, wordsOf } from "../values/choices";
import { SWAPS_AND_LEGS } from "../values/names";

export type SwapProduct = "swap" | "swaption" | "fixed leg" | "floating leg";

export interface Direction {
  pays: boolean;
  /** The leg that is paid or received, if the words say. */
  leg?: "fixed" | "floating";
}

const PAY = "pay|pays|payer|payers|paying|paid";
const RECEIVE = "rec|recv|rcv|rcvr|receive|receives|receiver|receivers|receiving|received";
const [FIXED, FLOATING] = ["fixed|fix|fxd", "float|floating|flt|variable"];
const ONLY_A_SWAP = new RegExp(
  `^(?:(?:${PAY}|${RECEIVE}|${FIXED}|${FLOATING}|swaps?|swaptions?|irs|irswap|ois|ir|interest|rates?|vanilla|plain|standard|european|vs|v|for|to|overnight index(?:ed)?|forward|fwd|spot|start|starting|single currency|leg)(?: |$))+$`,
);
const DIRECTION = new RegExp(
  `^(?:we )?(?:(${PAY}|p)|${RECEIVE}|r)(?: ?(?:(${FIXED})|(${FLOATING})))?(?: rate| leg)?$`,
);
const [PAYS, RECEIVES, FIXED_WORD, FLOATING_WORD] = [PAY, RECEIVE, FIXED, FLOATING].map((words) =>
  anyWord(words),
);
const SWAP_WORD = anyWord("swaps?|irs|irswap|ois");
const LEG_ALONE = anyOf(`(${FIXED}|${FLOATING})( rate)?( leg)?`);

/** A cell that says nothing else, as "Pay", "R" or "Receive floating". Its heading may say half of it. */
export function directionIn(cell: unknown, heading = ""): Direction | undefined {
  const words = wordsOf(cell);
  const [pays, receives] = [PAYS.test(heading), RECEIVES.test(heading)];
  const isOneWay = pays !== receives;
  const answer = /^(y|yes|true)$/.test(words) ? true : /^(n|no|false)$/.test(words) ? false : null;
  let said = words;
  if (isOneWay && LEG_ALONE.test(words)) said = `${pays ? "pay" : "rec"} ${words}`;
  else if (isOneWay && answer !== null) said = pays === answer ? "pay" : "rec";
  const [found, paid, fixed, floating] = DIRECTION.exec(said) ?? [];
  if (!found) return undefined;
  const isFloating =
    floating ?? (!fixed && FLOATING_WORD.test(heading) && !FIXED_WORD.test(heading));
  const isFixed = fixed ?? (FIXED_WORD.test(heading) && !FLOATING_WORD.test(heading));
  return { pays: !!paid, leg: isFloating ? "floating" : isFixed ? "fixed" : undefined };
}

/** What a cell says of a swap, if it names one and nothing else: "IRS", "Payer", "Fixed/Float swap". */
export function swapIn(
  cell: unknown,
): { product?: SwapProduct; direction?: Direction } | undefined {
  const words = findChoice(cell, SWAPS_AND_LEGS) ?? wordsOf(cell);
  if (typeof cell !== "string" || words.length > 60 || !ONLY_A_SWAP.test(words)) return undefined;
  if (LEG_ALONE.test(words))
    return { product: FIXED_WORD.test(words) ? "fixed leg" : "floating leg" };
  const list = words.split(" ");
  const [fixed, floating] = [FIXED_WORD, FLOATING_WORD].map(
    (word) => list.filter((one) => word.test(one)).length,
  );
  if (fixed > 1 || floating > 1 || list.includes("leg")) return undefined;
  // "Pay fixed, receive floating" is told by its first half.
  const at = list.findIndex((word) => PAYS.test(word) || RECEIVES.test(word));
  const direction =
    at < 0 ? undefined : (directionIn(list.slice(at, at + 2).join(" ")) ?? directionIn(list[at]));
  if (direction && !direction.leg && floating > 0 && fixed === 0) return undefined;
  const isSwap = SWAP_WORD.test(words) || fixed + floating === 2;
  const product = /swaption/.test(words) ? "swaption" : isSwap ? "swap" : undefined;
  return (product ?? direction) ? { product, direction } : undefined;
}

/** These make a swap exotic wherever they stand on its row. */
export const EXOTIC_SWAP = anyWord(
  "amort\\w*|accret\\w*|roller ?coaster|step ?(up|down)|callable|cancell?able|putt?able|extend[ai]ble|bermudan?|american",
  "resett?(ing|able)|(mt ?m|notional|fx) resets?|mt ?m (swap|xccy|ccs)|capped|floored|collar(ed)?|range accrual|quanto|knock ?(in|out)",
  "inflation|[a-z]{0,2}(cpi|rpi|hicp)[a-z]{0,2}|zcis|zciis|yoy|zero coupon|cms|constant maturity|(tenor )?basis swap|float(ing)? (vs? )?float(ing)?",
);
/** These do so in a column that names the product. */
export const EXOTIC_SWAP_PRODUCT = anyWord(
  "basis|caps?|floors?|fra|zc|mt ?m|cds|credit|trs|total return|equity|commodity|variance|asset|fx|bond|loan|deposit|futures?|straddle",
);
export const CROSS_CURRENCY = anyWord(
  "cross (currency|ccy)|xccy|x ccy|ccs|ccirs|cirs|currency swap",
);
