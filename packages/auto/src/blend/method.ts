import {
  type Batch,
  isPathwiseError,
  type Learner,
  type Model,
  PathwiseError,
  type RunControls,
  traitsOf,
} from '@pathwise/core';
import {
  changedOptions,
  inOrder,
  partOf,
  type Problem,
  quote,
  readEnvelope,
  readOptions,
  type RowMethod,
  type RowState,
  StateModel,
  sumOf,
} from '@pathwise/core/authoring';
import {
  fillGaps,
  type Mixture,
  mixtureScores,
  readMixture,
  savedMembers,
  saveMixture,
} from '@pathwise/predict/internal';
import { fillsOf } from './fills.js';
import { blendOptions, type BlendOptions, type Member } from './options.js';

/** The members' models with their rows. A file holds the rows only once, so after loading there are none. */
type Live = readonly Model[] | undefined;
type Method = RowMethod<BlendOptions, Mixture<Model>, Live>;
type Cast = Required<Member> & { readonly by: Learner };

/** A weighted mean of some models' values, or of their probabilities. Its class scores are the logarithms of those. */
export class BlendModel extends StateModel<BlendOptions, RowState<BlendOptions, Mixture<Model>, Live>> {
  /** Each compact model, with its share of the blend. */
  get members(): { readonly model: Model; readonly weight: number }[] {
    return this.state.parameters.ingredients.map(({ model, weight }) => ({ model, weight }));
  }
}

export function learnerAmong(learners: readonly Learner[], id: string): Learner {
  const learner = learners.find((own) => own.id === id);
  if (learner) return learner;
  throw new PathwiseError(
    'WRONG_LEARNER',
    `The blend's member ${quote(id)} is not built in. Give that learner in learners, or name its package or file with --learner.`,
  );
}

/** A member for two classes sits out while there are more. */
function castOf(learners: readonly Learner[], task: string, { options, classes }: Problem<BlendOptions>): Cast[] {
  const members = options.members ?? [
    { learner: (learners.find(({ traits }) => traits.task === task) ?? learners[0]).id },
  ];
  const all = members.map(({ learner, options: own = {}, weight = 1, scale = 1 }) => {
    const by = learnerAmong(learners, learner);
    if (traitsOf(by, own).task === task) return { learner, options: own, weight, scale, by };
    throw new PathwiseError(
      'INVALID_OPTION',
      `The member ${quote(learner)} is not for ${task}. Change it, or the task.`,
    );
  });
  const able = all.filter(({ by, options: own }) => classes.length <= 2 || traitsOf(by, own).multiclass);
  return able.length > 0 ? able : all;
}

/** Whether the member's own update gives the model of a fresh fit. It does not if an option was settled from the rows. */
function canFollow({ by, options }: Cast, model: Model): boolean {
  const { addition, removal, hasTies, orderMatters, removesByRows } = traitsOf(by, options);
  const isAsGiven =
    changedOptions(inOrder(readOptions<object>(by.id, by.options, options)), inOrder(model.options)).length === 0;
  return addition === 'exact' && removal === 'exact' && !hasTies && !orderMatters && !removesByRows && isAsGiven;
}

/** The rows from the position `first` on, as a member takes them. */
function batchFor(
  { by, options }: Cast,
  { set }: Problem<BlendOptions>,
  fills: Float64Array,
  first = 0,
): Batch & { readonly y: Problem<BlendOptions>['set']['labels'] } {
  const [rows, weights] = [set.rows.slice(first), set.weights.slice(first)];
  return {
    X: traitsOf(by, options).takesGaps ? rows : fillGaps(rows, fills),
    y: set.labels.slice(first),
    ...(weights.some((weight) => weight !== 1) && { weights }),
  };
}

function fitMember(member: Cast, problem: Problem<BlendOptions>, fills: Float64Array, controls: RunControls): Model {
  const { X, y, ...weights } = batchFor(member, problem, fills);
  return member.by.fit(X, y, { ...member.options, ...weights, ...controls });
}

