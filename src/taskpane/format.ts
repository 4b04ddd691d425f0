/** Numbers as the pane shows them. What it writes to a sheet keeps every digit. */

/** Anything smaller is written with an exponent. */
const SMALLEST_DECIMAL = 1e-4;

export function formatNumber(value: number, digits = 6): string {
  if (value === 0) return "0";
  const size = Math.abs(value);
  if (size < SMALLEST_DECIMAL || size >= 1e12) return withMinus(value.toExponential(digits - 1));
  const whole = size >= 10 ** digits;
  return withMinus(
    value.toLocaleString(
      "en-US",
      whole
        ? { maximumFractionDigits: 0 }
        : { minimumSignificantDigits: digits, maximumSignificantDigits: digits },
    ),
  );
}

/** A figure, and how far it can be trusted. */
export interface Amount {
  value: number;
  error?: number;
  /** For a simulated figure: whether `error` is its own standard error, or only a guide. */
  noise?: "standard" | "rough";
}

/** For a figure without simulation whose cell gives no error, such as a point of a surface. */
export const UNMEASURED_DIGITS = 4;

/** An error to one digit, and never less than it is: `digit` times ten to the `place`. */
function roundedUp(error: number): { digit: number; place: number } {
  const [mantissa, place] = error.toExponential(6).split("e").map(Number);
  const digit = Math.ceil(mantissa);
  return digit === 10 ? { digit: 1, place: place + 1 } : { digit, place };
}

/** With no digit after the first of the error, and with at most `most` unless a ± follows. */
export function formatSupported({ value, error, noise }: Amount, most = 6): string {
  if (!error) return formatNumber(value, most);
  const digits = noise === "standard" ? Math.max(most, 8) : most;
  const { place } = roundedUp(error);
  const units = Math.round(Math.abs(value) / 10 ** place);
  const supported = Math.floor(Math.log10(units)) + 1;
  const rounded = Math.sign(value) * units * 10 ** place;
  if (units === 0) return "0";
  return formatNumber(
    supported > digits && place < 0 ? value : rounded,
    Math.min(supported, digits),
  );
}

/** What stands beside a simulated figure, such as "± 0.3". It is empty for any other. */
export function formatNoise({ value, error, noise }: Amount): string {
  if (noise !== "standard" || !error) return "";
  const { digit, place } = roundedUp(error);
  const rounded = Number(`${digit}e${place}`);
  const hasDecimals = Math.abs(value) >= SMALLEST_DECIMAL && place < 0 && place >= -7;
  return `± ${hasDecimals ? rounded.toFixed(-place) : formatNumber(rounded, 1)}`;
}

export function formatAmount(amount: Amount, digits = 6): string {
  const about = amount.noise === "rough" && amount.error ? "≈ " : "";
  return `${about}${formatSupported(amount, digits)} ${formatNoise(amount)}`.trim();
}

/** For a column of amounts: `decimals` of them, or fewer if the error supports fewer. */
export function formatInColumn(amount: Amount, decimals: number): string {
  const isCoarse = amount.error && roundedUp(amount.error).place > -decimals;
  return isCoarse ? formatSupported(amount, 15) : formatFixed(amount.value, decimals);
}

/** One that rounds to nothing has no sign. */
function formatFixed(value: number, decimals: number): string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return withMinus((Number(value.toFixed(decimals)) + 0).toLocaleString("en-US", digits));
}

/** For axes and settings, where trailing zeros are noise. */
export function formatShort(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e9)) {
    return withMinus(Number(value.toPrecision(digits)).toExponential());
  }
  const rounding = size < 10 ** digits ? { maximumSignificantDigits: digits } : {};
  return withMinus((value + 0).toLocaleString("en-US", { maximumFractionDigits: 0, ...rounding }));
}

/** Short enough for the side of a chart. An axis that reaches `largest` has one style throughout. */
export function formatTick(value: number, largest = 0): string {
  const size = Math.abs(value);
  if ((size < 1e6 && (largest < 1e5 || size < 1e3)) || size >= 1e15) return formatShort(value, 6);
  return withMinus(
    value.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 5 }),
  );
}

export function formatError(value: number): string {
  return value === 0 || value >= 0.01 ? formatShort(value, 2) : withMinus(value.toExponential(1));
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 0.1) return "<0.1 ms";
  if (milliseconds < 999.5) return `${milliseconds.toFixed(milliseconds < 10 ? 1 : 0)} ms`;
  return `${(milliseconds / 1000).toFixed(1)} s`;
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

function withMinus(text: string): string {
  return text.replaceAll("-", "−").replace("e+", "e");
}
