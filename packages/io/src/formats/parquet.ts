import type { Compressors, FileMetaData } from 'hyparquet';
import { checkLimit, LIMITS } from '../limits.js';
import { sheetOfObjects } from './objects.js';
import { checkSheetSize, type Sheet } from './sheet.js';

type Inflate = (input: Uint8Array, output: Uint8Array) => Uint8Array;

/** Each page inflates into a buffer of the size that it declares, and all together must keep to the limit. */
async function boundedCompressors(codecs: ReadonlySet<string | undefined>): Promise<Compressors> {
  const [{ snappyUncompress }, { gunzipSync }] = await Promise.all([import('hyparquet'), import('fflate')]);
  const inflaters: Record<string, Inflate> = {
    SNAPPY: (input, output) => (snappyUncompress(input, output), output),
    GZIP: (input, out) => gunzipSync(input, { out }),
  };
  if (['ZSTD', 'BROTLI', 'LZ4', 'LZ4_RAW'].some((codec) => codecs.has(codec))) {
    const rare = await import('hyparquet-compressors');
    inflaters.ZSTD = (input, output) => (rare.decompressZstd(input, output), output);
    inflaters.BROTLI = (input, { length }) => rare.decompressBrotli(input, length);
    inflaters.LZ4 = (input, { length }) => rare.decompressLz4(input, length);
    inflaters.LZ4_RAW = (input, { length }) => rare.decompressLz4Raw(input, length);
  }
  let total = 0;
  const bounded =
    (inflate: Inflate) =>
    (input: Uint8Array, length: number): Uint8Array => {
      checkLimit((total += length), LIMITS.bytes, 'bytes after decompression');
      return inflate(input, new Uint8Array(length));
    };
  return Object.fromEntries(Object.entries(inflaters).map(([codec, inflate]) => [codec, bounded(inflate)]));
}

/** pandas stores an index with no name as a column, after the others. */
const PANDAS_INDEX = /^__index_level_\d+__$/;

function checkDeclaredSize({ num_rows, row_groups }: FileMetaData): void {
  const chunks = row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data));
  const sum = (values: readonly (bigint | undefined)[]): number =>
    values.reduce((total, value) => total + Number(value ?? 0), 0);
  checkSheetSize(
    Math.max(Number(num_rows), sum(row_groups.map((group) => group.num_rows))),
    row_groups[0]?.columns.length ?? 0,
  );
  checkLimit(sum(chunks.map((chunk) => chunk?.num_values)), LIMITS.cells, 'cells');
  checkLimit(sum(chunks.map((chunk) => chunk?.total_uncompressed_size)), LIMITS.bytes, 'bytes after decompression');
}

export async function readParquet(bytes: Uint8Array): Promise<Sheet> {
  const { parquetMetadata, parquetRead, parquetSchema } = await import('hyparquet');
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file);
  checkDeclaredSize(metadata);
  const codecs = new Set(
    metadata.row_groups.flatMap(({ columns }) => columns.map(({ meta_data }) => meta_data?.codec)),
  );
  const compressors = await boundedCompressors(codecs);
  const declared = parquetSchema(metadata)
    .children.map(({ element }) => element.name)
    .filter((name) => !PANDAS_INDEX.test(name));
  const rows: Record<string, unknown>[] = [];
  for (const group of metadata.row_groups) {
    const start = rows.length;
    const part = { ...metadata, row_groups: [group], num_rows: group.num_rows };
    // One at a time: a fault in a later column would leave the reads of earlier ones to fail unheard, and end the process.
    for (const name of declared) {
      const onComplete = (values: unknown[][]): void =>
        values.forEach(([value], row) => ((rows[start + row] ??= Object.create(null))[name] = value));
      await parquetRead({ file, metadata: part, compressors, columns: [name], onComplete });
    }
  }
  const sheet = sheetOfObjects(rows, { description: 'Parquet', unit: 'Row' });
  // An object lists names that are numbers first, but the last column is the label by default.
  const { names = [] } = sheet;
  const rankOf = (name: string): number => declared.findIndex((top) => name === top || name.startsWith(`${top}.`));
  const ranks = names.map((name) => (declared.includes(name) ? declared.indexOf(name) : rankOf(name)));
  const order = [...names.keys()].sort((a, b) => ranks[a] - ranks[b]);
  const records = sheet.records.map(({ line, cells }) => ({ line, cells: order.map((column) => cells[column]) }));
  return { ...sheet, names: rows.length > 0 ? order.map((column) => names[column]) : declared, records };
}
