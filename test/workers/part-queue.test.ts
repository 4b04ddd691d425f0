import { cells } from "../../src/cells";
import { Calculator } from "../../src/workers/calculator";
import { defer } from "../../src/workers/defer";
import type { Connect } from "../../src/workers/protocol";
import { startWholeSolver } from "../../src/workers/whole-solver";
import { BLOTTER, COUNTERPARTIES, portfolioArguments } from "../cells/portfolio/support";
import { withCell } from "../cells/support";
import { fakePool, nextTurn, until } from "./fakes";

describe("parts", () => {
  test("run on every worker, ask for blocks of their own, and come back in order", async () => {
    const { submit, fake } = fakePool();
    const echoes = [1, 22222, 333, 4, 5, 6].map((value) => ["echo", value]);
    const call = submit("parts", [...echoes, ["blocks", 3]]);
    expect((await call.result).value).toEqual([1, 22222, 333, 4, 5, 6, [0, 1, 4]]);
    for (const { orders } of fake.workers)
      expect(JSON.stringify(orders)).toMatch(/\[\\"PRICE\\",\[\\"echo/);
    expect(call.progress).toEqual([...call.progress].sort((a, b) => a - b));
    expect(call.progress.at(-1)).toBeGreaterThan(0.5);
  });

  test("keep their blocks to one worker while others are waiting", async () => {
    const { submit, fake } = fakePool();
    const held = Array.from({ length: 6 }, (_, i) => ["hold", i]);
    const call = submit("parts", [["blocks", 3], ...held]);
    await until(() => fake.held === 4);
    const shares = fake.workers.flatMap(({ orders }) =>
      orders.filter(({ kind }) => kind === "share"),
    );
    expect(shares).toMatchObject([{ indices: [0, 1, 2] }]);
    call.cancel();
  });

  test("may be none", async () => {
    expect((await fakePool().submit("parts", []).result).value).toEqual([]);
  });

  test("start a few at a time, and all stop when the call is cancelled", async () => {
    const { submit, fake } = fakePool();
    const call = submit(
      "parts",
      Array.from({ length: 20 }, (_, i) => ["hold", i]),
    );
    await until(() => fake.held === 4);
    call.cancel();
    await until(() => fake.held === 0);
    await nextTurn();
    expect(fake.opened).toHaveLength(5);
  });

  test("one that fails is named, and stops the others", async () => {
    const { submit, fake } = fakePool();
    const { error } = await submit("parts", [
      ["hold", 1],
      ["throw", "x".repeat(250)],
    ]).result;
    expect(error).toBe(`part 1: ${"x".repeat(246)}…`);
    await until(() => fake.held === 0);
  });

  test.each([0, 1])("outlive the death of worker %i", async (index) => {
    const { submit, fake } = fakePool();
    const call = submit(
      "parts",
      [1, 2, 3].map((value) => ["hold", value]),
    );
    await until(() => fake.held === 3);
    fake.workers[index].crash();
    await until(() => fake.opened.length > 4);
    fake.released = true;
    expect((await call.result).value).toEqual([1, 2, 3]);
  });
});

describe("a portfolio on real solvers", () => {
  function setUp(size: number) {
    const sets: string[] = [];
    const connectWorker: Connect = (onReport) => {
      const scheduler = startWholeSolver((report) => defer(() => onReport(report)));
      return {
        send(order) {
          if (order.kind === "calls")
            sets.push(...order.requests.filter((text) => text.startsWith('["set"')));
          scheduler.receive(order);
        },
        close() {},
      };
    };
    const calculator = new Calculator(fakePool({ size, connectWorker }).pool);
    const ask = (args) =>
      new Promise((settle) =>
        calculator.ask({ name: "PORTFOLIO", args, onResult: settle, onError: settle }),
      );
    return { sets, ask };
  }

  test.each([1, 3])("has the digits of one thread on %i", async (size) => {
    const args = portfolioArguments(BLOTTER, withCell(COUNTERPARTIES, 2, 5, "none"));
    expect(await setUp(size).ask(args)).toEqual(cells.PORTFOLIO(...args));
  });

  test("reprices the set of a changed trade alone, however the other rows move", async () => {
    const { sets, ask } = setUp(2);
    await ask(portfolioArguments(BLOTTER, COUNTERPARTIES));
    expect(sets.splice(0)).toHaveLength(4);
    const added = ["T7", "Cedar", "", "C", "put", 20, 1, 5];
    const changes = [
      [withCell(BLOTTER, 6, 7, 50), COUNTERPARTIES],
      [
        [["A title"], BLOTTER[0], added, [], ...BLOTTER.slice(1)],
        [COUNTERPARTIES[0], ...COUNTERPARTIES.slice(1).reverse()],
      ],
      [BLOTTER, withCell(COUNTERPARTIES, 3, 3, 0.07)],
    ];
    for (const [trades, counterparties] of changes) {
      const args = portfolioArguments(trades, counterparties);
      expect(await ask(args)).toEqual(cells.PORTFOLIO(...args));
      expect(sets.splice(0)).toHaveLength(1);
    }
  });

  test("names the set that a worker refuses", async () => {
    const args = portfolioArguments(BLOTTER, COUNTERPARTIES);
    args[7] = "heat";
    expect(await setUp(2).ask(args)).toMatch(/^"Birch": method heat cannot price/);
  });
});
