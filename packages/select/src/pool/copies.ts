// A call's input is copied when it is made, so that the caller may change it while the call waits.
import type { RowsInput } from '@pathwise/core';
import { listRows, quote } from '@pathwise/core/authoring';
import { invalidOption } from '../errors.js';
import type { PackedRows } from '../jobs/job.js';
import { sharesMemory } from './runtime.js';

/** The same rows in shared memory, if there is any, so that handing them to a thread does not copy them. */
export function shared<Rows extends PackedRows>(rows: Rows): Rows {
  if (!sharesMemory()) return rows;
  const values = new Float64Array(new SharedArrayBuffer(rows.values.byteLength));
  values.set(rows.values);
  if (!rows.sparse) return { ...rows, values };
  const indices = new Int32Array(new SharedArrayBuffer(rows.sparse.indices.byteLength));
  indices.set(rows.sparse.indices);
  return { ...rows, values, sparse: { ...rows.sparse, indices } };
}

/** Options and batches are never this deep, unless they hold themselves. */
const DEEPEST = 20;

/** A copy that can be posted. Unlike `structuredClone` it takes a Matrix, and the proxies of reactive frameworks. */
export function plainCopy(value: unknown, name: string, depth = 0): unknown {
  if (typeof value === 'function' || typeof value === 'symbol' || depth > DEEPEST)
    throw invalidOption(`Only plain data can go to a worker, and ${quote(name)} is not. Give kernels to serve.`);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Array.from(value, (item) => plainCopy(item, name, depth + 1));
  if (ArrayBuffer.isView(value) && 'slice' in value)
    return Object.getPrototypeOf(Int8Array).prototype.slice.call(value);
  if ('to2DArray' in value) return plainCopy(listRows(value as RowsInput), name, depth + 1);
  if (value instanceof Map || value instanceof Set || value instanceof Date) return structuredClone(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, plainCopy(item, key, depth + 1)]));
}
