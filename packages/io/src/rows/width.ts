import type { Row } from '@pathwise/core';
import { isSparseRow } from '@pathwise/core/authoring';

/** The fewest features that hold these rows, and at least 1. */
export const widthOf = (rows: readonly Row[]): number =>
  rows.reduce((width, row) => Math.max(width, isSparseRow(row) ? (row.indices.at(-1) ?? 0) + 1 : row.length), 1);
