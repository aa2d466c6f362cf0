import { quote } from '@pathwise/core/authoring';
import { type Column, type ColumnKind, isFeature, isNumeric, isPlain, type Schema } from '@pathwise/predict/internal';
import { areQuantities, areVersions, isMostlyNumeric, presentCells } from '../columns/roles.js';
import { commonUnit } from '../columns/units.js';
import { labelsOf, learnSchema } from '../features/prepare.js';
import type { Sheet } from '../formats/sheet.js';
import { invalidData } from '../messages.js';
import type { DatasetOptions } from '../read-options.js';
import { isWholeKey } from '../rows/keys.js';
import { checkSourceKeys } from '../rows/row-set.js';
import { placesOf } from '../splits/places.js';
import { recognizeSplit } from '../splits/recognize.js';
import { positionsWhere } from '../statistics.js';
import { isFilled } from '../tables/packed.js';
import { readTable } from '../tables/read-table.js';
import type { Table } from '../tables/table.js';
import type { Dataset, Remarks } from './dataset.js';
import { withFeatures } from './encoded.js';
import { readTrainingLabels } from './labels.js';
import { findLearnerColumns, learnerColumnNotes } from './learner-columns.js';
import { remarkOnTable } from './table-remarks.js';
import { readRoles, type Roles } from './table-roles.js';
import { type Layout, readRows, sourceOf } from './table-rows.js';
import { tagFormatOf } from './tag-labels.js';

/** For records: the type that a field has in all that have it. */
export type TypeOfField = (name: string) => string | undefined;

function layoutOf(table: Table, { roles, forced }: Roles, options: DatasetOptions): Layout {
  const { names } = table;
  const { task = 'auto' } = options;
  const kindOf = (position: number, role: ColumnKind['role'], hasUnit = role === 'number'): ColumnKind => {
    const unit =
      hasUnit && !table.numbersOf(position) && !isPlain(table.records[0].cell(position))
        ? commonUnit(presentCells(table, position))
        : undefined;
    return { name: names[position], role, ...(unit && { unit }) };
  };
  const features = roles.flatMap((role, position) =>
    isFeature({ role } as Column) ? [{ position, kind: kindOf(position, role as ColumnKind['role']) }] : [],
  );
  const [position, weight] = [roles.indexOf('label'), roles.indexOf('weight')];
  // A column that the user gave another role is not the learner's, whatever its name.
  const leftOut = new Set(findLearnerColumns(names, options.ignore?.map(String)).values());
  const rest = {
    features,
    weight: weight < 0 ? undefined : weight,
    others: new Map(
      [...findLearnerColumns(names, options.columns)].filter(([, at]) => roles[at] === 'ignored' && !leftOut.has(at)),
    ),
  };
  if (task === 'novelty') return rest;
  const tags = forced.has(position) ? undefined : tagFormatOf(table, position, options.tags);
  if (tags && (options.precomputed || !['auto', 'classification'].includes(task)))
    throw invalidData(
      `The label ${quote(names[position])} is a list of tags, which needs a classifier and columns. Choose another --learner or --label.`,
    );
  if (tags) return { ...rest, label: { position, kind: kindOf(position, 'category'), isMeasured: false, tags } };
  const cells = presentCells(table, position);
  const isNumber =
    !forced.has(position) &&
    (task === 'regression' || !areVersions(cells)) &&
    (table.numbersOf(position) !== undefined || isMostlyNumeric(cells) || areQuantities(cells));
  const isMeasured = isNumber && (task === 'regression' || (task === 'auto' && new Set(cells).size > 10));
  return {
    ...rest,
    label: { position, kind: kindOf(position, isNumber ? 'number' : 'category', isMeasured), isMeasured },
  };
}

/** The columns before anything is learned from their rows. */
function columnsOf(
  table: Table,
  roles: Roles['roles'],
  { features, label }: Layout,
  kinds: readonly ColumnKind[],
): Column[] {
  const byPosition = new Map(features.map(({ position }, k) => [position, kinds[k]]));
  return roles.map((role, position) => {
    const realValues = role === 'ignored' ? [] : table.marksOf(position);
    const ranks = role === 'label' ? table.declared[position]?.categories : undefined;
    const unit = role === 'label' ? label?.kind.unit : undefined;
    const kind = byPosition.get(position) ?? { name: table.names[position], role, ...(unit && { unit }) };
    const tags = role === 'label' ? label?.tags : undefined;
    return {
      ...kind,
      ...(tags && { tags }),
      ...(realValues.length > 0 && { realValues }),
      ...(ranks && { ranks }),
    } as Column;
  });
}