function solutionOf(cast: readonly Cast[], models: readonly Model[], fills: Float64Array): ReturnType<Method['fit']> {
  const total = sumOf(cast.map(({ weight }) => weight));
  const ingredients = cast.map(({ by, options, weight, scale }, k) => ({
    model: models[k].compact(),
    weight: weight / total,
    scale,
    takesGaps: Boolean(traitsOf(by, options).takesGaps),
  }));
  return { parameters: { ingredients, fills }, memory: models };
}

/** The members of a saved blend, which only pick among the learners. */
export function checkMembers(learners: readonly Learner[], parameters: unknown): void {
  for (const member of savedMembers(parameters)) {
    const id = (member as { learner?: unknown } | null)?.learner;
    if (typeof id === 'string') learnerAmong(learners, id);
  }
}

export function blendMethod(learners: readonly Learner[], task: 'classification' | 'regression'): Method {
  return {
    id: 'blend',
    traits: {
      task,
      multiclass: task === 'classification',
      paths: [],
      weights: true,
      takesGaps: true,
      certificate: false,
      addition: 'exact',
      removal: 'exact',
    },
    options: blendOptions,
    resolveOptions(options) {
      if ((options.task ?? 'classification') === task)
        return options.members ? { ...options, members: inOrder(options.members) } : options;
      throw new PathwiseError('INVALID_OPTION', 'An update cannot change the task of a blend. Fit a new model.');
    },
    fit(problem, controls) {
      const { rows, width, weights } = problem.set;
      const [cast, fills] = [castOf(learners, task, problem), fillsOf(rows, width, weights)];
      const models = cast.map((member, k) => fitMember(member, problem, fills, partOf(controls, k, cast.length)));
      return solutionOf(cast, models, fills);
    },
    update(before, after, controls) {
      const { set, removed, addedIds } = after;
      const isAlike = (key: 'options' | 'classes' | 'shape'): boolean =>
        JSON.stringify(before[key]) === JSON.stringify(after[key]);
      const { memory: earlier, parameters } = before;
      if (!earlier || !isAlike('options') || !isAlike('classes') || !isAlike('shape')) return undefined;
      const [cast, fills] = [castOf(learners, task, after), fillsOf(set.rows, set.width, set.weights)];
      const moved = fills.map((fill, k) => (fill === parameters.fills[k] ? 0 : NaN));
      const isRefilled = fillGaps(before.set.rows, moved).some((row) =>
        ('indices' in row ? row.values : row).includes(NaN),
      );
      let [steps, refitted] = [0, false];
      const models = cast.map((member, k) => {
        const [part, model] = [partOf(controls, k, cast.length), earlier[k].clone()];
        const { ids } = model;
        if (!isRefilled && ids.length === before.set.ids.length && canFollow(member, model)) {
          const add =
            addedIds.length > 0 ? batchFor(member, after, fills, set.ids.length - addedIds.length) : undefined;
          try {
            const result = model.update({ add, remove: removed.map((position) => ids[position]), ...part });
            [steps, refitted] = [steps + result.steps, refitted || result.refitted];
            return model;
          } catch (error) {
            // A learner may refuse a change that a fit takes. If not, the fit says why.
            if (!isPathwiseError(error) || error.code === 'CANCELLED') throw error;
          }
        }
        refitted = true;
        return fitMember(member, after, fills, part);
      });
      return { ...solutionOf(cast, models, fills), steps, refitted };
    },
    scores: ({ parameters }, { rows }) => mixtureScores(parameters, rows),
    saveParameters: (mixture) => saveMixture(mixture, (model) => model.toJSON()),
    loadParameters(saved, header) {
      const files = savedMembers(saved).map((member) => readEnvelope(member));
      return readMixture(
        saved,
        files.map((file) => learnerAmong(learners, file.learner).load(file)),
        header,
      );
    },
    saveMemory: () => null,
    loadMemory: () => undefined,
  };
}
