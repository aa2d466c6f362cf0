import type { OptionSpecs, Tunable, TuningSpan } from '@pathwise/core';
import { quote, readRange } from '@pathwise/core/authoring';
import { invalidOption } from '../errors.js';
import type { Job } from '../jobs/job.js';
import type { SearchOptions } from '../searching/fold-work.js';

/** The values that one option may take in a search. The other members are positions among them. */
export interface Axis {
  readonly name: string;
  /** Increasing. */
  readonly values: readonly number[];
  readonly start: number;
  /** The best value is usually between these. */
  readonly usual: readonly [number, number];
}

/** The options to tune. */
export interface Axes {
  /** The option that is cheap to move, by warm starts and paths. Without one, it has no name and the single value 0. */
  readonly ladder: Omit<Axis, 'name'> & { readonly name: string | null };
  /** The others. Each set of their values gets a ladder of its own. */
  readonly outer: readonly Axis[];
}

/** The ratio between neighbouring values. */
const [LADDER_RATIO, OUTER_RATIO] = [2, 4];
/** A limit is tried itself unless the last step ended this close to it. */
const NEAR = 1.1;

function axisOf(name: string, { start, range, limits }: TuningSpan, ratio: number): Axis {
  const values = [start];
  while (values[0] > limits[0] * NEAR) values.unshift(Math.max(limits[0], values[0] / ratio));
  while (values[values.length - 1] * NEAR < limits[1])
    values.push(Math.min(limits[1], values[values.length - 1] * ratio));
  const usual = [
    values.findIndex((value) => value * NEAR >= range[0]),
    values.findLastIndex((value) => value <= range[1] * NEAR),
  ] as const;
  return { name, values, start: values.indexOf(start), usual };
}

/** The top of a stretch around this position. Above the usual range each rung doubles the cost, so one must do. */
export const reachAbove = ({ usual }: Axes['ladder'], position: number, reach: number): number =>
  Math.min(position + reach, Math.max(position + 1, usual[1]));

/** A range from the caller is not widened. An end at 0 or at infinity stands for the learner's limit. */
function spanWithin(
  { name, span, feasible = [0, Infinity] }: Tunable & { span: TuningSpan },
  given: unknown,
): TuningSpan {
  const [from, to] = readRange(name, given as [number, number], [0, Infinity]);
  const low = Math.max(feasible[0], from > 0 ? from : Math.min(span.limits[0], to / 1024));
  const high = Math.min(feasible[1], to < Infinity ? to : Math.max(span.limits[1], from * 1024));
  if (!(low < high))
    throw invalidOption(
      `These rows allow no ${name} in [${from}, ${to}]. Choose a range within [${feasible.join(', ')}].`,
    );
  return { start: Math.min(high, Math.max(low, span.start)), range: [low, high], limits: [low, high] };
}

/** The tunable that gets the curve: `over`, or else the first that is an option in its own right. */
export function ladderAmong(tunables: readonly Tunable[], { over, range }: SearchOptions): Tunable | undefined {
  const plain = tunables.filter(({ name }) => !name.includes('.'));
  const found = over === undefined ? plain[0] : plain.find(({ name }) => name === over);
  if (found || (range === undefined && (over ?? null) === null)) return found;
  const open = plain.map(({ name }) => name).join(', ') || 'there is none';
  throw invalidOption(
    `In an automatic search, over and range are for an option that is left open and worth tuning (${open}), not ${quote(over ?? null)}.`,
  );
}

export function axesOf(tunables: readonly Tunable[], ladder: Tunable | undefined, range: SearchOptions['range']): Axes {
  // What shapes the kernel matters most, so it is settled first.
  const outer = tunables
    .filter((tunable) => tunable !== ladder)
    .toSorted((a, b) => Number(b.name.includes('.')) - Number(a.name.includes('.')))
    .flatMap(({ name, span }) => (span ? [axisOf(name, span, OUTER_RATIO)] : []));
  if (!ladder?.span) return { outer, ladder: { name: null, values: [0], start: 0, usual: [0, 0] } };
  const span = range === undefined ? ladder.span : spanWithin({ ...ladder, span: ladder.span }, range);
  return { outer, ladder: axisOf(ladder.name, span, LADDER_RATIO) };
}

/** The options that these values replace. An option that is given as a name, as a kernel may be, is its `type`. */
export function overridesOf(
  specs: OptionSpecs,
  given: Job['options'],
  values: Readonly<Record<string, number>>,
): Job['options'] {
  const overrides: Record<string, unknown> = {};
  for (const [path, value] of Object.entries(values)) {
    const [name, inner] = path.split('.');
    const whole = overrides[name] ?? given[name] ?? specs[name].default;
    overrides[name] = inner
      ? { ...(typeof whole === 'string' ? { type: whole } : (whole as object)), [inner]: value }
      : value;
  }
  return overrides;
}
