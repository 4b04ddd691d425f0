/**
 * The one table of what an extra column may mean, by its heading or by what it holds. A meaning
 * with a `rule` is judged by `judge.ts`. One without is read by its table's reader, so a refusal
 * becomes a feature by losing its rule.
 */
import { anyOf, anyWord, wordsOf } from "../values/choices";
import { currencyIn } from "../values/currency";
import { CANCELLED, isProduct, PRODUCT_WORDS, sideIn } from "../values/wording";
import type { TableKind } from "./columns";
import type { Heading } from "./header";
import { cellsOf, remembered, type Table } from "./table";

export type Rule =
  /** Refused on a live row that states it, or only on one whose words match `when`. */
  | { refuse: string; cure: string; when?: RegExp }
  /** Refused if the live rows hold more than one. */
  | { single: string; cure: string }
  | { note: string };

export interface Meaning {
  tables: readonly TableKind[];
  /** Tried on the heading's words, with and without its brackets. */
  heading?: RegExp;
  /** Tried on the words of the column's different texts, unless its heading is harmless. */
  holds?: (texts: string[]) => boolean;
  /** Headings under which those texts mean something else, in place of the harmless ones. */
  harmless?: RegExp;
  rule?: Rule;
}

/** Whatever these hold, it is no term of the trade: "American" under Region, or "Short" under Term. */
const HARMLESS = anyWord(
  "trader|sales|salesperson|user|owner|by|desk|book|portfolio|fund|sector|industry|region|country|exchange|market|venue|theme",
  "term|holding period|horizon|duration|tax|size|rating|grade|view|outlook|recommendation|signal|analyst|last|previous|prior|hedges?|hedged|source",
  "premium|prem|commission|fees?|reporting|report|account|collateral|margin|pnl|p l|confirm\\w*|matching|payment|clearing",
);

const OF_A_NAME =
  "name|nm|id|code|cd|lei|key|no|number|short ?name|long name|full name|legal name|entity|label";
const named = (names: string): RegExp => anyOf(`(${names})( ?(${OF_A_NAME}))*`);
const COUNTERPARTY =
  "counter ?part(y|ies)|cpty|cpy|cp|ctpy?|cparty|cntrprty|c p|client|customer|dealer|bank|obligor|party( b| 2)?|(legal )?entity|lei|facing|ccp|clearing (house|member|broker)|prime broker|kontrahent|gegenpartei|contrepartie|contraparte";
const ONE_SET = "Price each on its own rows";
const ONE_CURVE = "Select the rows of one";
const CURVES = ["curve", "quotes"] as const;

