/**
 * Rates that hold up to each `end`, in increasing order. The last holds for ever. They are a yield
 * curve's forward rates, a party's hazards, or a factor's σ.
 */
export type Curve = { end: number; rate: number }[];

export function flatCurve(rate: number): Curve {
  return [{ end: Infinity, rate }];
}

/** The index of the piece that holds just after `time`. */
export function pieceAfter(curve: Curve, time: number): number {
  let piece = 0;
  while (piece < curve.length - 1 && time >= curve[piece].end) piece++;
  return piece;
}

export function rateAfter(curve: Curve, time: number): number {
  return curve[pieceAfter(curve, time)].rate;
}

/** Where a piece gives way to the next, which the last never does. */
export function endOfPiece(curve: Curve, piece: number): number {
  return piece < curve.length - 1 ? curve[piece].end : Infinity;
}

/** The times at which the rate changes. */
export function breaksOf(curve: Curve): number[] {
  return curve.filter(({ rate }, i) => rate !== (curve[i + 1]?.rate ?? rate)).map(({ end }) => end);
}

export function isFlat(curve: Curve): boolean {
  return curve.length === 1 || breaksOf(curve).length === 0;
}

/** The integral from today of the rate, or of its square. Before today the first rate holds. */
export function integral(curve: Curve, time: number, squared = false): number {
  let sum = 0;
  for (let piece = 0, start = 0; ; start = curve[piece++].end) {
    const { rate } = curve[piece];
    const end = Math.min(endOfPiece(curve, piece), time);
    sum += (squared ? rate * rate : rate) * (end - start);
    if (!(end < time)) return sum;
  }
}

/** A yield curve's discount factor, or a hazard curve's chance of survival. */
export function discountFactor(curve: Curve, time: number): number {
  return Math.exp(-integral(curve, time));
}

/** The forward rates that give these zero rates, with log P linear between them. */
export function fromZeroRates(zeros: { time: number; rate: number }[]): Curve {
  return zeros.map(({ time, rate }, i) => {
    const before = zeros[i - 1] ?? { time: 0, rate };
    return { end: time, rate: rate + ((rate - before.rate) * before.time) / (time - before.time) };
  });
}

/** Every rate moved, or only that of one piece. */
export function shifted(curve: Curve, by: number, piece?: number): Curve {
  return curve.map(({ end, rate }, i) => ({ end, rate: (piece ?? i) === i ? rate + by : rate }));
}

/** A yield curve with the zero rate at the end of one piece moved, and the others held. */
export function shiftedZero(curve: Curve, by: number, piece: number): Curve {
  if (curve.length === 1) return shifted(curve, by);
  return fromZeroRates(
    curve.map(({ end }, i) => ({
      time: end,
      rate: integral(curve, end) / end + (i === piece ? by : 0),
    })),
  );
}

/** The curve as it stands on a later date. */
export function seenFrom(curve: Curve, date: number): Curve {
  return curve.slice(pieceAfter(curve, date)).map(({ end, rate }) => ({ end: end - date, rate }));
}
