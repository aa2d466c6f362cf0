import type { Design } from './design.js';
import { type Block, lengthIn, type Penalty, type Piece } from './penalty.js';

/** The minimax concave penalty (Zhang 2010), whose slope falls to zero in one straight line. */
export function mcpPieces(concavity: number): Piece[] {
  return [
    { from: 0, to: concavity, level: 1, bend: 1 / concavity },
    { from: concavity, to: Infinity, level: 0, bend: 0 },
  ];
}

/** The smoothly clipped absolute deviation (Fan and Li 2001), which starts as the lasso does. */
export function scadPieces(concavity: number): Piece[] {
  return [
    { from: 0, to: 1, level: 1, bend: 0 },
    { from: 1, to: concavity, level: concavity / (concavity - 1), bend: 1 / (concavity - 1) },
    { from: concavity, to: Infinity, level: 0, bend: 0 },
  ];
}

/** The position of the piece that holds a coefficient of this reach: its size times its column's spread, over the strength. */
export function pieceAt(pieces: readonly Piece[], reach: number): number {
  return pieces.filter(({ to }) => to < reach).length;
}

/** The mean of the spreads of a block's columns. */
export function spreadIn({ spreads }: Design, { columns }: Penalty, { start, end }: Block): number {
  let sum = 0;
  for (let j = start; j < end; j++) sum += spreads[columns[j]];
  return sum / (end - start);
}

/**
 * The lasso and ridge, which may be negative, that agree near w with a concave penalty, but for a constant `offset`.
 * `reliefs` are the shares of each block's strength that they take off. Any other penalty is returned as it is.
 */
export function localPenalty(
  design: Design,
  penalty: Penalty,
  w: Float64Array,
  isActive = (block: Block): boolean => lengthIn(block, w) > 0,
): { local: Penalty; offset: number; reliefs?: Float64Array } {
  const { concave, ...plain } = penalty;
  if (!concave) return { local: penalty, offset: 0 };
  const { pieces, strengths } = concave;
  const local = { ...plain, norm: plain.norm.slice(), ridge: plain.ridge.slice() };
  const reliefs = new Float64Array(strengths.length);
  let offset = 0;
  plain.blocks.forEach((block, b) => {
    const strength = strengths[b];
    if (strength === 0 || !isActive(block)) return;
    const spread = spreadIn(design, penalty, block);
    const position = pieceAt(pieces, (spread * lengthIn(block, w)) / strength);
    reliefs[b] = 1 - pieces[position].level;
    local.norm[b] -= reliefs[b] * strength;
    for (let j = block.start; j < block.end; j++) local.ridge[j] -= (pieces[position].bend * spread) / 2;
    // The penalty is continuous where two pieces meet.
    for (let k = 0; k < position; k++) {
      const [{ to, level, bend }, next] = [pieces[k], pieces[k + 1]];
      offset += (strength ** 2 / spread) * to * (level - next.level - ((bend - next.bend) * to) / 2);
    }
  });
  return { local, offset, reliefs };
}

/** The same penalty, in which each variable of a group whose norm has no weight stands alone. */
function loosened(local: Penalty): Penalty {
  const parts = local.blocks.flatMap((block, b) => {
    const { start, end, group } = block;
    if (local.norm[b] > 0 || end - start === 1) return [{ block, norm: local.norm[b] }];
    return [...local.absolute.subarray(start, end)].map((norm, k) => ({
      block: { start: start + k, end: start + k + 1, group },
      norm,
    }));
  });
  const absolute = local.absolute.slice();
  for (const { block } of parts) if (block.end - block.start === 1) absolute[block.start] = 0;
  return {
    ...local,
    absolute,
    blocks: parts.map(({ block }) => block),
    norm: Float64Array.from(parts, ({ norm }) => norm),
  };
}

/** The local penalty, without the groups that it has let go of. */
export function loosePenalty(design: Design, penalty: Penalty, w: Float64Array): Penalty {
  return loosened(localPenalty(design, penalty, w).local);
}

/** The convex penalty that touches a concave one at w, and is nowhere below it but for a constant. */
export function tangentPenalty(design: Design, penalty: Penalty, w: Float64Array): Penalty {
  const { local } = localPenalty(design, penalty, w);
  const norm = local.norm.map((weight, b) => {
    const block = local.blocks[b];
    return Math.max(0, weight + 2 * (local.ridge[block.start] - penalty.ridge[block.start]) * lengthIn(block, w));
  });
  return loosened({ ...local, norm, ridge: penalty.ridge });
}
