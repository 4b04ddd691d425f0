import { deferOnce } from "./defer";

/** Long enough for 10,000 cells while the workers' code is still being compiled. */
const LONGEST_HOLD_MILLISECONDS = 2000;

/**
 * Settling a promise runs its handlers in the same turn, so a turn settles only so many. Those left
 * for later turns may miss office.js's first batch.
 */
const MOST_PER_TURN = 10_000;

/**
 * Holds answers back while more are about to come. office.js sends what it has 50 ms after the
 * first answer and then nothing for 500 ms, so a sheet is filled sooner if its answers come together.
 */
export class Outbox<Item> {
  private held: Item[] = [];
  private released: Item[] = [];
  private heldSince = 0;
  private backstop?: ReturnType<typeof setTimeout>;
  private readonly deliverSoon = deferOnce(() => this.deliverSome());

  constructor(private readonly deliver: (item: Item) => void) {}

  add(item: Item): void {
    if (this.held.push(item) > 1) return;
    this.heldSince = performance.now();
    // For when a worker falls silent. Nothing else waits on it, so throttling does no harm.
    this.backstop = setTimeout(() => this.review(false), LONGEST_HOLD_MILLISECONDS);
  }

  review(moreToCome: boolean): void {
    if (this.held.length === 0) return;
    if (moreToCome && performance.now() - this.heldSince < LONGEST_HOLD_MILLISECONDS) return;
    clearTimeout(this.backstop);
    this.released = this.released.concat(this.held);
    this.held = [];
    this.deliverSoon();
  }

  private deliverSome(): void {
    const items = this.released.splice(0, MOST_PER_TURN);
    if (this.released.length > 0) this.deliverSoon();
    for (const item of items) this.deliver(item);
  }
}
