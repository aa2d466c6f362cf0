import type { Progress } from '@pathwise/core';
import type { OutputFlags } from '../flags/output-flags.js';
import { printable, type Terminal } from './terminal.js';
import { formatNumber } from './text.js';

const BAR_WIDTH = 20;
/** Milliseconds between redraws, and between lines in a log. */
const [REDRAW_INTERVAL, LOG_INTERVAL] = [100, 1000];

/** Results go to standard output; notes and progress go to standard error. */
export class Reporter {
  readonly #notes: string[] = [];
  #printed = 0;

  constructor(
    private readonly terminal: Terminal,
    private readonly flags: OutputFlags,
  ) {}

  /** Notes wait for the result, or for progress on a terminal, so that a failed run prints only its one line. */
  note(...notes: readonly string[]): void {
    this.#notes.push(...notes);
  }

  /** Runs long work, and draws what it reports. `over` names the value that moves. */
  async withProgress<Result>(
    activity: string,
    work: (onProgress: ((progress: Progress) => void) | undefined) => Result | Promise<Result>,
    over = 'value',
  ): Promise<Result> {
    const { err, isInteractive } = this.terminal;
    if (!(this.flags.progress ?? (isInteractive && !this.flags.quiet))) return work(undefined);
    let last = -Infinity;
    const draw = ({ fraction, steps, value }: Progress): void => {
      if (performance.now() - last < (isInteractive ? REDRAW_INTERVAL : LOG_INTERVAL)) return;
      last = performance.now();
      this.#printNotes();
      const share = Math.min(1, Math.max(0, fraction || 0));
      const bar = '#'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
      const reached = value === undefined ? '' : `, ${over} = ${formatNumber(value, 3)}`;
      const line = `${activity} [${bar}] ${Math.floor(100 * share)}%, ${steps} steps${reached}`;
      err(isInteractive ? `\r${line}\x1b[K` : `${line}\n`);
    };
    try {
      return await work(draw);
    } finally {
      if (isInteractive && last > -Infinity) err('\r\x1b[K');
    }
  }

  /** Prints `data` with the notes under `--json`, and otherwise the blocks of text. */
  finish(data: object, blocks: () => readonly (string | undefined | false)[]): void {
    if (this.flags.json) {
      // JSON has no infinity, and would write null.
      const keepInfinite = (_key: string, value: unknown): unknown =>
        value === Infinity || value === -Infinity ? String(value) : value;
      return this.terminal.out(`${JSON.stringify({ ...data, notes: this.#notes }, keepInfinite)}\n`);
    }
    this.#printNotes();
    const text = blocks().filter((block) => typeof block === 'string');
    if (text.length > 0) this.terminal.out(`${text.join('\n\n')}\n`);
  }

  #printNotes(): void {
    if (this.flags.quiet || this.flags.json) return;
    for (const note of this.#notes.slice(this.#printed)) this.terminal.err(`note: ${printable(note)}\n`);
    this.#printed = this.#notes.length;
  }
}
