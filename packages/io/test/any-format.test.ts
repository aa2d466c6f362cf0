// One table, written in every format as its usual writer would, means the same from each.
import { utils, write } from '@e965/xlsx';
import { createRandom } from '@pathwise/core/authoring';
import { fitPipeline, openTable } from '@pathwise/io';
import { svm } from '@pathwise/svm-path';
import { expectClose } from '@pathwise/testing';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { expect, it } from 'vitest';

const DAY = 86_400_000;
const clockOf = (minutes) => `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}:00`;
const isoOf = (time) => new Date(time).toISOString().slice(0, 10);

/** For each kind of column: a random value, its text, and its cell in a workbook, ARFF type and Parquet value where those differ. */
const KINDS = {
  size: { draw: (random) => Number((10 ** random.integer(4) * (3 + random.normal())).toPrecision(5)), arff: 'numeric' },
  count: { draw: (random) => random.integer(9), arff: 'numeric' },
  town: { draw: (random) => ['Zürich', 'St. Gallen', 'Genf, Stadt', 'O"Brien'][random.integer(4)] },
  region: { draw: (random) => ['EU', 'NA', 'AS', 'SA'][random.integer(4)], isWhole: true },
  member: { draw: (random) => random.integer(2) === 0 },
  zip: {
    draw: (random) => 501 + 9000 * random.integer(4),
    text: (zip) => String(zip).padStart(5, '0'),
    cell: (v) => ({ t: 'n', v, z: '00000' }),
  },
  share: {
    draw: (random) => 5 + random.integer(90),
    text: (share) => `${share}%`,
    cell: (share) => ({ t: 'n', v: share / 100, z: '0%' }),
  },
  worked: {
    draw: (random) => 600 + random.integer(2400),
    text: clockOf,
    cell: (minutes) => ({ t: 'n', v: minutes / 1440, z: '[h]:mm:ss' }),
  },
  seen: {
    draw: (random) => (19_000 + random.integer(800)) * DAY,
    text: isoOf,
    cell: (time) => ({ t: 'n', v: time / DAY + 25_569, z: 'dd/mm/yyyy' }),
    typed: (time) => new Date(time),
    arff: 'date "yyyy-MM-dd"',
  },
  note: {
    draw: (random) =>
      Array.from({ length: 5 }, () => ['good', 'bad', 'late', 'food', 'très', 'room'][random.integer(6)]).join(' '),
  },
  label: { draw: (random) => ['NA', 'EU', 'OC'][random.integer(3)], isWhole: true },
};

function drawTable(seed) {
  const random = createRandom(seed);
  const names = [...random.shuffle(Object.keys(KINDS).slice(0, -1)).slice(0, 4 + random.integer(7)), 'label'];
  const valueOf = ({ draw, isWhole }) => (!isWhole && random.uniform() < 0.06 ? null : draw(random));
  return {
    names,
    rows: Array.from({ length: 30 + random.integer(40) }, () => names.map((name) => valueOf(KINDS[name]))),
  };
}

function formatsOf({ names, rows }) {
  const mapped = (cellOf) =>
    rows.map((row) => row.map((value, k) => (value === null ? null : cellOf(KINDS[names[k]], value))));
  const texts = mapped((kind, value) => String(kind.text?.(value) ?? value));
  const typed = mapped((kind, value) => kind.typed?.(value) ?? kind.text?.(value) ?? value);
  const records = typed.map((row) => Object.fromEntries(row.map((value, k) => [names[k], value])));
  const separated = (lines, separator) =>
    lines.map((row) => row.map((cell) => `"${(cell ?? '').replaceAll('"', '""')}"`).join(separator)).join('\r\n');
  const book = utils.book_new();
  utils.book_append_sheet(
    book,
    utils.aoa_to_sheet([names, ...mapped((kind, value) => kind.cell?.(value) ?? value)]),
    'Data',
  );
  const attributes = names.map((name) => `@attribute ${name} ${KINDS[name].arff ?? 'string'}\n`);
  const quoted = texts.map((row) => `${row.map((cell) => (cell === null ? '?' : `'${cell}'`))}\n`);
  return {
    csv: separated([names, ...texts], ','),
    european: Buffer.from(
      `\uFEFF${separated([names, ...texts.map((row) => row.map((cell, k) => (names[k] === 'size' ? cell?.replace('.', ',') : cell)))], ';')}`,
      'utf16le',
    ),
    json: JSON.stringify(records),
    lines: records.map((record) => JSON.stringify(record)).join('\n'),
    arff: `@relation table\n${attributes.join('')}@data\n${quoted.join('')}`,
    xlsx: new Uint8Array(write(book, { type: 'array' })),
    parquet: new Uint8Array(
      parquetWriteBuffer({
        columnData: names.map((name, k) => ({
          name,
          data: typed.map((row) => row[k]),
          ...(name === 'size' && { type: 'DOUBLE' }),
        })),
      }),
    ),
    records,
  };
}

it.each([1, 2, 3, 4, 5, 6])('a model trained on one format answers alike from any other (seed %i)', async (seed) => {
  const table = drawTable(seed);
  const formats = await Promise.all(
    Object.entries(formatsOf(table)).map(async ([format, contents]) => [
      format,
      Array.isArray(contents) ? contents : await openTable(contents),
    ]),
  );
  let expected;
  for (const [trained, training] of formats) {
    const { pipeline } = fitPipeline(svm, training, { calibrate: true });
    for (const [format, later] of formats) {
      const probabilities = pipeline.probabilities(format === 'records' ? later : pipeline.read(later).X);
      expect([pipeline.model.classes, probabilities.length]).toEqual([['EU', 'NA', 'OC'], table.rows.length]);
      const scores = pipeline.model.pairScores(
        pipeline.transform(format === 'records' ? later : pipeline.read(later).X),
      );
      expectClose([scores, probabilities], (expected ??= [scores, probabilities]), 1e-9, `${trained}, then ${format}`);
    }
  }
});
