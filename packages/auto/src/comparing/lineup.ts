// Who enters a comparison, and with what options. It goes only by the size and the kind of the rows.
import { type Label, type Learner, PathwiseError, type Row, traitsOf, type Tunable } from '@pathwise/core';
import { overridesOf } from '@pathwise/select/internal';
import { learnerAmong } from '../blend/method.js';

type Options = Readonly<Record<string, unknown>>;

/** What decides who enters. */
export interface Field {
  readonly task: 'classification' | 'regression';
  /** With no gaps. */
  readonly X: readonly Row[];
  readonly y: readonly (Label | null)[];
  readonly weights?: readonly number[];
  readonly width: number;
  /** The rows of the final fit, of which `X` may be a sample. */
  readonly rowCount: number;
  /** 0 for a regression. */
  readonly classCount: number;
  readonly isMostlyWords: boolean;
  readonly wantsPlanes: boolean;
  readonly seed: number;
  /** The budget of the comparison, which may be infinite. */
  readonly seconds: number;
}

export interface Entrant {
  readonly name: string;
  readonly learner: Learner;
  readonly options: Options;
  /** The one option that is searched, or null. */
  readonly over: string | null;
  /** From the simplest model on. */
  readonly values: readonly number[];
  /** How many values in a row may fail to improve the score. Left out, all are tried. */
  readonly patience?: number;
  /** On more rows than this, the value is chosen on a sample. */
  readonly mostRows?: number;
  /** Set if each value goes on from the one before, and so costs little more. */
  readonly isCumulative?: boolean;
}

interface Recipe extends Partial<Pick<Entrant, 'over' | 'values' | 'patience' | 'mostRows' | 'isCumulative'>> {
  readonly name: string;
  readonly options: Options;
  /** The values, as multiples of the learner's own first guess. */
  readonly factors?: readonly number[];
  /** Set if it enters only where the user names its learner. */
  readonly isSpare?: boolean;
  /** Why it is left out of the usual entrants, if the user may miss it. */
  readonly excuse?: string | false;
}

/** Trees cost a tree for each class, so with more classes than this they enter only where no kernel can. */
const MANY_CLASSES = 12;
/** A fit takes the cube of the rows for kernel ridge, and about their square for an SVM. Pairs of classes are smaller. */
const [RIDGE_ROWS, SVM_ROWS, PAIRED_SVM_ROWS] = [6000, 12_000, 50_000];
/** A linear model is solved with a matrix of the square of the features. */
const LINEAR_FEATURES = 1500;
/** The rows times the trees of a forest: at most, and for each second of a budget. */
const [MOST_TREE_WORK, TREE_WORK_OF_A_SECOND] = [1e8, 1e6];
/** The learning rate times the rounds, below which most tables are far from learned. */
const LEAST_REACH = 10;

const powers = (base: number, from: number, to: number): number[] =>
  Array.from({ length: Math.abs(to - from) + 1 }, (_, k) => base ** (from + k * Math.sign(to - from)));

const svmRowsFor = ({ classCount }: Field): number => (classCount > MANY_CLASSES ? PAIRED_SVM_ROWS : SVM_ROWS);
const tooMany = ({ rowCount }: Field, most: number): string | false =>
  rowCount > most && `it is too slow on more than ${most} rows`;

function trees(field: Field): Recipe[] {
  const { rowCount, classCount, isMostlyWords, seed, seconds } = field;
  const work = rowCount * (classCount > 2 ? classCount : 1);
  // Larger steps need fewer trees, and lose little where there are many rows.
  const most = Math.min(Math.max(128, MOST_TREE_WORK / work), Math.max(32, (seconds * TREE_WORK_OF_A_SECOND) / work));
  const doublings = Math.max(
    0,
    Math.round(Math.log2(work / 3000) / 2),
    Math.ceil(Math.log2(LEAST_REACH / most / 0.04)),
  );
  const learningRate = 0.04 * 2 ** Math.min(3, doublings);
  const common = {
    over: 'rounds',
    values: powers(Math.SQRT2, 8, 22)
      .map(Math.round)
      .filter((rounds) => rounds <= most),
    patience: 2,
    isCumulative: true,
    isSpare: isMostlyWords || (classCount > MANY_CLASSES && rowCount <= PAIRED_SVM_ROWS),
  };
  const options = {
    learningRate,
    binning: 'quantile',
    bins: rowCount > 2000 ? 128 : 64,
    sampling: 1,
    rowShare: 0.7,
    seed,
  };
  const leaves = rowCount > 20_000 ? 64 : 24;
  return [
    {
      ...common,
      name: 'shallow trees',
      options: { ...options, leaves: 6, minLeafRows: 5, columnShare: 0.5, lambda: 2 },
    },
    { ...common, name: 'deep trees', options: { ...options, leaves, minLeafRows: 5, columnShare: 0.4, lambda: 2 } },
  ];
}

const kernelRidge = (field: Field): Recipe[] => [
  {
    name: 'kernel ridge',
    options: { kernel: 'laplace' },
    over: 'lambda',
    factors: powers(3, 3, -4),
    patience: 1,
    mostRows: 1200,
    isSpare: field.isMostlyWords,
    excuse: tooMany(field, RIDGE_ROWS),
  },
];

