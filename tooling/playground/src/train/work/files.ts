// Taking in a file, and saying how it is understood.
import { PathwiseError } from '@pathwise/core';
import { type Column, type Dataset, openTable, readDataset, type Sheet, tagFormatIn } from '@pathwise/io';
import { checkLimit, LIMITS, previewOf } from '@pathwise/io/internal';
import { type Choices, datasetOptionsOf, fileOptionsOf, type Format } from '../choices.js';

/** The page keeps every file and model in this form, so that ending the worker loses nothing. The id names its contents. */
export interface Stored {
  readonly id: number;
  readonly name: string;
  readonly blob: Blob;
}

export interface ColumnView {
  readonly name: string;
  /** Its first cells, as written. */
  readonly cells: readonly string[];
  /** Absent if the file cannot be read with the present choices. */
  readonly role?: Column['role'] | 'key' | 'group';
  readonly detail?: string;
}

export interface Understanding {
  /** A LIBSVM file has none. */
  readonly columns: readonly ColumnView[];
  readonly rows?: number;
  readonly task?: Dataset['task'];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** Why the file cannot be read with the present choices. */
  readonly problem?: string;
}

const PREVIEW_ROWS = 20;
export const NO_TAGS = 'This page takes one label for each row. For tags, use the command or a program.';

export const store = (name: string, parts: BlobPart[]): Stored => ({ id: Math.random(), name, blob: new Blob(parts) });
export const bytesOf = async (blob: Blob): Promise<Uint8Array<ArrayBuffer>> => new Uint8Array(await blob.arrayBuffer());

async function isModel(blob: Blob): Promise<boolean> {
  // Without its zero bytes, UTF-16 reads as ASCII.
  const start = (await blob.slice(0, 4096).text()).replaceAll('\0', '');
  return /^\W*\{[^[]*"format"\s*:\s*"pathwise-/.test(start);
}

async function gunzipped(blob: Blob): Promise<Blob> {
  let size = 0;
  const limited = new TransformStream<Uint8Array, Uint8Array>({
    transform: (chunk, controller) =>
      (size += chunk.length) > LIMITS.bytes ? controller.terminate() : controller.enqueue(chunk),
  });
  const unpacked = await new Response(blob.stream().pipeThrough(new DecompressionStream('gzip')).pipeThrough(limited))
    .blob()
    .catch((cause) => {
      throw new PathwiseError('INVALID_FILE', 'The gzipped file is damaged or cut short. Compress it again.', {
        cause,
      });
    });
  checkLimit(size, LIMITS.bytes, 'bytes after decompression');
  return unpacked;
}

/** Copies a file, which may change on its disk, and tells a saved model from data. */
export async function take(file: File): Promise<{ stored: Stored; isModel: boolean }> {
  const start = await bytesOf(file.slice(0, 2)).catch((cause) => {
    throw new PathwiseError('UNAVAILABLE', 'It cannot be opened. If it is a folder, choose a file in it.', { cause });
  });
  const blob = start[0] === 0x1f && start[1] === 0x8b ? await gunzipped(file) : file;
  const isSaved = await isModel(blob);
  if (!isSaved) checkLimit(blob.size, LIMITS.bytes, 'bytes');
  return { stored: store(file.name, [await bytesOf(blob)]), isModel: isSaved };
}

interface Opened {
  readonly table: Uint8Array | string | Sheet;
  readonly preview: ReturnType<typeof previewOf>;
}

export async function open({ blob }: Stored, format: Format): Promise<Opened> {
  const table = await openTable(await bytesOf(blob), { sheet: format.sheet });
  return { table, preview: previewOf(table, fileOptionsOf(format), PREVIEW_ROWS) };
}

let latest: { key: string; opened: Opened; options?: string; dataset?: Dataset } | undefined;

/** The latest file is kept, so that a correction does not unpack it again, nor training read it again. */
async function openTraining(file: Stored, format: Format): Promise<NonNullable<typeof latest>> {
  const key = JSON.stringify([file.id, format]);
  if (latest?.key !== key) latest = { key, opened: await open(file, format) };
  return latest;
}

export async function readTraining(file: Stored, choices: Choices): Promise<Dataset> {
  const [kept, options] = [await openTraining(file, choices.format), datasetOptionsOf(choices)];
  if (kept.options === JSON.stringify(options) && kept.dataset) return kept.dataset;
  kept.dataset = readDataset(kept.opened.table, options);
  kept.options = JSON.stringify(options);
  return kept.dataset;
}

function detailOf(column: Column, { task, y }: Dataset): string {
  const count = (size: number, one: string, many: string): string => `${size} ${size === 1 ? one : many}`;
  return [
    column.role === 'label' && task !== 'regression' && count(new Set(y).size, 'class', 'classes'),
    column.role === 'category' && count(column.categories.length, 'category', 'categories'),
    column.role === 'category' && column.hasOther && 'some rare ones',
    column.role === 'text' && count(column.words.length, 'word', 'words'),
    'unit' in column && column.unit && `in ${column.unit}`,
    column.hasGaps && 'has gaps',
  ]
    .filter(Boolean)
    .join(', ');
}

/** Throws if the file is no table at all. Any other problem comes back beside the columns, where it can be corrected. */
export async function understand(file: Stored, choices: Choices): Promise<Understanding> {
  const { names, rows } = (await openTraining(file, choices.format)).opened.preview;
  const written = names.map((name, k) => ({ name, cells: rows.map((row) => row[k] ?? '') }));
  try {
    const dataset = await readTraining(file, choices);
    const { schema, task, notes, warnings = [] } = dataset;
    const problem = tagFormatIn(schema) && `The label is a list of tags. ${NO_TAGS}`;
    const columns = (schema.columns ?? []).map((column, k): ColumnView => {
      const { name, role } = column;
      const use = name === schema.key?.name ? 'key' : name === schema.split?.group ? 'group' : role;
      return {
        cells: written[k]?.cells ?? [],
        name,
        role: role === 'ignored' ? use : role,
        detail: detailOf(column, dataset),
      };
    });
    return { columns, rows: dataset.y.length, task, notes, warnings, problem };
  } catch (error) {
    if (names.length < 2 || rows.length === 0) throw error;
    return { columns: written, notes: [], warnings: [], problem: (error as Error).message };
  }
}