// prettier-ignore
export const MEANINGS = {
  status: { tables: ["trades"],
    heading: anyOf("((trade|deal|position|order|booking|life ?cycle|contract|option|current|live) ?)?(status|state|stat)( code)?|life ?cycle( event)?"),
    holds: (texts) => texts.some((text) => CANCELLED.test(text)) },
  liveFlag: { tables: ["trades"], heading: anyOf("(is )?(active|live|alive|included?|in scope|valid)( flag| y n)?") },
  deadFlag: { tables: ["trades"], heading: anyOf("(is )?(cancell?ed|cancel|void(ed)?|deleted|terminated|excluded?|inactive|dead|closed)( flag| y n)?|(cancel\\w*|unwind|deleted|void) (date|on|at)") },
  side: { tables: ["trades"],
    heading: anyOf("((trade|deal|order|our|position|option|book|market) ?)?(side|action|way|direction|dir|sign|sense?|buy ?(or )?sell|long ?(or )?short|bought sold|b ?s|l ?s)( flag| ind| indicator| code| type)?|trans(action)?( type| code)?|position( type)?|instruction"),
    holds: (texts) => 2 * texts.filter((text) => sideIn(text)).length > texts.length,
    harmless: anyWord("term|holding period|horizon|duration|tax|size|rating|view|outlook|recommendation|signal|analyst|last|previous|prior|hedges?|hedged") },
  soldFlag: { tables: ["trades"], heading: anyOf("(is )?(short|sold|sell|written)( flag| y n)?") },
  boughtFlag: { tables: ["trades"], heading: anyOf("(is )?(long|bought|buy)( flag| y n)?") },
  parties: { tables: ["trades"], heading: named("(option )?(buyer|seller|writer|holder)|pay (or )?rec(eive)?|dr cr|debit credit|credit debit") },
  narrative: { tables: ["trades"], heading: anyOf("((trade|transaction) )?(description|desc|details|narrative)") },
  perhapsMultiplier: { tables: ["trades"], heading: anyOf("size|lot|((scal(e|ing)|contract value|price|value) )?factor") },
  multiplier: { tables: ["trades", "market"],
    heading: anyOf("((contract|option|opt|price|lot|qty|quantity|size|index) ?)?(multiplier|multiple|mult|multi|mul|multiplikator)( factor)?|(opt )?(contract|cont|ctr|lot) ?(size|sz|units?|factor)|(big )?point ?value|value (per|of 1) (point|pt)|((num|no|number)( of)? )?(shares|units|options|size|qty|quantity) (per )?(contract|lot|option)|deliverable (shares|units)|trading unit|option entitlement") },
  payout: { tables: ["trades"], heading: anyOf("((cash|digital|binary|fixed) ?)?(pay ?out|pay ?off)( amount| amt| per (unit|contract|option))?|(cash|digital|binary) ?(amount|amt|payment)") },
  units: { tables: ["trades"], heading: anyOf("((total|underlying|number of|no of) )?(shares|units)( equivalent)?|underlying (qty|quantity)") },
  notional: { tables: ["trades"], heading: anyOf("(notional|nominal|face|principal)( amount| amt| value)?( [a-z]{3})?") },
  product: { tables: ["trades"],
    heading: anyOf("((option|opt|trade|deal|instrument|security|sec|contract|product|payoff|payout|exercise|exer|ex) ?)?((sub ?)?type|typ|style|kind|class|category|family|group|typology)|product( name)?|payoff|payout|structure|exercise|call put|put call|a e|e a|american european|european american"),
    holds: (texts) => texts.some((text) => isProduct(text) && [PRODUCT_WORDS.digital, PRODUCT_WORDS.early, PRODUCT_WORDS.exotic].some((words) => words.test(text))) },
  earlyFlag: { tables: ["trades"], heading: anyOf("(is )?(american|bermudan|early exercise|early ex)( flag| style| y n| allowed)?|exercise (dates|schedule)|first exercise( date)?") },
  digitalFlag: { tables: ["trades"], heading: anyOf("(is )?(digital|binary)( flag| y n)?") },
  version: { tables: ["trades"], heading: anyOf("(trade |deal )?(version|ver|revision|amendment)( no| number)?") },
  daysLeft: { tables: ["trades"], heading: anyOf("dte|days( to (exp\\w*|maturity)| left| remaining)") },
  mark: { tables: ["trades"], heading: anyOf("((current|our|system|book|trade|base) )?(mtm|m t m|mt m|mark to market|(market|mkt|fair|present|position|mtm) ?val(ue)?|npv|pv|mv|value|valuation|net liq)( base| [a-z]{3})?|mark") },
  markPrice: { tables: ["trades"], heading: anyOf("mark ?(price|px)") },
  tradeDividend: { tables: ["trades"], heading: anyOf("(div|dvd|dividends?)( ?(yield|yld|rate|amount))?|q|borrow( cost| rate| fee)?|foreign rate") },
  currency: { tables: ["trades", "market"],
    heading: anyOf("((trade|deal|strike|price|spot|quote|quoted|quotation|settle|settlement|local|contract|underlying|notional|payout|listing|trading) ?)?(currency|ccy|curr?|crncy|curncy|währung|devise|divisa)( ?(code|primary|id|iso))?|denomination"),
    holds: (texts) => texts.length > 0 && texts.every(currencyIn) },
  unit: { tables: ["trades", ...CURVES], heading: anyOf("((tenor|term|time|maturity|expiry|period|qty|quantity|spread|quote) ?)?(units?|uom)( of measure)?|scale") },
  cashDividend: { tables: ["market"], heading: anyWord("dps|divs?|dvd|dividends?|distributions?") },
  recovery: { tables: ["trades", ...CURVES], heading: anyOf("((assumed|cds|real|counterparty|cpty|composite) )?(recovery|recov|rec|rr)( ?(rate|assumption))?( pct| percent)?|rc") },
  lossGivenDefault: { tables: ["trades", ...CURVES], heading: anyOf("lgd|loss given default") },
  upfront: { tables: ["quotes"], heading: anyWord("up ?front|puf|uf") },
  bondPrice: { tables: ["quotes"], heading: anyOf("(clean |cds |quoted )?price") },
  coupon: { tables: ["quotes"], heading: anyWord("coupon|cpn|running|fixed rate|(deal|contract|standard|trade) spread") },
  survival: { tables: ["curve"], heading: anyWord("survival|surv") },

  counterparty: { tables: ["trades"], 
    heading: new RegExp(`${named(`${COUNTERPARTY}|trading partner|(external|other) party`).source}|${anyOf(`(counter ?party|cpty|ctpy|cntrp)( (${OF_A_NAME}|short|long|legal|group|parent|account|mnemonic|identifier))*`).source}`),
    rule: { single: "counterparty", cure: ONE_SET } },
  nettingSet: { tables: ["trades"],
    heading: named("netting( ?(set|group|agreement|node|pool))?|net ?set|ns|nettable|(master |isda |collateral |margin |legal )?agreement( ref| type)?|isda( master| ref)?|csa( ref| type)?|collaterali[sz]ed|margined|cleared"),
    rule: { single: "netting set", cure: ONE_SET } },
  bank: { tables: ["trades"],
    holds: (texts) => texts.length > 1 && texts.every((text) => /\b(bank|counterparty|cpty|goldman|jpm|morgan|barclays|citi|citigroup|hsbc|ubs|bnp|socgen|deutsche|nomura|bofa|natwest|rbc)\b/.test(text)) },
  issuer: { tables: ["trades"], heading: named("issuer") },
  detail: { tables: ["trades"], heading: anyOf("level ?of ?detail|data ?discriminator"),
    rule: { single: "level of detail, so a position would count twice", cure: "Keep one level" } },
  exotic: { tables: ["trades"],
    heading: new RegExp(`${anyWord("barriers?|barr|knock\\w*|ko|ki|kiko|touch|averaging|asian|look ?back|quanto|auto ?call\\w*|cliquet|accumulator|forward start|basket weights?").source}|${anyOf("(cap|floor)( level| strike| price| rate)?|strike ?(2|ii|b|high)|(second|upper|lower|high|low) strike|k2|(average|avg) (type|method|start|end|period|dates|freq\\w*)|(fixing|observation|reset) (dates|schedule|freq\\w*)").source}`),
    rule: { refuse: "an exotic term, which cannot be priced", cure: "Remove the trade" } },
  trigger: { tables: ["trades"], heading: anyWord("trigger"),
    rule: { refuse: "an exotic term, which cannot be priced", cure: "Remove the trade", when: /^\d|\b(up|down|in|out)\b/ } },
  description: { tables: ["trades"], heading: anyWord("description|desc|instrument|security|contract|details"),
    rule: { refuse: "an exotic product, which cannot be priced", cure: "Remove the trade", when: PRODUCT_WORDS.surelyExotic } },
  ratio: { tables: ["trades"], heading: anyOf("participation( rate)?|(conversion|exercise|cover|warrant) ratio|parity|bezugsverhältnis"),
    rule: { refuse: "a ratio that scales the payoff", cure: "Put it into the quantity", when: /^(?!(1|100)( 0+)?$|1 1$)\d/ } },
  relativeStrike: { tables: ["trades"], heading: anyOf("strike (type|basis|unit|units|convention|format|style)"),
    rule: { refuse: "a strike that is not a price", cure: "Give the strike as a price", when: /percent|pct|relative|moneyness|delta|float|^$/ } },
  ownVolatility: { tables: ["trades"], heading: anyOf("((implied|impl?|trade|mid|mark) ?)?(vol|volatility)|i ?v|ivol|sigma|σ"),
    rule: { note: "is not used: the volatility is market's" } },
  ownSpot: { tables: ["trades"], heading: anyOf("spot( price)?|(underlying|und|stock) (price|last|spot)"),
    rule: { note: "is not used: the spot is market's" } },
  ownRate: { tables: ["trades", "market"], heading: anyOf("r|rf|rd|((risk ?free|interest|discount|domestic|dom) ?)?rate|risk ?free"),
    rule: { note: "is not used: the rate is r" } },
  ownForward: { tables: ["market"], heading: anyOf("(forward|fwd|futures?)( price| rate)?|drift|mu|expected return"),
    rule: { note: "is not used: the drift is r - borrow - dividend" } },
  carry: { tables: ["market"], heading: anyOf("repo( ?(rate|spread|margin))?|(cost of )?carry( cost| rate)?|storage( cost| rate)?|(forward|fwd|swap) (points|pts|pips)") },
  volatilityKind: { tables: ["market"], heading: anyOf("(vol|volatility|quote) (type|basis|units?|convention|period)|model"),
    rule: { refuse: "not a lognormal volatility a year", cure: "Convert the volatility", when: /^(normal|bachelier|shifted|absolute|variance|daily|weekly|monthly|bps?)\b/ } },
  priceScale: { tables: ["market"], heading: anyOf("(price|quote|quotation) (scale|factor|divisor)|scal(e|ing)( factor)?"),
    rule: { refuse: "a scale of the price", cure: "Give spot in the unit of the strikes", when: /^(?!1( 0+)?$)\d/ } },
  referenceEntity: { tables: CURVES,
    heading: named(`${COUNTERPARTY}|ticker|symbol|name|short ?name|issuer|(reference|ref)( entity| name)?|company|credit|red|curve|underlying|sovereign|country|borrower|firm`),
    rule: { single: "issuer", cure: ONE_CURVE } },
  contract: { tables: CURVES, heading: anyOf("seniority|tier|doc ?clause|restructuring|currency|ccy|rating|scenario"),
    rule: { single: "curve", cure: ONE_CURVE } },
  quoteKind: { tables: ["quotes"], heading: anyOf("(quote ?)?(type|kind|convention|style)|quote|quoted as"),
    rule: { refuse: "not a spread", cure: 'Give such quotes under "upfront", beside "coupon"', when: /up ?front|puf|price|points|hazard|probab|recovery/ } },
} satisfies Record<string, Meaning>;

