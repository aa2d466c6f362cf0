import { isPathwiseError, type Model, type PathwiseError, traitsOf, type Update } from '@pathwise/core';
import { at, demand } from '../fault.js';
import { joinTables, type Options, type Problem, rowsAt, type Step, type Table, tablesOf } from '../problem.js';
import type { History, Subject } from '../subject.js';
import { compareWithRefit } from './agreement.js';
import { certify, checkCopies } from './model.js';
import { fitTable, isJustified, refitOf, unlessUnsolvable } from './refusals.js';

/** One model, taken through the updates of a problem. */
class Run {
  /** Every row of the problem, and for each id so far the number of its row. */
  private readonly all: Table;
  private numbers: number[];
  private nextNumber: number;
  private history: History;

  constructor(
    private readonly subject: Subject,
    private readonly problem: Problem,
    private model: Model,
  ) {
    this.all = joinTables(tablesOf(problem));
    this.numbers = [...problem.y.keys()];
    this.nextNumber = problem.y.length;
    const options = model.options as Options;
    const ids = this.numbers;
    this.history = this.accept({ rows: rowsAt(problem, ids), ids, options, arrivals: ids.map(() => options) });
  }

  /** Returns whether the update was accepted. */
  take(step: Step): boolean {
    const { model, history, all } = this;
    const fresh = (step.add?.y ?? []).map(() => this.nextNumber++);
    const numbers = [...this.numbers, ...fresh];
    const tableOf = (ids: readonly number[]): Table =>
      rowsAt(
        all,
        ids.map((id) => numbers[id]),
      );
    const gone = (step.remove ?? []).map((number) => numbers.indexOf(number)).filter((id) => history.ids.includes(id));
    const ids = [...history.ids.filter((id) => !gone.includes(id)), ...fresh.map((_, k) => this.numbers.length + k)];
    const options = { ...model.options, ...step.set };
    const last = { before: model.clone(), step, removed: tableOf(gone) };
    const arrivals = [...history.arrivals, ...fresh.map(() => options)];
    const intended = { rows: tableOf(ids), ids, options, arrivals, last };

    const saved = JSON.stringify(model);
    const remove = this.keepsRows() ? gone : { ...last.removed, ids: gone };
    try {
      model.update({ add: step.add, remove, set: step.set } as Update);
    } catch (error) {
      if (!isPathwiseError(error)) throw error;
      demand(JSON.stringify(model) === saved, 'a refused update changes the model');
      this.checkRefusal(error, intended);
      return false;
    }
    demand(JSON.stringify(last.before) === saved, 'an update changes an earlier clone');
    this.numbers = numbers;
    this.history = this.accept(intended);
    return true;
  }

  private keepsRows(): boolean {
    return !traitsOf(this.subject.learner, this.model.options).removesByRows;
  }

  private checkRefusal(error: PathwiseError, intended: History): void {
    const { subject } = this;
    if (subject.mayRefuse?.(error, intended)) return;
    const { rows, options } = intended;
    if (!isJustified(subject, error, rows, options)) throw error;
    const refit = unlessUnsolvable(subject, rows, options, () => fitTable(subject, rows, options));
    demand(!refit, 'an update is refused, but a refit is not', error.message);
  }

  /** The history less the rows that the model has dropped by itself. */
  private kept(intended: History): History {
    if (!this.keepsRows()) return intended;
    const { ids } = this.model;
    const positions = ids.map((id) => intended.ids.indexOf(id));
    const mayDiscard = this.subject.discards?.(intended.options) ?? false;
    demand(
      !positions.includes(-1) && (mayDiscard || ids.length === intended.ids.length),
      'the ids are wrong',
      `${ids}`,
    );
    return { ...intended, ids, rows: rowsAt(intended.rows, positions) };
  }

  private accept(intended: History): History {
    const { subject, model } = this;
    const { probes } = this.problem;
    const history = this.kept(intended);
    certify(subject, model);
    subject.inspect?.(model, history);
    const { addition, removal } = traitsOf(subject.learner, history.options);
    if (history.last && (subject.isExact?.(history) ?? (addition === 'exact' && removal === 'exact'))) {
      const refit = refitOf(subject, history, model);
      demand(refit !== undefined, 'a refit is refused, but the update is not');
      compareWithRefit(subject, { model, refit, rows: history.rows, probes, resolution: 0 });
    }
    const copies = checkCopies(subject, model, probes);
    if (history.last?.step.then) this.model = copies[history.last.step.then];
    return history;
  }
}

/** Returns how many models were checked. */
export function checkUpdates(subject: Subject, problem: Problem): number {
  const { options, updates = [] } = problem;
  const run = at('the fit', () => {
    const model = unlessUnsolvable(subject, problem, options, () => fitTable(subject, problem, options));
    return model && new Run(subject, problem, model);
  });
  return run ? 1 + updates.filter((step, k) => at(`update ${k}`, () => run.take(step))).length : 0;
}
