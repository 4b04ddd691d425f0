import { cells } from "../../../src/cells";
import { describeFailure } from "../../../src/cells/functions/failure";
import { type Reason, Refusal } from "../../../src/engine/refusal";
import { CORRELATION, CREDIT, MARKET, messageOf, PAPER, TRADES } from "../support";

const forward = (csa: unknown, method: unknown, options?: string) => () =>
  cells.CVA(...PAPER, "forward", 1, csa, method, options);

test("a method that cannot price the input says which can", () => {
  expect(messageOf(forward(null, "closed"))).toMatch(
    /^method closed cannot price .*Use heat, fourier, fd, mc or qmc\.$/,
  );
  expect(messageOf(forward("delayed", "heat", "mta=0.1"))).toMatch(
    /minimum transfer.*Use mc or qmc\.$/,
  );
  const book = () => cells.NET_BREAKDOWN(TRADES, MARKET, 0.03, ...CREDIT, CORRELATION, null, "fd");
  expect(messageOf(book)).toMatch(/several underlyings\. Use mc or qmc\.$/);
});

test("a tolerance that cannot be met says what was reached", () => {
  expect(messageOf(forward(null, "mc", "tolerance=1e-9"))).toMatch(
    /^tolerance 1e-9 cannot be met: mc reached \d(\.\d)?e-\d\./,
  );
});

test.each([
  ["mc", "paths=1e12"],
  ["qmc", "steps=1e12"],
  ["fd", "dx=1e-12"],
  ["fd", "dt=1e-15"],
  ["heat", "ds=1e-15"],
])("work past a limit is refused with the limit: %s with %s", (method, options) => {
  expect(messageOf(forward(null, method, options))).toMatch(/^The limit is [\d,]+ [a-z]/);
});

test("a grid that misses the spot names the setting", () => {
  expect(messageOf(forward(null, "fd", "dx=0.1; xMax=1"))).toMatch(
    /^xMax is 1, but here it must be above/,
  );
});

test.each<[Reason, string]>([
  [
    { kind: "table", method: "fourier", alternatives: ["heat", "qmc"] },
    "method fourier cannot give this table. Use heat or qmc.",
  ],
  [{ kind: "tolerance", method: "fd", wanted: 1e-5, reached: NaN }, "fd did not settle"],
  [
    { kind: "limit", what: "grid points", asked: Infinity, limit: 1e6 },
    "1,000,000 grid points, and this needs far more",
  ],
  [{ kind: "overflow" }, "too large to compute"],
])("words the refusal %j", (reason, message) => {
  expect(describeFailure(new Refusal(reason))).toContain(message);
});

test("a fault of ours is not blamed on the input", () => {
  expect(describeFailure(new RangeError("no memory"))).toMatch(/fault of its own.*no memory/);
});
