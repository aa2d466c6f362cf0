// The models of all tags, from their plans and the rows.
import { isPathwiseError, PathwiseError, type RunControls } from '@pathwise/core';
import { partOf, quote } from '@pathwise/core/authoring';
import { Derivation } from '../pipelines/derivation.js';
import { fitAfresh } from '../pipelines/follower.js';
import { type Pipeline, pipelineOf } from '../pipelines/pipeline.js';
import type { Plan } from '../pipelines/settings.js';
import { stage } from '../pipelines/staging.js';
import type { RowSet } from '../rows/row-set.js';
import { gather } from '../statistics.js';
import type { Tuning } from '../training/searching/search.js';
import { type TagRows, tagsIn } from './tag-rows.js';

export interface TagModel {
  readonly plan: Plan;
  /** A file holds the rows once and each model compact, so after loading there is none. */
  readonly derivation?: Derivation;
  readonly pipeline: Pipeline;
}

/** All that a model of tags is. */
export interface TagModels {
  /** Null for a tag that every row has. */
  readonly byTag: ReadonlyMap<string, TagModel | null>;
  /** For a tag that has no plan of its own: that of the best known tag, at the last search. */
  readonly usual: Plan;
  /** Their labels are lists. Undefined in a compact model. */
  readonly rows?: RowSet;
}

/** What the searches of a model of tags chose, and why. */
export interface TagTuning extends Pick<Tuning, 'notes' | 'warnings'> {
  /** For each tag that had rows enough for a search of its own. */
  readonly tunings: ReadonlyMap<string, Tuning>;
}

/** With fewer rows on one side, a tag's folds could not tell options apart. */
const FEWEST_TUNED = 10;

const modelOf = (derivation: Derivation): TagModel => ({
  plan: derivation.plan,
  derivation,
  pipeline: pipelineOf(derivation),
});

const named = (tag: string, cause: unknown): unknown =>
  isPathwiseError(cause) && cause.code !== 'CANCELLED'
    ? new PathwiseError(cause.code, `For the tag ${quote(tag)}: ${cause.message}`, { cause })
    : cause;

function derive(plan: Plan, rows: RowSet, before: Derivation | undefined, controls: RunControls): TagModel {
  if (before) return modelOf(before.next(plan, rows, controls));
  const staged = stage(plan, rows);
  return modelOf(Derivation.fitted(plan, rows, staged, fitAfresh(plan, staged.examples, staged.options, controls)));
}

/** The models of other rows, or with `replan` of other options. `before` is left as it is. */
export function followRows(
  before: TagModels,
  rows: RowSet,
  controls: RunControls,
  replan?: (plan: Plan) => Plan,
): TagModels {
  const entries = tagsIn(rows).map(({ tag, fewest, rows: own }, k, { length }) => {
    const { plan = before.usual, derivation } = before.byTag.get(tag) ?? {};
    try {
      if (fewest === 0) return [tag, null] as const;
      const isCurrent = derivation && rows === before.rows && !replan;
      return [
        tag,
        isCurrent
          ? modelOf(derivation)
          : derive(replan?.(plan) ?? plan, own(), derivation, partOf(controls, k, length)),
      ] as const;
    } catch (cause) {
      throw named(tag, cause);
    }
  });
  return { byTag: new Map(entries), usual: replan?.(before.usual) ?? before.usual, rows };
}

/** What is said of several tags alike is said once. */
function remarksOf(tunings: ReadonlyMap<string, Tuning>, kind: 'notes' | 'warnings'): string[] {
  const all = [...tunings].flatMap(([tag, tuning]) => tuning[kind].map((text) => ({ tag, text })));
  return gather(all, ({ text }) => text).map((same) =>
    same.length === tunings.size && tunings.size > 1
      ? same[0].text
      : `For ${same.map(({ tag }) => quote(tag)).join(', ')}: ${same[0].text}`,
  );
}

/** Searches for each tag that has rows enough, from the best known. The others take that one's options. */
export async function searchTags(
  rows: RowSet,
  { seconds, ...controls }: RunControls & { readonly seconds?: number },
  search: (
    tag: TagRows,
    controls: RunControls & { readonly seconds?: number },
  ) => Promise<Tuning & { derivation: Derivation }>,
): Promise<TagTuning & { models: TagModels }> {
  const tags = tagsIn(rows).sort((a, b) => b.fewest - a.fewest);
  const tuned = tags.filter(({ fewest }, k) => k === 0 || fewest >= FEWEST_TUNED);
  const [tunings, byTag] = [new Map<string, Tuning>(), new Map<string, TagModel>()];
  for (const [k, own] of tuned.entries()) {
    const share = { ...partOf(controls, k, tuned.length), seconds: seconds && seconds / tuned.length };
    const { derivation, ...tuning } = await search(own, share).catch((cause) => Promise.reject(named(own.tag, cause)));
    tunings.set(own.tag, tuning);
    byTag.set(own.tag, modelOf(derivation));
  }
  const usual = (byTag.get(tuned[0].tag) as TagModel).plan;
  const models = followRows({ byTag, usual, rows }, rows, { signal: controls.signal });
  return { models, tunings, notes: remarksOf(tunings, 'notes'), warnings: remarksOf(tunings, 'warnings') };
}
