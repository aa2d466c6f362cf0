// A label that is a list of tags is held as one text: the JSON of its distinct tags, in order.

/** How a label of tags is written. */
export interface TagFormat {
  /** What parts the tags in a cell. Left out if cells are lists. */
  readonly separator?: string;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;
const LIST = new RegExp(String.raw`^\[\s*(?:(?:${QUOTED})\s*(?:,\s*|(?=\])))*\]$`);

/** The items of a list of strings as JSON or Python writes it. Undefined for any other text. */
export function splitList(cell: string): string[] | undefined {
  if (!LIST.test(cell)) return undefined;
  try {
    return JSON.parse(cell);
  } catch {
    return cell.match(new RegExp(QUOTED, 'g'))?.map((item) => item.slice(1, -1).replace(/\\(.)/g, '$1'));
  }
}

/** The label that stands for these tags. */
export const labelOfTags = (tags: readonly string[]): string =>
  JSON.stringify([...new Set(tags.map((tag) => tag.normalize('NFC').trim()))].filter(Boolean).sort());

/** The label of a cell that is not missing. Text that is no list is one tag. */
export const labelOfCell = (cell: string, { separator }: TagFormat): string =>
  labelOfTags(splitList(cell) ?? (separator ? cell.split(separator) : [cell]));

/** The inverse of `labelOfTags`. */
export const tagsOfLabel = (label: string): string[] => JSON.parse(label);
