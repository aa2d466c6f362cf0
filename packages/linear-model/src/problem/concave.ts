import type { Design } from './design.js';
import type { Penalty, Piece } from './penalty.js';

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

/**
 * The lasso and ridge, which may be negative, that agree near w with a concave penalty, but for a constant `offset`.
 * Any other penalty is returned as it is.
 */
export function localPenalty(design: Design, penalty: Penalty, w: Float64Array): { local: Penalty; offset: number } {
  const { concave, ...plain } = penalty;
  if (!concave) return { local: penalty, offset: 0 };
  const { pieces, strengths } = concave;
  const local = { ...plain, norm: plain.norm.slice(), ridge: plain.ridge.slice() };
  let offset = 0;
  w.forEach((value, j) => {
    const strength = strengths[j];
    if (value === 0 || strength === 0) return;
    const spread = design.spreads[plain.columns[j]];
    const position = pieceAt(pieces, (spread * Math.abs(value)) / strength);
    local.norm[j] -= (1 - pieces[position].level) * strength;
    local.ridge[j] -= (pieces[position].bend * spread) / 2;
    // The penalty is continuous where two pieces meet.
    for (let k = 0; k < position; k++) {
      const [{ to, level, bend }, next] = [pieces[k], pieces[k + 1]];
      offset += (strength ** 2 / spread) * to * (level - next.level - ((bend - next.bend) * to) / 2);
    }
  });
  return { local, offset };
}
