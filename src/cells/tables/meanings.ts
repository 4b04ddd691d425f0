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
import { directionIn } from "./swap-wording";
import { remembered } from "./remembered";
import { cellsOf, countedRows, type Table } from "./table";

export type Rule =
  /** Refused on a live row that states it, or only on one whose words match `when`. */
  | { refuse: string; cure: string; when?: RegExp }
  /** Refused if the live rows hold more than one. */
  | { single: string; cure: string }
  | { note: string };

/** A table, or those rows of the trades or of the market that are of one kind. */
export type Scope = TableKind | "price rows" | "swap rows" | "rates rows";

export interface Meaning {
  tables: readonly Scope[];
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
const FIXED = "(fixed|fix|fxd)( leg| rate)?";
const FLOATING = "(floating|float|flt)( leg| rate)?";
const FREQUENCY = "(pay(ment)? |pmt |coupon )?(frequency|freq|period)";
const DAY_COUNT = "day ?count( basis| convention| fraction)?|dcc?|dcf|(accrual |day )?basis";
const SWAPS = ["swap rows", "rates rows"] as const;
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
    assetClass: { tables: ["market"], heading: anyOf("((sa ?ccr|capital|supervisory) ?)?((asset|risk) ?)?class") },
  cashDividend: { tables: ["market"], heading: anyWord("dps|divs?|dvd|dividends?|distributions?") },
  recovery: { tables: ["trades", ...CURVES], heading: anyOf("((assumed|cds|real|counterparty|cpty|composite) )?(recovery|recov|rec|rr)( ?(rate|assumption))?( pct| percent)?|rc") },
  lossGivenDefault: { tables: ["trades", ...CURVES], heading: anyOf("lgd|loss given default") },
  upfront: { tables: ["quotes"], heading: anyWord("up ?front|puf|uf") },
  bondPrice: { tables: ["quotes"], heading: anyOf("(clean |cds |quoted )?price") },
  coupon: { tables: ["quotes"], heading: anyWord("coupon|cpn|running|fixed rate|(deal|contract|standard|trade) spread") },
  survival: { tables: ["curve"], heading: anyWord("survival|surv") },
  endDate: { tables: ["trades"], heading: anyOf("(early |actual )?(termination|terminated|term|exit|close ?out|closed?|closing|tear up) (date|dt|on|at)|date (closed|terminated)") },
  tradeDate: { tables: ["swap rows"], heading: anyOf("(trade|deal|execution|booking) ?(date|dt)") },
  bound: { tables: ["price rows"], heading: anyOf("h|h ?[12lu]|[lu] ?b|(lower|upper|low|high|up|down) (bound|boundary|limit|level)|bound(ary)?") },
  leverage: { tables: ["price rows"], heading: anyOf("(leverage|gearing|lev)( factor| ratio)?") },
  freeText: { tables: ["price rows"], heading: anyWord("description|desc|instrument|security|contract|details|narrative|comments?|notes?|remarks?|memo|text|label|(trade|deal|product) name|^name") },
  expiry: { tables: ["market"], heading: anyOf("(option |opt |vol )?(expiry|expiration|expiries|exp)( date| time)?( years| months| days)?|option (tenor|term|maturity)|maturity( date)?") },
  tenor: { tables: ["market", "swap rows"], heading: anyOf("(tenor|term)( years| months)?") },
  reversion: { tables: ["rates rows"], heading: anyOf("(mean )?(reversion|rev)( speed| rate)?|kappa|κ|mr|a") },
  payOrReceive: { tables: ["swap rows"], heading: anyOf(`((our|we|client|customer|counterparty|cpty|their|${FIXED}|${FLOATING}) )?(pay(er)? ?(or )?(rec|rcv|receiver?)|(rec|rcv|receiver?) ?(or )?pay(er)?|p r|r p)( (${FIXED}|${FLOATING}|flag|ind|indicator))?|(is |we )?(pay|pays|payer|rec|receives?|receiver)( fixed| leg)?|(${FIXED}|${FLOATING}) (side|direction)`),
    holds: (texts) => texts.length > 0 && texts.every((text) => /^(pay|rec)/.test(text) && directionIn(text)) },
  fixedRate: { tables: ["swap rows"], heading: anyOf("(fixed|fix)( leg)? ?(rate|coupon|cpn)|fixed|coupon( rate)?") },
  otherNotional: { tables: ["swap rows"], heading: anyOf("(current|original|initial|final|end|outstanding|remaining|residual|fixed|float|floating|leg ?[12]) (notional|nominal|principal|balance)( amount)?|notional ?2") },
  optionDate: { tables: ["swap rows"], heading: anyOf("(option|swaption) (expiry|expiration|maturity)( date)?|exercise date") },
  // The terms of a swap, under their own names.
  start: { tables: ["trades"], heading: anyOf("(start|effective|eff|accrual start|interest start|strike set(ting)?)( ?(date|dt))?|strike date") },
  payments: { tables: SWAPS, heading: anyOf(`payments|(${FIXED} )?(${FREQUENCY}|payments)|fixed (leg )?tenor`) },
  floating: { tables: SWAPS, heading: anyOf(`floating|float|${FLOATING} (${FREQUENCY}|tenor)|(index|rate) tenor|(reset|fixing) (frequency|freq|period)|designated maturity`) },
  floatDayCount: { tables: SWAPS, heading: anyOf(`${FLOATING} ?(${DAY_COUNT})|(${DAY_COUNT}) ${FLOATING}`) },
  dayCount: { tables: SWAPS, heading: anyOf(`(${FIXED} ?)?(${DAY_COUNT})|(${DAY_COUNT}) ${FIXED}`) },
  fixing: { tables: ["swap rows"], heading: anyOf("((last|current|latest|first|initial) )?(fixing( rate)?|reset rate)|current (float|floating|index) rate") },
  index: { tables: SWAPS, heading: anyOf(`((${FLOATING}|rate|reference|ref|pay|rec|receive|leg ?[12]|second|other) )?(index|benchmark)( ?[12]| name| curve)?|reference rate|ref rate|floating rate option|(projection|forecast|forward) curve`) },
  swapTerm: { tables: SWAPS, heading: anyOf("(swap|underlying)( swap)? ?(term|tenor|length)( years| months)?|tail") },
  settlement: { tables: ["swap rows"], heading: anyOf("(settlement|settle|delivery)( type| method| style)?") },
  spread: { tables: ["swap rows"], heading: anyOf(`((${FLOATING}|index|basis) )?(spread|sprd|margin)( in)?( bps?)?`) },
  exchange: { tables: ["swap rows"], heading: anyOf("exchange|(notional|principal) exchanges?|exchange (of )?(notionals?|principal)|(initial|final) exchange") },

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
  exotic: { tables: ["price rows"],
    heading: new RegExp(`${anyWord("barriers?|barr|knock\\w*|ko|ki|kiko|touch|averaging|asian|look ?back|quanto|auto ?call\\w*|cliquet|accumulator|forward start|basket weights?").source}|${anyOf("(cap|floor)( level| strike| price| rate)?|strike ?(2|ii|b|high)|(second|upper|lower|high|low) strike|k2|(average|avg) (type|method|start|end|period|dates|freq\\w*)|(fixing|observation|reset) (dates|schedule|freq\\w*)").source}`),
    rule: { refuse: "an exotic term, which cannot be priced", cure: "Remove the trade" } },
  exoticSwap: { tables: ["swap rows"],
    heading: anyWord("amort\\w*|accret\\w*|(notional|rate|coupon) (schedule|steps?|profile|type|resets?)|step ?(up|down)|callable|cancell?able|putt?able|extend[ai]ble|bermudan|(call|put|break) (dates?|schedule|option|clause)|resett?(ing|able)|(mt ?m|fx) resets?|^(rate )?(cap|floor|collar)|capped|floored|inflation|cpi|rpi|barrier|knock\\w*|zero coupon|(pay|rec|receive) rate"),
    rule: { refuse: "a term of a swap that cannot be priced", cure: "Remove the trade", when: /^(?!(bullet|constant|flat|fixed|level|non \w+)$)/ } },
  gearing: { tables: ["swap rows"], heading: anyOf("((index|rate|float|floating) )?(leverage|gearing|multiplier)( factor)?"),
    rule: { refuse: "a multiple of the rate, which cannot be priced", cure: "Remove the trade", when: /^(?!(1|100)( 0+)?$)/ } },
  farLeg: { tables: ["trades"], heading: anyOf("far( leg)? (date|value date|rate|amount)"),
    rule: { refuse: "the far leg of an FX swap", cure: "Give each leg a row, as a forward" } },
  lognormal: { tables: ["rates rows"], heading: anyOf("(vol|volatility|quote) (type|basis|convention)"),
    rule: { refuse: "not a normal volatility", cure: "Convert the volatility", when: /log ?normal|black|shifted|^s?ln$/ } },
  trigger: { tables: ["trades"], heading: anyWord("trigger"),
    rule: { refuse: "an exotic term, which cannot be priced", cure: "Remove the trade", when: /^\d|\b(up|down|in|out)\b/ } },
  ratio: { tables: ["trades"], heading: anyOf("(upside |downside )?participation( rate| ratio| factor| level| pct)?|part(ic)? rate|(conversion|exercise|cover|warrant) ratio|parity|bezugsverhältnis"),
    rule: { refuse: "a ratio that scales the payoff", cure: "Put it into the quantity", when: /^(?!(1|100)( 0+)?$|1 1$)\d/ } },
  relativeStrike: { tables: ["trades"], heading: anyOf("strike (type|basis|unit|units|convention|format|style)"),
    rule: { refuse: "a strike that is not a price", cure: "Give the strike as a price", when: /percent|pct|relative|moneyness|delta|float|^$/ } },
  ownVolatility: { tables: ["trades"], heading: anyOf("((implied|impl?|trade|mid|mark) ?)?(vol|volatility)|i ?v|ivol|sigma|σ"),
    rule: { note: "is not used: the volatility is market's" } },
  ownSpot: { tables: ["trades"], heading: anyOf("spot( price)?|(underlying|und|stock) (price|last|spot)"),
    rule: { note: "is not used: the spot is market's" } },
  ownRate: { tables: ["price rows", "market"], heading: anyOf("r|rf|rd|((risk ?free|interest|discount|domestic|dom) ?)?rate|risk ?free"),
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

export const isHeaded = remembered((heading: Heading, name: MeaningName): boolean => {
  const pattern = (MEANINGS[name] as Meaning).heading;
  const bare = wordsOf(heading.text.replace(/[([].*/, ""));
  return heading.key !== "" && (pattern?.test(heading.words) || pattern?.test(bare)) === true;
});

/** A text with a digit is no side, status or product. Ids are many, so they are not taken apart. */
function quickWords(text: string): string {
  return /\d/.test(text) ? text.toLowerCase() : wordsOf(text);
}

/** The words of a column's different texts, in the rows that count. */
export const textsUnder = remembered((table: Table, heading: Heading): string[] => {
  const texts = new Set<string>();
  const cells = cellsOf(table, heading);
  for (const i of countedRows(table)) if (typeof cells[i] === "string") texts.add(cells[i]);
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
