import type { Writable } from "node:stream";
import type { Progress } from "@barykit/core";
import { describeEstimate } from "../report/report.js";

/** A run that ends sooner shows no bar, and a longer one redraws it this often. */
const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 20;
const ERASE_LINE = "\r\u001b[K";

type Screen = Writable & { readonly isTTY?: boolean; readonly columns?: number };

function lineOf({ fraction = 0, evaluations, errorEstimate }: Progress): string {
  const share = Math.min(Math.max(fraction, 0), 1);
  const bar = "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
  const percent = `${Math.floor(100 * share)}%`.padStart(4);
  const estimate = Number.isFinite(errorEstimate) ? `, ${describeEstimate(errorEstimate)}` : "";
  return `[${bar}] ${percent} of this pass, ${(evaluations / 1e6).toFixed(1)}M calls${estimate}`;
}

/** One line on a terminal, and nothing anywhere else. It never hides the cursor. */
export class ProgressBar {
  private readonly isShown: boolean;
  private drawnAt: number;

  constructor(
    private readonly screen: Screen,
    private readonly now: () => number = Date.now,
  ) {
    this.isShown = screen.isTTY === true && process.env.TERM !== "dumb";
    this.drawnAt = now();
  }

  draw(progress: Progress): void {
    if (!this.isShown || this.now() - this.drawnAt < REDRAW_MILLISECONDS) return;
    this.drawnAt = this.now();
    // A line that wraps could not be erased.
    const width = (this.screen.columns || 80) - 1;
    this.screen.write(ERASE_LINE + lineOf(progress).slice(0, width));
  }

  /** The text that removes the bar. */
  get eraser(): string {
    return this.isShown ? ERASE_LINE : "";
  }

  erase(): void {
    this.screen.write(this.eraser);
  }
}
