/** Answers cells in closed form, from the cache, or from a solve that equal requests share. */
import { closedFigure } from "../cells/functions/closed-figure";
import type { CellResult, FunctionName } from "../cells/signatures";
import { Cache } from "./cache";
import { deferOnce } from "./defer";
import { Outbox } from "./outbox";
import { Call, type Listener, type Pool, type Result } from "./pool";
import { encodeRequest, resultFrom } from "./request";

const CACHE_BYTES = 32 * 2 ** 20;
/** Room for the figures of some 10,000 netting sets. */
const PART_CACHE_BYTES = 12 * 2 ** 20;
const SLICE_MILLISECONDS = 4;

/** Answers quicker than this have a cache of their own, so they cannot push out the costly ones. */
const CHEAP_MILLISECONDS = 1;

/** Reading the clock costs a tenth of a closed form, so it is read once for so many of them. */
const CLOSED_PER_READING = 32;

/** A slice's calls are one batch for each worker. */
const MOST_PER_SLICE = 1000;

/**
 * The workers are given no more than this ahead. A solve takes several times the memory of its ticket,
 * and with a whole sheet's alive at once, collecting garbage would stall the page.
 */
const MOST_UNTRIED = 4000;

export interface Question {
  name: FunctionName;
  /** Plain values and arrays of rows. */
  args: unknown[];
  /** Solve again, whatever is cached or under way. */
  fresh?: boolean;
  /** A table is shared with the cache, so it must not be changed. */
  onResult(result: CellResult, milliseconds: number): void;
  onError(message: string): void;
  onProgress?(fraction: number): void;
}

export interface Ticket {
  question: Question;
  solve?: Solve;
  /** A bare number is a figure in closed form. */
  result?: Result | number;
  withdrawn: boolean;
}

class Solve extends Call {
  tickets: Ticket[] = [];
  /** How many of the tickets have not been withdrawn. */
  wanted = 0;
  /** It has ended, or has proved not to be quick. */
  tried = false;
}

type Answer = Exclude<Result, { error: string }>;

export class Calculator implements Listener {
  private readonly cheap: Cache<Answer>;
  private readonly costly: Cache<Answer>;
  private readonly parts = new Cache<Float64Array>(PART_CACHE_BYTES);
  private readonly solves = new Map<string, Solve>();
  private arrivals: Ticket[] = [];
  /** Each turn's arrivals, as a stack. The newest go first, so that a lone cell passes a whole sheet. */
  private readonly bursts: Ticket[][] = [];
  private untried = 0;
  private readonly outbox = new Outbox(deliver);
  private readonly wake = deferOnce(() => this.admitSome());
  private readonly reviewSoon = deferOnce(() =>
    this.outbox.review(this.untried + this.arrivals.length + this.bursts.length > 0),
  );

  constructor(
    private readonly pool: Pool,
    cacheBytes = CACHE_BYTES,
  ) {
    this.cheap = new Cache(cacheBytes / 4);
    this.costly = new Cache((3 * cacheBytes) / 4);
  }

  /** Excel makes a whole sheet's calls in one go, so all work on them is left for later slices. */
  ask(question: Question): Ticket {
    const ticket: Ticket = { question, solve: undefined, result: undefined, withdrawn: false };
    this.arrivals.push(ticket);
    this.wake();
    return ticket;
  }

  /** The question gets no answer. Its solve stops, unless another question is waiting for it. */
  withdraw(ticket: Ticket): void {
    const { solve, withdrawn } = ticket;
    ticket.withdrawn = true;
    if (withdrawn || !solve || --solve.wanted > 0) return;
    this.forget(solve);
    this.pool.cancel(solve);
  }

  progress(solve: Solve, fraction?: number): void {
    this.markTried(solve);
    if (fraction === undefined) return;
    for (const { question, withdrawn } of solve.tickets) {
      if (!withdrawn) question.onProgress?.(fraction);
    }
  }

  finish(solve: Solve, result: Result): void {
    this.forget(solve);
    if ("value" in result) {
      const cache = result.milliseconds < CHEAP_MILLISECONDS ? this.cheap : this.costly;
      cache.set(solve.request, result);
    }
    for (const ticket of solve.tickets) {
      ticket.solve = undefined;
      ticket.result = result;
      this.outbox.add(ticket);
    }
  }

  private admitSome(): void {
    if (this.arrivals.length > 0) this.bursts.push(this.arrivals.reverse());
    this.arrivals = [];
    const burst = this.bursts.pop() ?? [];
    const deadline = performance.now() + SLICE_MILLISECONDS;
    for (let count = 0; burst.length > 0 && count < MOST_PER_SLICE; count++) {
      const ticket = burst.pop()!;
      if (!ticket.withdrawn) this.admit(ticket);
      const isDue = typeof ticket.result !== "number" || count % CLOSED_PER_READING === 0;
      if (isDue && performance.now() >= deadline) break;
    }
    if (burst.length > 0) this.bursts.push(burst);
    this.carryOn();
  }

  private carryOn(): void {
    if (this.bursts.length > 0 && this.untried < MOST_UNTRIED) this.wake();
    this.reviewSoon();
  }

  private admit(ticket: Ticket): void {
    const { name, args, fresh } = ticket.question;
    // The pane's timings are of fresh solves, which only a worker measures.
    ticket.result = fresh ? undefined : closedFigure(name, args);
    if (ticket.result !== undefined) return this.outbox.add(ticket);
    const request = encodeRequest(name, args);
    ticket.result = fresh ? undefined : (this.costly.get(request) ?? this.cheap.get(request));
    if (ticket.result) return this.outbox.add(ticket);
    let solve = fresh ? undefined : this.solves.get(request);
    if (solve) {
      solve.tickets.push(ticket);
    } else {
      solve = new Solve(request, this, fresh ? undefined : this.parts);
      solve.tickets = [ticket];
      this.solves.set(request, solve);
      this.untried++;
      this.pool.submit(solve);
    }
    solve.wanted++;
    ticket.solve = solve;
  }

  private markTried(solve: Solve): void {
    if (!solve.tried) this.untried--;
    solve.tried = true;
    this.carryOn();
  }

  private forget(solve: Solve): void {
    this.markTried(solve);
    if (this.solves.get(solve.request) === solve) this.solves.delete(solve.request);
  }
}

function deliver({ question, result, withdrawn }: Ticket): void {
  if (withdrawn || result === undefined) return;
  if (typeof result === "number") question.onResult(result, 0);
  else if ("error" in result) question.onError(result.error);
  else question.onResult(resultFrom(question.name, result.value), result.milliseconds);
}
