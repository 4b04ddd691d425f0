import type { WriteStream } from "node:tty";

/** Quicker work shows nothing, and the line changes no more often than this. */
const PAUSE_MILLISECONDS = 250;
const BAR_WIDTH = 20;
const ERASE_LINE = "\r\x1b[K";

/** One line that a terminal redraws. A file or a pipe gets nothing. */
export class ProgressLine {
  private readonly startedAt = performance.now();
  private drawnAt = this.startedAt;
  private fraction?: number;

  constructor(
    private readonly label: string,
    private readonly stream: Pick<WriteStream, "isTTY" | "write">,
  ) {}

  /** Without `fraction`, only the time moves on. */
  update(fraction = this.fraction): void {
    this.fraction = fraction;
    const now = performance.now();
    if (!this.stream.isTTY || now - this.drawnAt < PAUSE_MILLISECONDS) return;
    this.drawnAt = now;
    const bar =
      fraction === undefined
        ? ""
        : ` [${"#".repeat(fraction * BAR_WIDTH).padEnd(BAR_WIDTH)}] ${Math.floor(100 * fraction)}%`;
    const seconds = Math.floor((now - this.startedAt) / 1000);
    this.stream.write(`${ERASE_LINE}${this.label}${bar}  ${seconds} s`);
  }

  erase(): void {
    if (this.drawnAt > this.startedAt) this.stream.write(ERASE_LINE);
  }
}
