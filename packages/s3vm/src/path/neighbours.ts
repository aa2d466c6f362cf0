import type { RunControls } from '@pathwise/core';
import { checkpoint, type Problem, rowToJSON, type TrainingSet } from '@pathwise/core/authoring';
import type { ResolvedKernel } from '@pathwise/kernel-machine';
import { kernelMatrix } from '@pathwise/kernel-machine/authoring';
import { addMultiple, innerProduct } from '@pathwise/linalg';
import type { S3vmOptions } from './options.js';

/** Equal rows are one node. They would otherwise be each other's only neighbours, and every boundary would seem a gap. */
export interface Graph {
  /** For each row, the position of the row that stands for it. */
  readonly nodes: readonly number[];
  /** From each node to its nearest. Rows without weight have none. */
  readonly edges: readonly { readonly from: number; readonly to: number; readonly weight: number }[];
}

/** Fewer split a cluster into pieces, and more bridge the gaps between clusters. */
const NEIGHBOURS = 8;
/** An edge weighs exp(−this · its squared length over that of its node's longest), so that one across a gap counts little. */
const FALL = 4;
const ROWS_TOGETHER = 128;
/** The share of a row's value that comes from its neighbours (α of Zhou et al. 2004). */
const SPREAD = 0.999;
/** The system's condition is at most 2 / (1 − SPREAD), so conjugate gradients need about 700 steps for this. */
const [RESIDUAL, MOST_STEPS] = [1e-13, 1200];
/** A spread value below this share of the largest is the solver's error. */
const UNREACHED = 1e-10;

/** For each row with weight, the position of the first such row that equals it. */
function firstEquals({ rows, weights }: TrainingSet): number[] {
  const firsts = new Map<string, number>();
  return rows.map((row, position) => {
    if (weights[position] === 0) return position;
    const key = JSON.stringify(rowToJSON(row));
    if (!firsts.has(key)) firsts.set(key, position);
    return firsts.get(key) as number;
  });
}

/** The nearest rows by the distance in the kernel's feature space. It takes the whole kernel matrix, a few rows at a time. */
export function neighbourGraph(problem: Problem<S3vmOptions>, controls: RunControls): Graph {
  const { set, options } = problem;
  const nodes = firstEquals(set);
  const positions = nodes.filter((node, position) => node === position && set.weights[position] > 0);
  const rows = positions.map((position) => set.rows[position]);
  const kernel = options.kernel as ResolvedKernel;
  const squares = new Float64Array(rows.length);
  const nearest = rows.map((): { to: number; distance: number }[] => []);
  const offer = (from: number, to: number, distance: number): void => {
    const list = nearest[from];
    if (list.length === NEIGHBOURS && distance >= list[NEIGHBOURS - 1].distance) return;
    let at = list.length;
    while (at > 0 && list[at - 1].distance > distance) at--;
    list.splice(at, 0, { to, distance });
    if (list.length > NEIGHBOURS) list.pop();
  };
  for (let first = 0; first < rows.length; first += ROWS_TOGETHER) {
    checkpoint(controls, { fraction: 0, steps: 0 });
    const end = first + ROWS_TOGETHER;
    kernelMatrix(kernel, rows.slice(0, end), rows.slice(first, end), set.width, problem).forEach((values, k) => {
      const row = first + k;
      squares[row] = values[row];
      for (let other = 0; other < row; other++) {
        const distance = squares[row] + squares[other] - 2 * values[other];
        offer(row, other, distance);
        offer(other, row, distance);
      }
    });
  }
  const edges = nearest.flatMap((list, from) =>
    list.map(({ to, distance }) => {
      const share = distance > 0 ? distance / list[list.length - 1].distance : 0;
      return { from: positions[from], to: positions[to], weight: Math.exp(-FALL * share) };
    }),
  );
  return { nodes, edges };
}

/** The side that the sources give each row, by (I − SPREAD · D^−½ W D^−½) v = D^−½ sources. It is 0 where none reaches. */
export function spreadSides({ nodes, edges }: Graph, ofRows: Float64Array): Int8Array {
  const sources = new Float64Array(nodes.length);
  nodes.forEach((node, position) => (sources[node] += ofRows[position]));
  const degrees = new Float64Array(sources.length);
  for (const { from, to, weight } of edges) for (const end of [from, to]) degrees[end] += weight;
  // Sources that sum to zero then have no part along √degrees, which would swamp all else.
  degrees.forEach((degree, node) => degree > 0 && (sources[node] /= Math.sqrt(degree)));
  const strengths = edges.map(({ from, to, weight }) => (SPREAD * weight) / Math.sqrt(degrees[from] * degrees[to]));
  const times = (vector: Float64Array): Float64Array => {
    const product = vector.slice();
    for (let k = 0; k < edges.length; k++) {
      const { from, to } = edges[k];
      product[from] -= strengths[k] * vector[to];
      product[to] -= strengths[k] * vector[from];
    }
    return product;
  };

  let [values, residual, direction]: Float64Array[] = [new Float64Array(sources.length), sources, sources];
  let square = innerProduct(sources, sources);
  for (let step = 0, goal = RESIDUAL ** 2 * square; step < MOST_STEPS && square > goal; step++) {
    const image = times(direction);
    const length = square / innerProduct(direction, image);
    values = addMultiple(values, length, direction);
    residual = addMultiple(residual, -length, image);
    const next = innerProduct(residual, residual);
    [direction, square] = [addMultiple(residual, next / square, direction), next];
  }
  const least = UNREACHED * values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
  return Int8Array.from(nodes, (node) => (Math.abs(values[node]) > least ? Math.sign(values[node]) : 0));
}

/** The share of the edges that join rows of different sides. */
export function cutShare({ edges }: Graph, sides: Int8Array): number {
  return edges.filter(({ from, to }) => sides[from] !== sides[to]).length / Math.max(1, edges.length);
}
