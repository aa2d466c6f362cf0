import type { SearchProgress as Progress } from '@pathwise/select';
import type { OutputFlags } from '../flags/output-flags.js';
import { printable, type Terminal } from './terminal.js';
import { formatNumber } from './text.js';

const BAR_WIDTH = 20;
/** Milliseconds between redraws, and between lines in a log. */
const [REDRAW_INTERVAL, LOG_INTERVAL] = [100, 1000];
/** Without a progress bar, work that will take longer than this many seconds says so, and again if it overruns. */
const LONG_WORK = 10;
/** The first estimates are far too high, since the code is cold. They have settled at this share. */
const SETTLED_SHARE = 0.06;

const roughly = (seconds: number): string =>
  seconds < 90
    ? `${Math.max(1, Number(seconds.toPrecision(seconds < 10 ? 1 : 2)))} s`
    : `${Math.round(seconds / 60)} min`;

/** Results go to standard output; notes and progress go to standard error. */
export class Reporter {
  readonly #notes: string[] = [];
  readonly #announced: string[] = [];
  readonly #warnings: string[] = [];
  readonly #printed = { note: 0, warning: 0 };

  constructor(
    private readonly terminal: Terminal,
    private readonly flags: OutputFlags,
  ) {}

  /** Notes wait for the result, or for progress on a terminal, so that a failed run prints only its one line. */
  note(...notes: readonly string[]): void {
    this.#notes.push(...notes.filter((note) => !this.#announced.includes(note)));
  }

  /** Notes on long work to come, which do not wait. */
  announce(...notes: readonly string[]): void {
    this.note(...notes);
    this.#announced.push(...notes);
    if (notes.length > 0) this.#print('note', 'warning');
  }

  /** Warnings follow the result, where they are seen, and `--quiet` does not hide them. */
  warn(...warnings: readonly string[]): void {
    this.#warnings.push(...warnings);
  }

  /** Takes both kinds from something that was read or fitted. */
  hear({ notes, warnings = [] }: { readonly notes: readonly string[]; readonly warnings?: readonly string[] }): void {
    this.note(...notes);
    this.warn(...warnings);
  }

  /** Runs long work, and draws what it reports. `over` names the value that moves. */
  async withProgress<Result>(
    activity: string,
    work: (onProgress: ((progress: Progress) => void) | undefined) => Result | Promise<Result>,
    over = 'value',
  ): Promise<Result> {
    const { err, isInteractive } = this.terminal;
    if (!(this.flags.progress ?? (isInteractive && !this.flags.quiet))) return work(this.#estimator(activity));
    let last = -Infinity;
    const draw = ({ fraction, steps, value, secondsLeft }: Progress): void => {
      if (performance.now() - last < (isInteractive ? REDRAW_INTERVAL : LOG_INTERVAL)) return;
      last = performance.now();
      this.#print('note', 'warning');
      const share = Math.min(1, Math.max(0, fraction || 0));
      const bar = '#'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
      const reached = value === undefined ? '' : `, ${over} = ${formatNumber(value, 3)}`;
      const line = `${activity} [${bar}] ${Math.floor(100 * share)}%, ${steps} steps${reached}${secondsLeft === undefined || share < SETTLED_SHARE ? '' : `, about ${roughly(secondsLeft)} left`}`;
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
      const warnings = this.#warnings;
      return this.terminal.out(
        `${JSON.stringify({ ...data, warnings, notes: [...this.#notes, ...warnings] }, keepInfinite)}\n`,
      );
    }
    this.#print('note');
    const text = blocks().filter((block) => typeof block === 'string');
    if (text.length > 0) this.terminal.out(`${text.join('\n\n')}\n`);
    this.#print('warning');
  }

  #estimator(activity: string): ((progress: Progress) => void) | undefined {
    const { quiet, json, progress } = this.flags;
    if (quiet || json || progress === false) return undefined;
    const startedAt = performance.now();
    let promisedEnd = 0;
    return ({ fraction, secondsLeft = 0 }) => {
      if (performance.now() > startedAt + 1000 * LONG_WORK) this.#print('note', 'warning');
      if (performance.now() < promisedEnd || fraction < SETTLED_SHARE || secondsLeft < LONG_WORK) return;
      promisedEnd = performance.now() + 1000 * secondsLeft;
      this.#print('note', 'warning');
      this.terminal.err(`note: ${activity} will take about ${roughly(secondsLeft)} more.\n`);
    };
  }

  #print(...kinds: readonly ('note' | 'warning')[]): void {
    for (const kind of kinds) {
      if (this.flags.json || (this.flags.quiet && kind === 'note')) continue;
      const all = kind === 'note' ? this.#notes : this.#warnings;
      for (const text of all.slice(this.#printed[kind])) this.terminal.err(`${kind}: ${printable(text)}\n`);
      this.#printed[kind] = all.length;
    }
  }
}