function machines(field: Field): Recipe[] {
  const { task, classCount, isMostlyWords, width, rowCount } = field;
  const common = { over: 'C', patience: 1 };
  const isLinearNeeded =
    width > LINEAR_FEATURES || (classCount > 2 && classCount <= MANY_CLASSES && rowCount <= SVM_ROWS);
  return [
    {
      ...common,
      name: 'linear SVM',
      options: { kernel: 'linear' },
      factors: powers(2, isMostlyWords ? -3 : -2, isMostlyWords ? 3 : 6),
      mostRows: isMostlyWords ? 10_000 : 2000,
      isSpare: !isMostlyWords && !isLinearNeeded,
    },
    {
      ...common,
      name: 'RBF SVM',
      options: { kernel: 'rbf' },
      factors: powers(2, -1, 7),
      mostRows: 2500,
      // A regression has a support vector for nearly every row, and then kernel ridge does as well for less.
      isSpare: isMostlyWords || (task === 'regression' && rowCount <= RIDGE_ROWS),
      excuse: tooMany(field, svmRowsFor(field)),
    },
  ];
}

const linear = (field: Field): Recipe[] => [
  {
    name: 'linear',
    options: {},
    over: 'lambda',
    factors: field.wantsPlanes ? powers(3, 1, -2) : powers(3, 6, -3),
    patience: field.wantsPlanes ? 1 : 2,
    mostRows: field.wantsPlanes ? 4000 : 20_000,
    // On a narrow table of several classes, a linear SVM is as good and quicker.
    isSpare: !field.wantsPlanes && (field.isMostlyWords || field.width > LINEAR_FEATURES || field.classCount > 2),
  },
];

/** The first entrant runs however short the budget is, so it is the one that does tolerably on most tables. */
const RECIPES: Readonly<Record<string, (field: Field) => Recipe[]>> = {
  'gbdt-classifier': trees,
  'gbdt-regressor': trees,
  ridge: linear,
  logistic: linear,
  'kernel-ridge-classifier': kernelRidge,
  'kernel-ridge-regressor': kernelRidge,
  svm: machines,
  svr: machines,
};

const rounded = (value: number): number => Number(value.toPrecision(3));

/** Across the usual range of an option. */
function valuesAcross({ span }: Tunable, isWhole: boolean): number[] {
  if (!span) return [];
  const values = powers(4, -8, 8).map((factor) => factor * span.start);
  return values
    .filter((value) => value >= span.range[0] && value <= span.range[1])
    .map(isWhole ? Math.round : (value) => value);
}

/** Every option that the learner would tune takes its first guess, but for the one that is searched. */
function entrantOf(learner: Learner, recipe: Recipe, { X, y, weights }: Field): Entrant {
  const tunables = recipe.values
    ? []
    : (learner.tunables?.(X, y, { ...recipe.options, ...(weights && { weights }) }) ?? []);
  const open = tunables.filter(({ span }) => span);
  const moved = open.find(({ name }) => (recipe.over ? name === recipe.over : !name.includes('.')));
  const starts = Object.fromEntries(
    open.flatMap(({ name, span }) => (span && name !== moved?.name ? [[name, span.start]] : [])),
  );
  const values =
    recipe.values ??
    (moved &&
      (recipe.factors?.map((factor) => rounded(factor * Number(moved.span?.start))) ??
        valuesAcross(moved, learner.options[moved.name].kind === 'integer')));
  return {
    ...recipe,
    learner,
    options: { ...recipe.options, ...overridesOf(learner.options, recipe.options, starts) },
    over: values ? (recipe.over ?? (moved as Tunable).name) : null,
    values: values ?? [0],
  };
}

function whyUnsuited(learner: Learner, { task, classCount, weights }: Field): string | undefined {
  const traits = traitsOf(learner);
  if (traits.task !== task) return `it is not for ${task}`;
  if (classCount > 2 && !traits.multiclass) return 'it takes only two classes';
  return weights && !traits.weights ? 'it takes no row weights' : undefined;
}

/** `named` are the ids that the user listed. */
export function lineupOf(
  learners: readonly Learner[],
  named: readonly string[] | undefined,
  field: Field,
  notes: string[],
): Entrant[] {
  const ids = named ? [...new Set(named)] : Object.keys(RECIPES).filter((id) => learners.some((own) => own.id === id));
  const refusals: string[] = [];
  const lineup = ids.flatMap((id) => {
    const learner = learnerAmong(learners, id);
    const reason = whyUnsuited(learner, field);
    if (reason) return (refusals.push(`${id} did not enter, since ${reason}.`), []);
    const all = Object.hasOwn(RECIPES, id) ? RECIPES[id](field) : [{ name: id, options: {}, mostRows: 5000 }];
    const isOutdone = !named && id !== 'logistic' && ids.includes('logistic') && field.wantsPlanes;
    const usual = all.filter(({ isSpare }) => !isSpare && !isOutdone);
    if (!named)
      notes.push(
        ...usual.flatMap(({ name, excuse }) => (excuse ? [`The ${name} did not enter, since ${excuse}.`] : [])),
      );
    const recipes = named ? (usual.length > 0 ? usual : all.slice(-1)) : usual.filter(({ excuse }) => !excuse);
    return recipes.map((recipe) => entrantOf(learner, recipe, field));
  });
  if (lineup.length === 0)
    throw new PathwiseError('INVALID_OPTION', `${refusals.join(' ')} Name a learner that suits the label.`.trim());
  if (named) notes.push(...refusals);
  else if (field.isMostlyWords) notes.push('Only a linear model entered, since most of the features are words.');
  else if (field.wantsPlanes) notes.push('Only a linear model entered, since there are many classes and features.');
  else if (field.classCount > MANY_CLASSES && lineup.every(({ isCumulative }) => !isCumulative))
    notes.push(`Trees did not enter, since each of the ${field.classCount} classes would need its own.`);
  return lineup;
}
