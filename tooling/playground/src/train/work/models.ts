// Opening, saving and changing a model.
import { load } from '@pathwise/auto';
import type { RunControls } from '@pathwise/core';
import {
  type Changes,
  type Column,
  type HeldOutScores,
  type Pipeline,
  savedFromBytes,
  savedToPieces,
  TagPipeline,
} from '@pathwise/io';
import { parseKeys } from '@pathwise/io/internal';
import { fileOptionsOf, type Format } from '../choices.js';
import { bytesOf, NO_TAGS, open, store, type Stored } from './files.js';

/** A column that the model reads. */
export interface Field {
  readonly name: string;
  readonly role: Column['role'];
  readonly unit?: string;
  readonly categories?: readonly string[];
  /** A usual cell. */
  readonly typical: string;
}

export interface Summary {
  readonly label?: string;
  readonly key?: string;
  readonly task: Pipeline['task'];
  readonly learner: string;
  readonly classCount: number;
  /** The rows that it holds and can change: none, if it is compact. */
  readonly rows: number;
  readonly firstKeys: readonly (string | number)[];
  readonly heldOut?: HeldOutScores;
  readonly hasProbabilities: boolean;
  readonly hasIntervals: boolean;
  /** Absent where features go by position. */
  readonly fields?: readonly Field[];
}

export interface SavedModel {
  readonly stored: Stored;
  readonly summary: Summary;
}

export type Change<File = Stored> =
  | { readonly kind: 'erase'; readonly keys: string }
  | { readonly kind: 'sync' | 'upsert'; readonly file: File; readonly format: Format; readonly force?: true };

/** With fewer held-out rows there are no intervals of 0.9. */
const FEWEST_RESIDUALS = 9;
const DAY = 864e5;

let latest: { id: number; pipeline: Pipeline } | undefined;

export async function pipelineIn({ id, blob }: Stored): Promise<Pipeline> {
  if (latest?.id === id) return latest.pipeline;
  const pipeline = load(savedFromBytes(await bytesOf(blob)));
  if (pipeline instanceof TagPipeline) throw new Error(`It is a model of tags. ${NO_TAGS}`);
  latest = { id, pipeline };
  return pipeline;
}

function fieldOf(column: Column): Field | [] {
  const { name, role } = column;
  if (role === 'number')
    return { name, role, unit: column.unit, typical: String(Number((column.mean ?? 0).toPrecision(6))) };
  if (role === 'date')
    return { name, role, typical: new Date((column.span?.at(-1) ?? 0) * DAY).toISOString().slice(0, 10) };
  if (role !== 'category') return role === 'text' ? { name, role, typical: '' } : [];
  const { categories, shares = [] } = column;
  return { name, role, categories, typical: categories[Math.max(0, shares.indexOf(Math.max(...shares)))] ?? '' };
}

export function summaryOf({ schema, task, model, keys, hasTable, heldOut, calibration }: Pipeline): Summary {
  return {
    label: schema.columns?.find(({ role }) => role === 'label')?.name,
    key: schema.key?.name,
    task,
    learner: model.learner,
    classCount: model.classes.length,
    rows: hasTable ? keys.length : 0,
    firstKeys: keys.slice(0, 2),
    heldOut,
    hasProbabilities: calibration?.kind === 'probabilities',
    hasIntervals: calibration?.kind === 'intervals' && calibration.residuals.length >= FEWEST_RESIDUALS,
    fields: schema.columns?.flatMap(fieldOf),
  };
}

export function save(name: string, pipeline: Pipeline): SavedModel {
  const stored = store(name, [...savedToPieces(pipeline), '\n']);
  latest = { id: stored.id, pipeline };
  return { stored, summary: summaryOf(pipeline) };
}

/** The copy that only predicts, and how many training rows that still holds. */
export async function compact(model: Stored): Promise<{ blob: Blob; rows: number }> {
  const pipeline = await pipelineIn(model);
  return { blob: new Blob([...savedToPieces(pipeline.compact()), '\n']), rows: pipeline.countCompactRows() };
}

export async function change(
  model: Stored,
  wanted: Change,
  controls: RunControls,
): Promise<SavedModel & { changes: Changes }> {
  const pipeline = await pipelineIn(model);
  let changes: Changes;
  if (wanted.kind === 'erase') changes = pipeline.erase(parseKeys(wanted.keys, pipeline.keys), controls);
  else {
    const { kind, file, format, force } = wanted;
    const rows = pipeline.read((await open(file, format)).table, { ...fileOptionsOf(format), forUpdate: true });
    changes = { ...pipeline[kind](rows, { force, ...controls }), notes: rows.notes, warnings: rows.warnings ?? [] };
  }
  // It is no longer what `model` holds, even if it cannot be saved.
  latest = undefined;
  return { ...save(model.name, pipeline), changes };
}
