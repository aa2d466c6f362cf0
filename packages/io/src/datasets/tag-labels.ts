// A label that is a list gives a model for each tag, where its combinations would otherwise be taken for classes.
import {
  type Cells,
  labelOfCell,
  labelOfTags,
  type Schema,
  splitList,
  type TagFormat,
} from '@pathwise/predict/internal';
import { placeOf, type Table } from '../tables/table.js';

/** `asked` is the option `tags`. Without it, some row must have a list of several. */
export function tagFormatOf(
  { records, names }: Table,
  position: number,
  asked: string | boolean | undefined,
): TagFormat | undefined {
  if (typeof asked === 'string') return { separator: asked };
  const hasSeveral = (record: Table['records'][number]): boolean =>
    ((record.lists?.get(names[position]) ?? splitList(record.cell(position)))?.length ?? 0) > 1;
  return (asked ?? records.some(hasSeveral)) ? {} : undefined;
}

/** Each row's tags as one label. An empty list is a label, and so is an empty cell where a separator parts the tags. */
export function tagCells(table: Table, position: number, rows: readonly number[], format: TagFormat): Cells {
  const { records, names, isMissing } = table;
  const cells = rows.map((row) => {
    const [list, cell] = [records[row].lists?.get(names[position]), records[row].cell(position)];
    if (list) return labelOfTags(list);
    return isMissing(cell, position) && (cell !== '' || !format.separator) ? '' : labelOfCell(cell, format);
  });
  return {
    kind: { name: names[position], role: 'category' },
    cells,
    placeOf: (row) => placeOf(table, records[rows[row]], position),
  };
}

/** How the label's tags are written, or undefined if it has none. */
export const tagFormatIn = ({ columns }: Schema): TagFormat | undefined =>
  columns?.flatMap((column) => (column.role === 'label' ? [column.tags] : []))[0];