export function readTrainingTable(
  contents: string | Sheet,
  options: DatasetOptions,
  remarks: Remarks,
  typeOf?: TypeOfField,
): Dataset {
  const { na, precomputed, missing = precomputed ? 'error' : 'mean', task: asked = 'auto' } = options;
  const named = [options.label, options.weight, options.key, ...(options.ignore ?? [])].filter(
    (name) => name && !isNumeric(name),
  );
  const table = readTable(
    contents,
    options,
    remarks.notes,
    (first) => named.some((name) => first.includes(name as string)) || undefined,
  );
  const without = new Set(options.withoutLines);
  const rows = positionsWhere(
    table.records.length,
    (row) => !without.has(table.records[row].line) && isFilled(table.records[row]),
  );
  if (rows.length === 0) throw invalidData('The file has a header and no rows. If that is a row, give --no-header.');

  // What a column is shows best in the whole file: an id stops counting the rows once some are left out.
  const roles = readRoles(table, options, remarks);
  const layout = layoutOf(table, roles, options);
  remarks.notes.push(...learnerColumnNotes(layout.others, options.columns));
  const needsLabel = layout.label !== undefined && !options.unlabelled;
  const remedy = '; or name the column in --categorical or --ignore';
  const read = readRows(table, rows, layout, { ...options, missing, needsLabel, remedy }, remarks);
  if (read.kept.length === 0) {
    const way =
      missing === 'drop' ? 'Use --missing mean, or leave the emptiest columns out with --ignore.' : 'Check --label.';
    throw invalidData(`Every row has a missing value. ${way}`);
  }
  const { position = -1, kind } = layout.label ?? {};
  const isNominal = table.declared[position]?.role === 'category';
  const { labels, task } = layout.label?.tags
    ? { labels: [...read.labels.cells], task: 'classification' as const }
    : readTrainingLabels(
        read.labels,
        {
          task: asked === 'auto' && isNominal ? 'classification' : asked,
          asText:
            kind?.role === 'category' && (roles.forced.has(position) || areVersions(presentCells(table, position))),
          name: kind?.name,
          type: kind && typeOf?.(kind.name),
        },
        remarks,
      );

  const split = precomputed
    ? options.time === true
      ? { time: true as const }
      : {}
    : recognizeSplit(table, roles, read, { labels, task }, options);
  const places = placesOf(
    table,
    read.kept,
    split,
    options,
    (name) => roles.roles[table.names.indexOf(name as string)] === 'date',
  );
  // The columns of a kernel matrix are the model's rows, which change with each update.
  const columns = { ...read.columnsWith(labels, precomputed), ...places };
  const { key } = roles;
  const { source, lines, droppedLines } = sourceOf(table, read.kept, columns, key?.position ?? null);
  const keyName = table.names[key?.position ?? -1];
  const isNumericKey = key && typeOf?.(keyName) !== 'string' && source.keys?.every((own) => isWholeKey(String(own)));
  const template: Schema = {
    ...(!precomputed && {
      columns: columnsOf(table, roles.roles, layout, read.kinds),
      hasHeader: Boolean(table.header),
      na,
    }),
    ...(missing !== 'mean' && !precomputed && { missing }),
    ...(key && {
      key: { name: keyName, ...(key.isGuessed && { isGuessed: true }), ...(isNumericKey && { isNumeric: true }) },
    }),
    ...(Object.keys(split).length > 0 && { split }),
  };
  // A key is guessed only if it names each row.
  if (!key?.isGuessed) checkSourceKeys(source, template);
  const schema = learnSchema(template, source.entries);
  const y = labelsOf(source.entries);
  if (layout.label?.tags) remarks.notes.push('The label is a list of tags, so each tag gets a model of its own.');
  remarkOnTable(schema, source, y, task, remarks);
  const isLeftOut = (line: number): boolean => without.has(line);
  return withFeatures({
    schema,
    source,
    y,
    task,
    lines,
    droppedLines: droppedLines.filter((line) => !isLeftOut(line)),
    ...remarks,
  });
}
