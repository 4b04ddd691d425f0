/** Currency codes, the hundredths that some exchanges quote in, and pairs. */
import { badValue } from "./cell-error";
import { tidy } from "./grid";

const CODES = new Set(
  (
    "USD EUR GBP JPY CHF CAD AUD NZD SEK NOK DKK ISK PLN CZK HUF RON BGN RUB UAH TRY ILS ZAR NGN KES " +
    "EGP MAD AED SAR QAR KWD BHD OMR INR PKR CNY CNH HKD TWD KRW SGD MYR THB IDR PHP VND KZT BRL MXN " +
    "ARS CLP COP PEN XAU XAG"
  ).split(" "),
);

/** A hundredth is written as its currency's code with the last letter in lower case. */
// prettier-ignore
const OTHER_SPELLINGS = new Map(Object.entries({
  GBp: "GBp", GBX: "GBp", PENCE: "GBp", ZAc: "ZAr", ZAC: "ZAr", ZAr: "ZAr", ILA: "ILs", ILs: "ILs",
  USc: "USd", USC: "USd", USX: "USd", USd: "USd", EUr: "EUr", CENTS: "cents", "¢": "cents",
  "€": "EUR", EURO: "EUR", "£": "GBP", POUNDS: "GBP", STERLING: "GBP", YEN: "JPY", RMB: "CNY", US$: "USD",
  "US DOLLAR": "USD", "US DOLLARS": "USD", EUROS: "EUR", "POUND STERLING": "GBP", "JAPANESE YEN": "JPY",
}));

/** The currency that a cell names. "$" names none, since many share it. */
export function currencyIn(cell: unknown): string | undefined {
  if (typeof cell !== "string") return undefined;
  const text = tidy(cell);
  const upper = text.toUpperCase();
  return OTHER_SPELLINGS.get(text) ?? (CODES.has(upper) ? upper : OTHER_SPELLINGS.get(upper));
}

export function readCurrency(cell: unknown, name: string): string {
  const currency = currencyIn(cell);
  if (currency !== undefined && !isHundredth(currency)) return currency;
  throw badValue(name, cell, ", which is not a currency. Give its code, such as USD.");
}

/** A currency's own code, in either case, and no other spelling of it. */
export function codeIn(cell: unknown): string | undefined {
  const code = typeof cell === "string" ? tidy(cell).toUpperCase() : "";
  return CODES.has(code) ? code : undefined;
}

export function isHundredth(currency: string): boolean {
  return currency !== currency.toUpperCase();
}

/** The two currencies of a name such as "EURUSD", "EUR/USD" or "EURUSD Curncy". */
export function pairIn(name: unknown): [string, string] | undefined {
  const text = typeof name === "string" ? tidy(name).toUpperCase() : "";
  const [, first, second] = /^([A-Z]{3})[ /._-]?([A-Z]{3})(?![A-Z])/.exec(text) ?? [];
  return CODES.has(first) && CODES.has(second) ? [first, second] : undefined;
}
