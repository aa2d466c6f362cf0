const POINT_COLOURS = ['#0072b2', '#d55e00', '#009e73'];
const REGION_COLOURS = ['#cce3f0', '#f7dfcc', '#ccece3'];
/** The side of a square that gets one prediction, in pixels. */
const CELL = 4;

/** Three noisy arms within [−1, 1]². */
export function makeSpirals(count: number): { X: number[][]; y: number[] } {
  const noise = (): number => 0.15 * (Math.random() - Math.random());
  const y = Array.from({ length: count }, (_, row) => row % 3);
  const X = y.map((arm) => {
    const radius = 0.85 * Math.sqrt(Math.random());
    const angle = 7 * radius + (2 * Math.PI * arm) / 3;
    return [radius * Math.cos(angle) + noise(), radius * Math.sin(angle) + noise()];
  });
  return { X, y };
}

/** Draws the points, and with `predict` the class of every place behind them. */
export function draw(
  canvas: HTMLCanvasElement,
  X: number[][],
  y: number[],
  predict?: (X: number[][]) => number[],
): void {
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  const [half, cells] = [canvas.width / 2, canvas.width / CELL];
  const paint = ([u, v]: number[], side: number, colour: string): void => {
    pen.fillStyle = colour;
    pen.fillRect(Math.round(half * (1 + u) - side / 2), Math.round(half * (1 - v) - side / 2), side, side);
  };
  const centreOf = (cell: number): number => (2 * cell + 1) / cells - 1;
  const places = Array.from({ length: cells ** 2 }, (_, k) => [centreOf(k % cells), centreOf(Math.floor(k / cells))]);
  pen.reset();
  predict?.(places).forEach((label, k) => paint(places[k], CELL, REGION_COLOURS[label]));
  X.forEach((point, row) => paint(point, 3, POINT_COLOURS[y[row]]));
}
