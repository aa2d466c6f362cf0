import { PathwiseError } from '@pathwise/core';
import { nearestName, quote } from '@pathwise/core/authoring';
import type { AnyDescription, DataSummary, KktSystem } from '../description.js';

type Named = Pick<AnyDescription, 'id'>;

export const FIELDS = {
  description:
    'id task multiclass options kernel paths describe metric columns unlabelled hasTies migrations extendModel extendPath'.split(
      ' ',
    ),
  path: 'defaultRange domain feasible'.split(' '),
  system:
    'C outputs kernelConstant constraints hinges unlabelledHinges setOf intercepts thresholds scale linearPart selfKernelFactor'.split(
      ' ',
    ),
  constraint: 'relation rightSide'.split(' '),
  hinge: 'code margin weight equalities curvature'.split(' '),
};

export function faultyLearner({ id }: Named, fault: string, cause?: unknown): PathwiseError {
  return new PathwiseError('INVALID_LEARNER', `The description of the learner "${id}" is at fault: ${fault}.`, {
    cause,
  });
}

function need(owner: Named, condition: unknown, what: string): void {
  if (!condition) throw faultyLearner(owner, `it needs ${what}`);
}

/** An author may keep fields of their own, so only one that is nearly a known one is refused. */
export function checkSpelling(owner: Named, given: object, known: readonly string[]): void {
  for (const key in given) {
    const meant = !known.includes(key) && nearestName(key, known);
    if (meant && !(meant in given)) throw faultyLearner(owner, `the field ${quote(key)} should be "${meant}"`);
  }
}

/** What can be checked with no rows. */
export function checkDescription(given: AnyDescription): void {
  const { id, task, multiclass, options, paths, describe, columns = {}, unlabelled, migrations = [] } = given;
  checkSpelling(given, given, FIELDS.description);
  need(given, id && typeof id === 'string' && options && paths && describe, 'an id, options, paths and describe');
  const tasks = ['classification', 'regression', 'ordinal', 'novelty'];
  need(given, tasks.includes(task), `a task among ${quote(tasks)}`);
  need(given, [undefined, 'one-vs-one', 'joint'].includes(multiclass), 'multiclass to be "one-vs-one" or "joint"');
  need(given, !unlabelled || multiclass !== 'one-vs-one', 'a single machine for unlabelled rows, not one-vs-one');
  need(given, Array.isArray(migrations), 'an array of migrations');
  for (const name in options) need(given, options[name]?.accepts, `a specification from option for "${name}"`);
  for (const name in columns)
    need(given, Number.isFinite(columns[name]?.default), `a default for the column "${name}"`);
  for (const [name, path] of Object.entries(paths)) {
    if (options[name]?.kind !== 'number')
      throw faultyLearner(given, `it has a path over "${name}", which is not one of its numeric options`);
    checkSpelling(given, path ?? {}, FIELDS.path);
    need(given, path?.defaultRange && path.domain, `a defaultRange and a domain for the path over "${name}"`);
  }
}

/** What can be checked before any row's hinges are asked for. */
export function checkSystem(owner: AnyDescription, system: KktSystem, summary: DataSummary): void {
  checkSpelling(owner, system, FIELDS.system);
  need(
    owner,
    typeof system?.hinges === 'function' && Array.isArray(system.constraints),
    'describe to return constraints and hinges',
  );
  const { C = 1, outputs = 1, kernelConstant = 0, selfKernelFactor = 0, constraints, linearPart } = system;
  const classes = summary.classWeights.length;
  const zeros = constraints.map((constraint) => {
    checkSpelling(owner, constraint, FIELDS.constraint);
    const isSound = ['=', '>=', '<='].includes(constraint.relation) && !Number.isNaN(+constraint.rightSide);
    need(owner, isSound, 'a relation ("=", ">=" or "<=") and a rightSide in each constraint');
    return 0;
  });
  need(
    owner,
    kernelConstant >= 0 && !Number.isNaN(C + selfKernelFactor),
    'numbers for C and selfKernelFactor, and a kernelConstant of at least 0',
  );
  const isOrdinal = owner.task === 'ordinal';
  need(
    owner,
    outputs === 1 ? classes < 3 || isOrdinal : outputs === classes && classes,
    `one output for each class, or one for at most two, but has ${outputs} for ${classes} classes`,
  );
  need(owner, !isOrdinal || system.thresholds?.(zeros).length === classes - 1, `${classes - 1} thresholds`);
  need(owner, (system.intercepts?.(zeros).length ?? outputs) === outputs, `intercepts for ${outputs} outputs`);
  need(owner, !owner.unlabelled || system.unlabelledHinges, 'unlabelledHinges');
  need(
    owner,
    !linearPart || (outputs === 1 && system.linearPart?.(zeros).length === summary.featureCount),
    'one output for a linearPart, and an entry in it for each feature',
  );
}
