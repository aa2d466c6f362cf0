import type { LoadOptions } from '../contract/contract.js';
import { PathwiseError, quote } from '../contract/errors.js';
import { isRecord, type OptionSpec, type OptionSpecs } from './options.js';

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, k) => k);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let k = 1; k <= b.length; k++) {
      current[k] = Math.min(previous[k] + 1, current[k - 1] + 1, previous[k - 1] + Number(a[i - 1] !== b[k - 1]));
    }
    previous = current;
  }
  return previous[b.length];
}

/** The known name of which `unknown` may be a misspelling. */
export function nearestName(unknown: string, known: readonly string[]): string | undefined {
  const distance = (name: string): number => editDistance(name.toLowerCase(), unknown.slice(0, 64).toLowerCase());
  return known
    .filter((name) => distance(name) <= Math.min(2, name.length / 2))
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** Throws unless `given` is a plain object. `owner` starts the message. */
export function checkRecord(owner: string, given: unknown): asserts given is Record<string, unknown> {
  if (isRecord(given) && !ArrayBuffer.isView(given)) return;
  throw new PathwiseError('INVALID_OPTION', `${owner} takes its options as an object, not ${quote(given)}.`);
}

/** Throws unless `given` is an object with only known keys. `owner` starts the message. */
export function checkKeys(owner: string, given: unknown, known: readonly string[]): void {
  checkRecord(owner, given);
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const nearest = nearestName(unknown, known);
  const hint =
    unknown === 'gamma' && known.includes('kernel')
      ? 'It belongs inside kernel. '
      : nearest
        ? `Did you mean "${nearest}"? `
        : '';
  throw new PathwiseError(
    'UNKNOWN_OPTION',
    `${owner} has no option ${quote(unknown)}. ${hint}Its options are ${known.join(', ')}.`,
  );
}

function frozenCopy<Value>(value: Value): Value {
  return typeof value === 'object' ? JSON.parse(JSON.stringify(value), (_key, entry) => Object.freeze(entry)) : value;
}

/** Checks options and fills in defaults. The result is a frozen copy; keys in `others` are allowed and left out. */
export function readOptions<Options>(
  owner: string,
  specs: OptionSpecs<Options>,
  given: unknown = {},
  others: readonly string[] = [],
): Options {
  const entries = Object.entries<OptionSpec>(specs);
  checkRecord(owner, given);
  checkKeys(owner, given, [...entries.map(([name]) => name), ...others]);
  const values = entries.flatMap(([name, spec]) => {
    const value = given[name] === undefined ? spec.default : given[name];
    if (value === undefined) return [];
    if (spec.accepts(value)) return [[name, frozenCopy(value)]];
    throw new PathwiseError(
      'INVALID_OPTION',
      `The option ${name} of ${owner} must be ${spec.expected}, not ${quote(value)}.`,
    );
  });
  return Object.freeze(Object.fromEntries(values)) as Options;
}

/** The options after the `set` of an update. There, `undefined` changes nothing, except that it clears an option with no default. */
export function readChangedOptions<Options extends object>(
  owner: string,
  specs: OptionSpecs<Options>,
  present: Options,
  set: object | undefined,
): Options {
  if (set === undefined) return present;
  const changes = Object.entries(set).filter(([name, value]) => {
    const spec = (specs as OptionSpecs)[name];
    return value !== undefined || (spec?.default === undefined && !spec?.followsRows);
  });
  return readOptions(owner, specs, { ...present, ...Object.fromEntries(changes) });
}

/** The names of the options whose values differ. */
export function changedOptions<Options extends object>(before: Options, after: Options): (keyof Options)[] {
  if (before === after) return [];
  const names = Object.keys({ ...before, ...after }) as (keyof Options)[];
  return names.filter((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]));
}

/** Checks and copies the functions that come beside a saved file, or among the options of a fit. */
export function readKernels({ kernels }: LoadOptions): LoadOptions['kernels'] {
  if (kernels === undefined) return undefined;
  checkRecord('kernels', kernels);
  return { ...kernels };
}

/** Checks the second argument of a `load`, and returns its kernel functions. */
export function readLoadOptions(options: LoadOptions = {}): LoadOptions['kernels'] {
  checkKeys('load', options, ['kernels']);
  return readKernels(options);
}
