import {
  type Label,
  type ModelBehaviour,
  type RowState,
  StateModel,
  type TrainingSet,
  type Update,
  type UpdateResult,
} from '@pathwise/core';

/** Bounded storage, for learners that discard rows on their own. */

/** The memory of a learner that may keep fewer rows than it was given. */
export interface KeptRows {
  readonly kept: TrainingSet;
}

/** The first `count` of `candidates` that can leave `stored` without taking the last row of a class. All are positions. */
export function chooseDiscards(
  { labels, weights }: TrainingSet,
  stored: readonly number[],
  candidates: readonly number[],
  count: number,
): Set<number> {
  const chosen = new Set<number>();
  if (count <= 0) return chosen;
  const classOf = (position: number): Label | null => (weights[position] > 0 ? labels[position] : null);
  const sizes = new Map<Label | null, number>();
  for (const position of stored) sizes.set(classOf(position), (sizes.get(classOf(position)) ?? 0) + 1);
  for (const position of candidates) {
    const label = classOf(position);
    const size = sizes.get(label) ?? 0;
    if (label !== null && size <= 1) continue;
    sizes.set(label, size - 1);
    if (chosen.add(position).size === count) break;
  }
  return chosen;
}

function withKeptRows<State extends RowState<unknown, unknown, KeptRows>>(state: State): State {
  if (!state.training) return state;
  const { memory } = state.training;
  return { ...state, ids: memory.kept.ids, training: { set: memory.kept, memory } };
}

/** A model of `defineRowLearner` whose live rows are those that its memory has kept. */
export class KeptRowsModel<Options extends object, Parameters, Memory extends KeptRows> extends StateModel<
  Options,
  RowState<Options, Parameters, Memory>
> {
  constructor(
    behaviour: ModelBehaviour<Options, RowState<Options, Parameters, Memory>>,
    state: RowState<Options, Parameters, Memory>,
  ) {
    super(behaviour, withKeptRows(state));
  }

  override update(change: Update<Label | null, Options>): UpdateResult {
    const result = super.update(change);
    this.state = withKeptRows(this.state);
    return result;
  }
}