export type MeaningName = keyof typeof MEANINGS;

export function isHarmless({ words }: Heading): boolean {
  return HARMLESS.test(words);
}

export function isHeaded(heading: Heading, name: MeaningName): boolean {
  const pattern = (MEANINGS[name] as Meaning).heading;
  const bare = wordsOf(heading.text.replace(/[([].*/, ""));
  return heading.key !== "" && (pattern?.test(heading.words) || pattern?.test(bare)) === true;
}

/** A text with a digit is no side, status or product. Ids are many, so they are not taken apart. */
function quickWords(text: string): string {
  return /\d/.test(text) ? text.toLowerCase() : wordsOf(text);
}

/** The words of a column's different texts, in the rows that count. */
export const textsUnder = remembered((table: Table, heading: Heading): string[] => {
  const texts = new Set<string>();
  cellsOf(table, heading).forEach((cell, i) => {
    if (typeof cell === "string" && !table.excused[i]) texts.add(cell);
  });
  return [...new Set([...texts].map(quickWords))].filter(Boolean);
});

/** The extra columns that have a meaning. */
export function columnsMeaning(table: Table, name: MeaningName): Heading[] {
  const { holds, harmless = HARMLESS }: Meaning = MEANINGS[name];
  return table.extras.filter(
    (heading) =>
      isHeaded(heading, name) ||
      (holds && !harmless.test(heading.words) && holds(textsUnder(table, heading))),
  );
}
