/** From `from` to `to` the score is score + slope · d + curvature · d², with d = value − from. */
export interface CurvePiece {
  /** The value at which it starts. */
  readonly from: number;
  /** The value at which it ends: `from` itself in a sampled curve. */
  readonly to: number;
  /** At `from`. */
  readonly score: number;
  /** At `from`. */
  readonly slope: number;
  /** Half the second derivative. */
  readonly curvature: number;
}

export type Range = readonly [number, number];

/** Steps closer together than this share of their value differ only by rounding, and are one step. */
const SAME_STEP = 1e-9;
const SAME_KNOT = 1e-11;
/** A jump of the scores is given an interval of its own, which reaches this share of its value to each side. */
const JUMP_REACH = 1e-7;

export const reachOf = (value: number): number => JUMP_REACH * (Math.abs(value) || JUMP_REACH);

export const flatPiece = (from: number, to: number, score: number): CurvePiece => ({
  from,
  to,
  score,
  slope: 0,
  curvature: 0,
});

export function scoreOn({ from, score, slope, curvature }: CurvePiece, value: number): number {
  if (slope === 0 && curvature === 0) return score;
  return score + (value - from) * (curvature === 0 ? slope : slope + (value - from) * curvature);
}

/** The same polynomial on another interval. */
function restrict(piece: CurvePiece, from: number, to: number): CurvePiece {
  const { slope, curvature } = piece;
  return { from, to, score: scoreOn(piece, from), slope: slope + 2 * curvature * (from - piece.from), curvature };
}

export function clip(pieces: readonly CurvePiece[], [from, to]: Range): CurvePiece[] {
  return pieces
    .filter((piece) => piece.to > from && piece.from < to)
    .map((piece) => restrict(piece, Math.max(from, piece.from), Math.min(to, piece.to)));
}

/** The last piece that starts at or before the value. */
export function pieceAt(pieces: readonly CurvePiece[], value: number): CurvePiece {
  let [low, high] = [0, pieces.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (pieces[middle].from <= value) low = middle;
    else high = middle - 1;
  }
  return pieces[low];
}

/** The sum of curves over the same range, added in halves so that many folds cost little. */
export function sumCurves(curves: readonly CurvePiece[][]): CurvePiece[] {
  if (curves.length === 1) return curves[0];
  const half = curves.length >> 1;
  const [left, right] = [sumCurves(curves.slice(0, half)), sumCurves(curves.slice(half))];
  const sum: CurvePiece[] = [];
  for (let i = 0, j = 0; i < left.length && j < right.length;) {
    const [from, to] = [Math.max(left[i].from, right[j].from), Math.min(left[i].to, right[j].to)];
    const [a, b] = [restrict(left[i], from, to), restrict(right[j], from, to)];
    const last = sum.at(-1);
    // Folds that jump at one value do so only up to rounding; between them lies a score that no model has.
    if (last && to - from <= SAME_KNOT * Math.abs(from)) sum[sum.length - 1] = { ...last, to };
    else
      sum.push({ from, to, score: a.score + b.score, slope: a.slope + b.slope, curvature: a.curvature + b.curvature });
    if (left[i].to === to) i++;
    if (right[j].to === to) j++;
  }
  return sum;
}

export const isSameScore = (a: number, b: number): boolean =>
  Math.abs(a - b) <= 1e-12 * Math.max(Math.abs(a), Math.abs(b));

/** Builds a step function from the score after each of some changes, given in order. */
export function createSteps([first, last]: Range): { add(at: number, score: number): void; finish(): CurvePiece[] } {
  const [starts, scores] = [[first], [NaN]];
  let latest = first;
  return {
    add(at, score) {
      if (at >= last * (1 - Math.sign(last) * SAME_STEP) && at > first) return;
      if (at - latest > SAME_STEP * Math.abs(at)) latest = at;
      if (starts.at(-1) === latest) [starts, scores].forEach((list) => list.pop());
      if (scores.length > 0 && isSameScore(scores[scores.length - 1], score)) return;
      starts.push(latest);
      scores.push(score);
    },
    finish: () => starts.map((from, k) => flatPiece(from, starts[k + 1] ?? last, scores[k])),
  };
}

/** Four numbers a piece, for sending. */
export function unpackPieces(packed: Float64Array, end: number, divisor: number): CurvePiece[] {
  return Array.from({ length: packed.length / 4 }, (_, k) => ({
    from: packed[4 * k],
    to: packed[4 * k + 4] ?? end,
    score: packed[4 * k + 1] / divisor,
    slope: packed[4 * k + 2] / divisor,
    curvature: packed[4 * k + 3] / divisor,
  }));
}
