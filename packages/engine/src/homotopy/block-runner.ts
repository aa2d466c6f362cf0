import type { Basis } from '../basis/basis.js';
import { RangeSpaceBasis } from '../basis/range-space.js';
import type { Iterate } from '../problem/iterate.js';
import { Journal } from '../pricing/journal.js';
import { Panel } from '../pricing/panel.js';
import { Pricing } from '../pricing/pricing.js';
import { BlockProof } from '../pricing/proof.js';
import { measureDrift, measureScales, type Scales } from '../problem/residuals.js';
import { Screen } from '../pricing/screen.js';
import { Support } from '../pricing/support.js';
import { TIE } from '../tolerances.js';
import { FREE } from '../problem/vocabulary.js';
import { takeSteps } from '../stepping/main-loop.js';
import { ActiveSet } from '../stepping/active-set.js';
import { Watchlist } from '../pricing/watchlist.js';

/** Drift is measured against at least this share of the largest scales on the line, for lines that end at zero. */
const SCALE_MEMORY = 1e-4;

/** `'singular'`: the basis could not be kept, and must be built again. `'missed'`: some gradients have the wrong sign. */
export type BlockEnd =
  'paused' | 'arrived' | 'endless' | 'infeasible' | 'unbounded' | 'not-convex' | 'singular' | 'crossed' | 'missed';

export type BasisMaker = new (program: Iterate['program']) => Basis;

/** Follows the iterate's line in blocks: choose what to watch, step, price everything, prove, and take back a miss. */
export class BlockRunner {
  readonly basis: Basis;
  readonly pricing: Pricing;
  readonly journal: Journal;
  readonly activeSet: ActiveSet;
  scales: Scales = { gradient: 0, value: 0 };
  readonly #watchlist: Watchlist;
  private readonly screen: Screen;
  readonly #proof: BlockProof;
  /** A point keeps the rounding errors of the largest scales on its line. */
  #peak: Scales = this.scales;

  constructor(
    private readonly iterate: Iterate,
    fullPricing: boolean,
    NullSpace?: BasisMaker,
  ) {
    const { program } = iterate;
    this.basis = new ((program.hasManyEqualities && NullSpace) || RangeSpaceBasis)(program);
    this.pricing = new Pricing(iterate, this.basis);
    const support = new Support(iterate, this.basis);
    const panel = new Panel(program, support);
    this.#watchlist = new Watchlist(iterate, this.basis, support, panel);
    this.journal = new Journal(iterate, support, this.#watchlist);
    this.activeSet = new ActiveSet(iterate, this.basis, support, this.#watchlist, this.journal);
    this.screen = new Screen(iterate, fullPricing);
    this.#proof = new BlockProof(iterate, support, panel, this.#watchlist, this.journal);
  }

  /** To be called when the iterate has been given a new line. */
  restart(): void {
    this.pricing.updateDrive();
    this.screen.restart(this.pricing);
    this.activeSet.forgetTies();
    this.scales = measureScales(this.iterate);
    this.#peak = this.scales;
  }

  priceAll(): void {
    this.pricing.priceAll();
    const { gradient, value } = measureScales(this.iterate);
    this.#peak = { gradient: Math.max(this.#peak.gradient, gradient), value: Math.max(this.#peak.value, value) };
    this.scales = {
      gradient: Math.max(gradient, SCALE_MEMORY * this.#peak.gradient),
      value: Math.max(value, SCALE_MEMORY * this.#peak.value),
    };
  }

  /** To be called at the end of a line, after the variables were snapped by this much onto their exact bounds. */
  rest(snapped: number): void {
    this.#peak = this.scales = measureScales(this.iterate);
    if (snapped > (TIE * this.scales.value) / 100) this.priceAll();
  }

  get drift(): number {
    return measureDrift(this.iterate, this.scales);
  }

  /**
   * Afterwards the journal holds only proven points, and the iterate is fully priced at the last of them. Unless it
   * `provesWay`, only that last point is checked, and a miss is reported and not taken back.
   */
  runBlock(end: number, quietFrom: number, provesWay: boolean): BlockEnd {
    const { screen, activeSet, journal, iterate } = this;

    activeSet.begin(screen.choose(this.basis.count), screen.steps, this.pricing, {
      ...this.scales,
      value: this.#peak.value,
    });
    journal.open(screen.steps, provesWay && !screen.isComplete);
    const ending = takeSteps(activeSet, end, quietFrom, screen.steps);
    activeSet.support.close();
    if (ending === 'not-convex') return ending;
    if (ending === 'unbounded' || ending === 'singular') {
      if (!this.#takeBackTo(journal.points.length - 1)) return 'singular';
    } else {
      if (journal.changes.length > (journal.points.at(-1)?.changeCount ?? 0)) journal.record();
      this.priceAll();
    }

    const { startGradient, isComplete } = screen;
    const verdict = provesWay && !isComplete ? this.#proof.check(startGradient, this.scales) : undefined;
    const missed = verdict?.missed ?? (isComplete ? [] : this.#proof.missedAtEnd(startGradient, this.scales));
    screen.review(missed);
    if (verdict && missed.length > 0) return this.#takeBackTo(verdict.lastSoundPoint) ? 'paused' : 'singular';
    if (missed.length > 0) return ending === 'singular' ? ending : 'missed';
    if (ending !== 'unblocked') return ending;

    const { motion } = activeSet;
    const slopes = this.pricing.slopesOfAll(motion.pace, motion.dx, motion.dMultipliers);
    if (screen.requireBlockers(motion, slopes, this.#watchlist.positions)) return 'paused';
    if (motion.pace === 0) {
      activeSet.ray = motion.dMultipliers.map((value, row) => value * iterate.program.rowScales[row]);
      return 'infeasible';
    }
    // One more point shows the direction of the last, endless segment.
    activeSet.coast(Math.max(1, Math.abs(iterate.t)));
    this.priceAll();
    return 'endless';
  }

  /** Returns whether the earlier basis could be factored again. */
  #takeBackTo(point: number): boolean {
    const { basis, iterate } = this;
    const touched = [...new Set(this.journal.rewindTo(point))];
    for (const variable of touched) if (basis.positions[variable] >= 0) basis.remove(variable);
    const restored = touched.every(
      (variable) => iterate.sets[variable] !== FREE || basis.tryAdd(variable) === 'positive',
    );
    this.activeSet.forgetTies();
    if (restored) this.priceAll();
    return restored;
  }
}
