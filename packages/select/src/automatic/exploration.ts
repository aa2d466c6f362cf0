import { pause } from '../jobs/pause.js';
import { baselineOf } from '../scoring/baseline.js';
import { needsOnlyClasses, signOf } from '../scoring/metrics.js';
import { overridesOf, reachAbove } from './axes.js';
import type { Effort } from './clock.js';
import { COLD_START } from '../jobs/ladder-job.js';
import { scoreLadders, type Search, type Stage } from './ladders.js';
import { isClose, type Rung, Setting } from './setting.js';

/** A stretch of a setting's ladder, by its lowest and highest position. It is cut to the axis. */
interface Stretch {
  readonly setting: Setting;
  readonly ends: readonly [number, number];
}

/** How many rungs a ladder has to each side of where its best is expected, and how many are added when it widens. */
const [REACH, WIDENING] = [2, 3];
/** Fewer are added beyond the usual range, where each fit costs about as much as all before it. */
const FAR_WIDENING = 2;
/** How far from the learner's guess the first ladder reaches, and those of its neighbours: a wider kernel needs a larger C. */
const FIRST_REACH = [-3, 5] as const;
const NEIGHBOUR_REACH = { wider: [-1, 5], narrower: [-2, 3] } as const;
/** A gain of less than this share of the loss makes no new leader, and is no reason for another step. */
const LEAST_GAIN = 1e-3;
/** Where the gains along an outer axis are dwindling, the next must promise this share of the loss. */
const LEAST_PROMISE = 5e-3;
/** A leader that gains less than this share on the baseline has learned nothing, and shows no direction. */
const LEAST_LEARNED = 0.05;
/** The search then goes on to this many steps beyond the usual range of an outer option. */
const BLIND_STEPS = 1;
/** The work of a typical ladder, in warm-started fits. */
export const LADDER_FITS = COLD_START + 2 * REACH + WIDENING;

/**
 * Compares settings on one set of rows, from a promising one outward along each axis in turn, and stops where they get
 * worse. Every step depends only on the scores before it, so the outcome is the same wherever the jobs run.
 */
export class Exploration {
  readonly settings: Setting[] = [];
  readonly #baseline: number;

  constructor(
    private readonly search: Search,
    readonly stage: Stage,
    /** How many of the outer axes to move along. */
    private readonly axisCount: number,
  ) {
    this.#baseline = signOf(search.metric) * baselineOf(search.metric, stage.study.truth).score;
  }

