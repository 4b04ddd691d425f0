/** Numbers as the pane shows them. What it writes to a sheet keeps every digit. */

export function formatNumber(value: number, digits = 6): string {
  if (value === 0) return "0";
  const size = Math.abs(value);
  if (size < 1e-4 || size >= 1e12) return withMinus(value.toExponential(digits - 1));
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

/** For a column of amounts. One that rounds to nothing has no sign. */
export function formatFixed(value: number, decimals: number): string {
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

/** Short enough for the side of a chart, whatever the size of the trade. */
export function formatTick(value: number): string {
  if (Math.abs(value) < 1e6 || Math.abs(value) >= 1e15) return formatShort(value, 6);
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
