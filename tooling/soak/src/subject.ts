import type { Label, Learner, Model, Path, PathwiseError } from '@pathwise/core';
import type { Options, Problem, Step, Table } from './problem.js';

export type Pick = <Item>(items: readonly Item[]) => Item;

/** What a model should have learned from. */
export interface History {
  /** The live rows. */
  readonly rows: Table;
  readonly ids: readonly number[];
  readonly options: Options;
  /** For each id so far, the options in force when its row arrived. */
  readonly arrivals: readonly Options[];
  /** Missing after a fit. */
  readonly last?: { readonly before: Model; readonly step: Step; readonly removed: Table };
}

export interface Comparison<Fitted> {
  readonly model: Fitted;
  readonly refit: Fitted;
  readonly rows: Table;
  readonly probes: Table['X'];
  /** How far apart the scores of two right answers may be, where that is more than usual. */
  readonly resolution: number;
}

/** How to draw a learner's problems, and what it promises beyond its traits. */
export interface Subject<Fitted extends Model = Model> {
  readonly learner: Learner;
  /** The numbers of columns to choose from. */
  readonly widths?: readonly number[];
  /** The rows of its occasional large problem. */
  readonly largeSize?: number;
  /** Options that only the fit is given. */
  drawFixed?(pick: Pick, width: number): Options;
  /** Options that updates also change. */
  drawOptions(pick: Pick): Options;
  /** A regression's target, from a small whole number. */
  target?(level: number, options: Options): Label;

  /** Whether these options let a model drop rows by itself. */
  discards?(options: Options): boolean;
  /** Whether it must equal a refit, where the traits do not tell. */
  isExact?(history: History): boolean;
  /** Whether these options choose a solver that stops short of the optimum, so that its certificate need not close. */
  isRough?(options: Options): boolean;
  /** Whether a path's model may be another local minimum than a fit's, at a corner of the path or between two. */
  mayDifferFromFit?(options: Options, over: string, isCorner: boolean): boolean;
  /** Where a refit is not simply a fit of the live rows with the same options. */
  refit?(history: History, model?: Fitted): Model;
  /** Where equal models are not simply those with equal scores on the probes. */
  compare?(comparison: Comparison<Fitted>): void;
  /** Throws a fault unless the learner's own invariants hold. */
  inspect?(model: Fitted, history: History): void;
  /** Whether the problem may have no solution. */
  mayBeUnsolvable?(options: Options): boolean;
  /** Whether an update may be refused so, although a refit need not be. */
  mayRefuse?(error: PathwiseError, history: History): boolean;
  /** Whether a path may end as it does, short of its range. */
  mayEndEarly?(path: Path, problem: Problem): boolean;
}