  /** The setting with the least loss. A later one must gain something that matters, since its fit may cost far more. */
  get leader(): Setting {
    return this.settings.reduce((best, next) => (this.#gainsOn(next.best, best.best) ? next : best));
  }

  /**
   * The choice for all rows. A sample's few mistakes rank kernels by chance, and a wide one gains least from the other
   * rows. So it yields to the narrowest within a standard error of it, up to the learner's guess.
   */
  get winner(): Setting {
    const { leader } = this;
    const { axes, metric } = this.search;
    const kernel = axes.outer.at(0);
    if (!this.stage.study.sample || !needsOnlyClasses(metric) || !kernel?.name.includes('.')) return leader;
    let winner = leader;
    for (let next = this.#beside(leader, 0, 1); next && next.place[0] <= kernel.start; next = this.#beside(next, 0, 1))
      if (this.#isClose(next.best)) winner = next;
    return winner;
  }

  /** The options whose loss still falls at an end of what was tried. */
  get atEdge(): string[] {
    const { winner } = this;
    const { ladder, outer } = this.search.axes;
    const isOuterEdge = (axis: number, side: number): boolean =>
      !this.#beside(winner, axis, side) && this.#promisesMore(winner, axis, side);
    return [
      ...(ladder.name !== null && [-1, 1].some((side) => this.#fallsTowards(winner, side)) ? [ladder.name] : []),
      ...outer.filter((_, axis) => [-1, 1].some((side) => isOuterEdge(axis, side))).map(({ name }) => name),
    ];
  }

  /** Starts from the winner of a smaller sample, if there is one. `later` gives the work that will follow. */
  async run(earlier: Setting | undefined, later: (leader: Setting | undefined) => readonly Effort[]): Promise<void> {
    const { axes, clock } = this.search;
    const first = this.#settingAt(earlier?.place ?? axes.outer.map(({ start }) => start));
    const ends: Stretch['ends'] = earlier
      ? [earlier.bestPosition - REACH, reachAbove(axes.ladder, earlier.bestPosition, REACH)]
      : [axes.ladder.start + FIRST_REACH[0], axes.ladder.start + FIRST_REACH[1]];
    let stretches: Stretch[] = [{ setting: first, ends }];
    // One neighbour is sure to be needed. The wider kernel is the cheaper, and if it clearly wins the narrower is spared.
    if (!earlier) stretches.push(...this.#neighbour(first, -1, NEIGHBOUR_REACH.wider));
    let isOpening = !earlier;
    for (let axis = 0; stretches.length > 0;) {
      const unstarted = Math.max(0, this.axisCount - axis - Number(this.settings.length > 0));
      const following = later(this.settings.length > 0 ? this.leader : earlier);
      clock.ahead = [{ rows: this.stage.rows, fits: LADDER_FITS * (2 * unstarted + 1) }, ...following];
      if (!(await this.#score(stretches))) return;
      await pause();
      const isOpen = isOpening && (first === this.leader || this.#isClose(first.best));
      isOpening = false;
      stretches = isOpen ? this.#neighbour(first, 1, NEIGHBOUR_REACH.narrower) : [];
      if (stretches.length > 0) continue;
      stretches = this.settings.flatMap((setting) => this.#widenings(setting));
      // Settings are judged against the leader's best, and an axis is settled only once all its ladders are wide enough.
      if (stretches.some(({ setting }) => setting === this.leader)) continue;
      for (; axis < this.axisCount; axis++) {
        stretches.push(...[-1, 1].flatMap((side) => this.#stepOutward(axis, side)));
        if (stretches.length > 0) break;
      }
    }
  }

  async #score(stretches: readonly Stretch[]): Promise<boolean> {
    const { values } = this.search.axes.ladder;
    const ladders = stretches.map(({ setting, ends }) => {
      const from = Math.min(values.length - 1, Math.max(0, ends[0]));
      return { setting, from, values: values.slice(from, Math.max(from, ends[1]) + 1) };
    });
    const scored = await scoreLadders(this.search, this.stage, ladders, true);
    scored?.forEach((rungs, k) => {
      const { setting, from } = ladders[k];
      if (setting.rungs.size === 0) this.settings.push(setting);
      rungs.forEach((rung, step) => setting.rungs.set(from + step, rung));
    });
    return scored !== undefined;
  }

  #settingAt(place: readonly number[]): Setting {
    const { learner, options } = this.stage.study;
    const values = Object.fromEntries(
      this.search.axes.outer.map(({ name, values }, axis) => [name, values[place[axis]]]),
    );
    return new Setting(place, values, overridesOf(learner.options, options, values));
  }

  /** The first stretch beside the first setting, if the first axis goes on to that side. */
  #neighbour({ place }: Setting, side: number, reach: readonly [number, number]): Stretch[] {
    const { outer, ladder } = this.search.axes;
    if (outer[0]?.values[place[0] + side] === undefined) return [];
    const setting = this.#settingAt(place.with(0, place[0] + side));
    return [{ setting, ends: [ladder.start + reach[0], ladder.start + reach[1]] }];
  }

  #beside({ place }: Setting, axis: number, side: number): Setting | undefined {
    return this.settings.find((other) => other.place.every((at, k) => at === place[k] + (k === axis ? side : 0)));
  }

  get #isBlind(): boolean {
    return this.leader.best.loss > this.#baseline - LEAST_LEARNED * Math.abs(this.#baseline);
  }

  /** Where the classes can be told apart, the log loss falls without end, and soon by nothing that matters. */
  #gainsOn(outer: Rung, inner: Rung): boolean {
    const scale = Math.max(Math.abs(outer.loss), this.search.metric.type === 'log-loss' ? this.#baseline / 2 : 0);
    return outer.loss + LEAST_GAIN * scale < inner.loss;
  }

  #isClose(rung: Rung): boolean {
    return isClose(rung, this.leader.best, this.search.metric, this.stage.study.truth);
  }

  /** Above the usual range, a fall must also be more than its standard error. */
  #fallsTowards(setting: Setting, side: number): boolean {
    const { axes, metric } = this.search;
    const end = setting.ends[Number(side > 0)];
    if (setting.rungs.size < 2 || !setting.bestPositions.includes(end)) return false;
    const [last, before] = [setting.at(end), setting.at(end - side)];
    const isFar = side > 0 && end > axes.ladder.usual[1];
    return this.#gainsOn(last, before) && !(isFar && isClose(before, last, metric, this.stage.study.truth));
  }

  /**
   * Whether a step beyond this setting is likely to gain. A gain within its standard error shows no direction, and
   * gains that have begun to shrink go on so, by the same ratio.
   */
  #promisesMore(setting: Setting, axis: number, side: number): boolean {
    const inner = this.#beside(setting, axis, -side);
    if (!inner || !this.#gainsOn(setting.best, inner.best)) return false;
    if (isClose(inner.best, setting.best, this.search.metric, this.stage.study.truth)) return false;
    const gain = inner.best.loss - setting.best.loss;
    const earlierGain = (this.#beside(inner, axis, -side) ?? inner).best.loss - inner.best.loss;
    const isDwindling = earlierGain > gain && earlierGain < Infinity;
    return !isDwindling || gain * (gain / earlierGain) >= LEAST_PROMISE * setting.best.loss;
  }

  /** Whether a ladder would reach the leader in one widening, if its loss went on falling as in its last step. */
  #mayCatchUp(setting: Setting, side: number): boolean {
    const end = setting.ends[Number(side > 0)];
    const [last, before] = [setting.at(end), setting.at(end - side)];
    const hoped = last.loss - WIDENING * (before.loss - last.loss);
    return hoped <= this.leader.best.loss || this.#isBlind || this.#isClose(last);
  }

  /** A ladder widens at an end that might yet lead. Only a leader leaves the usual range. */
  #widenings(setting: Setting): Stretch[] {
    const { values, usual } = this.search.axes.ladder;
    return [-1, 1].flatMap((side): Stretch[] => {
      const end = setting.ends[Number(side > 0)];
      if (values[end + side] === undefined) return [];
      const isLeader = setting === this.leader;
      const isUsual = side > 0 ? end < usual[1] : end > usual[0];
      const isLevel = isLeader && setting.bestPositions.includes(end);
      const isWorthIt = this.#fallsTowards(setting, side)
        ? isLeader || (isUsual && this.#mayCatchUp(setting, side))
        : isUsual && isLevel;
      const count = isUsual ? WIDENING : FAR_WIDENING;
      return isWorthIt ? [{ setting, ends: side > 0 ? [end + 1, end + count] : [end - count, end - 1] }] : [];
    });
  }

  /** The next setting beyond those that line up with the leader, unless the last of them is clearly worse. */
  #stepOutward(axis: number, side: number): Stretch[] {
    const { name, values, usual } = this.search.axes.outer[axis];
    const { leader } = this;
    let last = leader;
    for (let next: Setting | undefined = last; next; next = this.#beside(last, axis, side)) last = next;
    const position = last.place[axis] + side;
    if (values[position] === undefined) return [];
    const inner = this.#beside(last, axis, -side);
    const beyond = Math.max(usual[0] - position, position - usual[1]);
    const isPromising =
      beyond <= 0
        ? last === leader || this.#isClose(last.best)
        : last === leader && (!inner || this.#promisesMore(last, axis, side));
    if (!isPromising && !(this.#isBlind && beyond <= BLIND_STEPS)) return [];
    // The best rung tends to go on moving as it has, but fits beyond the usual range are too dear for a guess.
    const {
      start,
      usual: [low, high],
    } = this.search.axes.ladder;
    const drifted = last.bestPosition + (inner ? Math.sign(last.bestPosition - inner.bestPosition) : 0);
    const guess = Math.max(Math.min(low, last.bestPosition), Math.min(drifted, Math.max(high - 1, last.bestPosition)));
    // A narrower kernel needs a smaller C, and is dearest at a large one.
    const isRetreat = side > 0 && name.includes('.') && last.bestPosition > high;
    const centre = this.#isBlind ? start + REACH : isRetreat ? last.bestPosition - REACH - 1 : guess;
    return [{ setting: this.#settingAt(last.place.with(axis, position)), ends: [centre - REACH, centre + REACH] }];
  }
}
