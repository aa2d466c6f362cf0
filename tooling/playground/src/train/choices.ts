// What the user has settled about a file, and the options that say the same to `@pathwise/io`.
import type { DatasetOptions, FileOptions } from '@pathwise/io';

export type Role = 'number' | 'category' | 'text' | 'key' | 'group' | 'ignored';

/** How a file is written. Whatever is left out is worked out from the file. */
export type Format = Pick<FileOptions, 'separator' | 'decimal' | 'header' | 'skip' | 'encoding' | 'dates' | 'na'> & {
  readonly sheet?: string;
};

export interface Choices {
  readonly format: Format;
  readonly label?: string;
  readonly task?: 'classification' | 'regression';
  /** The columns that the user has corrected. */
  readonly roles: ReadonlyMap<string, Role>;
  /** The share of the rows that is kept out of training. */
  readonly test?: number;
  readonly seconds?: number;
}

export const NO_CHOICES: Choices = { format: {}, roles: new Map() };

/** The level of every interval that the page gives. */
export const LEVEL = 0.9;

export function withRole(choices: Choices, name: string, role: Role | 'label' | undefined): Choices {
  const isSingle = role === 'key' || role === 'group';
  const roles = new Map([...choices.roles].filter(([other, own]) => other !== name && !(isSingle && own === role)));
  if (role === 'label') return { ...choices, roles, label: name, task: undefined };
  return { ...choices, roles: role ? roles.set(name, role) : roles };
}

export const withoutUndefined = <Fields extends object>(fields: Fields): Fields =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;

export const fileOptionsOf = ({ sheet: _sheet, ...options }: Format): FileOptions => withoutUndefined(options);

export function datasetOptionsOf({ format, label, task, roles }: Choices): DatasetOptions {
  const named = (role: Role): string[] | undefined => {
    const names = [...roles.keys()].filter((name) => roles.get(name) === role);
    return names.length > 0 ? names : undefined;
  };
  return withoutUndefined({
    label,
    task,
    key: named('key')?.[0],
    group: named('group')?.[0],
    numeric: named('number'),
    categorical: named('category'),
    text: named('text'),
    ignore: named('ignored'),
    ...fileOptionsOf(format),
  });
}
