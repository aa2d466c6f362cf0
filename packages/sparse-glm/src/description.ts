import { type Intercept, type LearnerTraits, option, PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import {
  groupsOption,
  isColumnList,
  type LinearDescription,
  mcpPieces,
  type Piece,
  scadPieces,
  softmaxLoss,
} from '@pathwise/linear-model';
import { meanOfFamily, OFFSET_COLUMN } from '@pathwise/predict/internal';
import { type Family, hasClasses, LOSSES } from './families.js';

/** Adds l1 · Σ|b| + l2 · Σb² over some columns. */
export interface ExtraPenalty {
  /** Numbered from 0. */
  readonly columns: readonly number[];
  /** By default 0. It stays a lasso term, whatever `penalty` is. */
  readonly l1?: number;
  /** By default 0. */
  readonly l2?: number;
}

/** The options of `sparseGlm`. The loss is summed over the rows, so strengths are glmnet's times the number of rows. */
export interface SparseGlmOptions {
  /** The loss. By default `'gaussian'`. */
  readonly family: Family;
  /** The strength of the sparse penalty. By default 1. */
  readonly l1: number;
  /** Multiplies the squared coefficients. By default 0. */
  readonly l2: number;
  /** The shape of the sparse penalty, by default `'lasso'`. The others are concave, and their models local minima. */
  readonly penalty?: 'lasso' | 'scad' | 'mcp';
  /** SCAD's a, above 2 and by default 3.7, or MCP's γ, above 1 and by default 3. Larger is nearer to the lasso. */
  readonly concavity?: number;
  /** Where the problem is not convex, `'local'` makes an update descend from the present model. By default it equals a refit. */
  readonly mode?: 'exact' | 'local';
  /** Lists of columns, numbered from 0, that enter and leave together. */
  readonly groups?: readonly (readonly number[])[];
  /** Further penalties, each on its own columns. */
  readonly penalties?: readonly ExtraPenalty[];
  /** For each column, what `l1` and `l2` are multiplied by. Unlike glmnet's, they are not rescaled. */
  readonly penaltyFactors?: readonly number[];
  /** Columns that have no penalty. */
  readonly unpenalized?: readonly number[];
  /** By default `'free'`. A `'penalized'` one is treated like any coefficient. */
  readonly intercept: Intercept;
}

const isConcave = (penalty: unknown): boolean => penalty === 'scad' || penalty === 'mcp';

function piecesOf({ penalty, concavity }: SparseGlmOptions): Piece[] | undefined {
  if (penalty === 'scad') return scadPieces(concavity ?? 3.7);
  return penalty === 'mcp' ? mcpPieces(concavity ?? 3) : undefined;
}

const checkOptions: LinearDescription<SparseGlmOptions>['checkOptions'] = (options, { width, isSparse, columns }) => {
  const { family, penalty, concavity, penaltyFactors: factors } = options;
  if (factors && factors.length !== width && !isSparse) {
    throw new PathwiseError(
      'INVALID_OPTION',
      `penaltyFactors has ${factors.length} entries, but the rows have ${width} columns. Give one for each.`,
    );
  }
  if (family === 'multinomial' && columns?.offset.some((offset) => offset !== 0)) {
    throw new PathwiseError(
      'INVALID_DATA',
      'The multinomial family takes no offsets, since one that all classes share changes nothing. Leave them out, or for two classes use "logistic".',
    );
  }
  if (family === 'multinomial' && isConcave(penalty))
    throw new PathwiseError(
      'INVALID_OPTION',
      `The multinomial family takes the penalty "lasso", not ${quote(penalty)}.`,
    );
  if (penalty === 'scad' && concavity !== undefined && concavity <= 2)
    throw new PathwiseError('INVALID_OPTION', `SCAD needs a concavity greater than 2, not ${concavity}.`);
};

const strength = (help: string, fallback: number): ReturnType<typeof option.number> =>
  option.number({ help, default: fallback, atLeast: 0 });

function isExtraPenalty(value: unknown): boolean {
  const { columns, l1 = 0, l2 = 0, ...others } = (value ?? {}) as ExtraPenalty;
  return (
    isColumnList(columns) && Object.keys(others).length === 0 && [l1, l2].every((x) => Number.isFinite(x) && x >= 0)
  );
}

const isConvex = ({ family, penalty }: { readonly family?: unknown; readonly penalty?: unknown }): boolean =>
  family !== 'inverse-gaussian' && !isConcave(penalty);

/** The family sets the task. Without convexity, a local update promises only a local optimum. */
export function traitsFor({
  family,
  penalty,
  mode,
}: { readonly family?: unknown; readonly penalty?: unknown; readonly mode?: unknown } = {}): LearnerTraits {
  const guarantee = mode === 'local' && !isConvex({ family, penalty }) ? 'local-optimum' : 'exact';
  return {
    task: hasClasses(family) ? 'classification' : 'regression',
    multiclass: family === 'multinomial',
    paths: ['l1', 'l2'],
    weights: true,
    columns: OFFSET_COLUMN,
    certificate: true,
    addition: guarantee,
    removal: guarantee,
  };
}

/** Σ weight · loss + l1 Σ √size · ‖group‖ + l2 · ‖b‖², for the families whose targets are numbers. */
const regression: LinearDescription<SparseGlmOptions> = {
  id: 'sparse-glm',
  traits: traitsFor(),
  options: {
    family: option.choice(Object.keys(LOSSES), {
      help: 'The loss; logistic takes two classes, multinomial any number, and those after them have a log link',
      default: 'gaussian',
    }),
    l1: strength("Multiplies the absolute coefficients, or each group's norm and the root of its size", 1),
    l2: strength('Multiplies the squared coefficients, whatever the number of rows', 0),
    penalty: option.choice(['lasso', 'scad', 'mcp'], {
      help: 'The shape of the l1 penalty, by default lasso; the others spare large coefficients, and give local minima',
    }),
    concavity: option.number({
      help: 'For scad (above 2, by default 3.7) and mcp (by default 3); larger is nearer to the lasso',
      above: 1,
    }),
    mode: option.choice(['exact', 'local'], {
      help: 'Where the problem is not convex: whether an update equals a refit, as by default, or descends from the present model',
    }),
    groups: groupsOption,
    penalties: option.data({
      help: 'Further penalties, each on its own columns',
      expected: 'a list such as [{ "columns": [0, 1], "l1": 2, "l2": 0.5 }], with strengths of at least 0',
      accepts: (value) => Array.isArray(value) && Array.from(value).every(isExtraPenalty),
    }),
    penaltyFactors: option.data({
      help: 'For each column, what l1 and l2 are multiplied by',
      expected: 'a list of finite numbers of at least 0, one for each column',
      accepts: (value) => Array.isArray(value) && Array.from(value).every((x) => Number.isFinite(x) && x >= 0),
    }),
    unpenalized: option.data({
      help: 'Columns that have no penalty',
      expected: 'a list of distinct column numbers from 0',
      accepts: isColumnList,
    }),
    intercept: option.intercept('free'),
  },
  loss: ({ family }, classCount) => (classCount > 2 ? softmaxLoss(classCount) : LOSSES[family]),
  penalty(options, classCount) {
    const { family, l1, l2, groups, unpenalized, penaltyFactors: factors, penalties = [] } = options;
    // The planes of two classes are ±b/2, which have the norms of b and half its squares.
    const share = family === 'multinomial' && classCount === 2 ? 0.5 : 1;
    const extras = penalties.map(({ columns, l1: absolute, l2: ridge = 0 }) => ({
      columns,
      absolute,
      ridge: share * ridge,
    }));
    const singles = [{ ridge: share * l2 }, ...extras];
    return { groups, unpenalized, factors, norm: l1, concave: piecesOf(options), singles };
  },
  checkOptions,
  refits: (options) => options.mode !== 'local' && !isConvex(options),
  checkTargets({ family }, targets, ids) {
    if (hasClasses(family)) throw changeOfTask();
    if (family === 'gaussian') return;
    const row = (targets as number[]).findIndex((y) => (family === 'poisson' ? y < 0 : y <= 0));
    if (row < 0) return;
    const needed = family === 'poisson' ? 'at least 0' : 'greater than 0';
    throw new PathwiseError(
      'INVALID_DATA',
      `The target of row ${ids[row]} is ${quote(targets[row])}, but the ${family} family needs targets ${needed}. Correct it, or choose another family.`,
    );
  },
  mean: meanOfFamily,
};

function classification(own: Family): LinearDescription<SparseGlmOptions> {
  return {
    ...regression,
    traits: traitsFor({ family: own }),
    checkTargets({ family }) {
      if (family !== own) throw changeOfTask();
    },
    mean: undefined,
  };
}

const [logistic, multinomial] = [classification('logistic'), classification('multinomial')];

/** The families whose labels are classes each have a description of their own. */
export const descriptionOf = (family: unknown): LinearDescription<SparseGlmOptions> =>
  family === 'logistic' ? logistic : family === 'multinomial' ? multinomial : regression;

function changeOfTask(): PathwiseError {
  return new PathwiseError(
    'INVALID_OPTION',
    'A model cannot change its family to or from "logistic" or "multinomial", whose labels are classes. Fit a new one.',
  );
}
