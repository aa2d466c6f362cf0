import type { Label, Learner } from '@pathwise/core';
import { type Figure, type ModelFigureOptions, plotModel } from '@pathwise/plot';
import { createPool } from '@pathwise/select/workers';
import { Chart } from './chart.js';
import { DATA_SETS, type DataSet } from './data-sets.js';
import { KERNELS, LEARNERS } from './learners.js';
import { type Aim, onAim } from './pointing.js';
import { countsAt, type KernelPath, scopeOf, setsAt, type Traced, valueAt } from './reading.js';

const element = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
const [learnerList, dataList, kernelList, classList] = ['learner', 'data', 'kernel', 'class'].map(
  element<HTMLSelectElement>,
);
const slider = element<HTMLInputElement>('slider');
const pool = createPool(() => new Worker('paths-worker.js', { type: 'module' }), { threads: 1 });
const chart = new Chart(element('path'), element('cursor'), (share) => {
  slider.valueAsNumber = share * Number(slider.max);
  show();
});
/** Each data set with the points that were added and removed. */
const edited = [...DATA_SETS];
/** The data sets that were shown, the latest first. */
let visited: number[] = [];

let data: DataSet;
let classes: Label[] = [];
let extent: ModelFigureOptions['extent'];
let figure: Figure | undefined;
let traced: Traced | undefined;
let tracing: AbortController | undefined;
let drawn: DataSet | undefined;

function fill(list: HTMLSelectElement, names: readonly string[], isOffered = (_index: number) => true): void {
  const kept = list.value;
  list.replaceChildren(...names.flatMap((name, index) => (isOffered(index) ? [new Option(name, String(index))] : [])));
  if (kept !== '' && Number(kept) < names.length && isOffered(Number(kept))) list.value = kept;
}

function complain(message: string | undefined): void {
  element('problem').hidden = !message;
  element('problem').textContent = message ?? '';
}

function fail(error: unknown): void {
  complain((error as Error).message);
  element('sets').textContent = 'no model';
  element('model').style.opacity = '0.35';
  if (drawn?.name !== data.name) element('model').replaceChildren();
}

/** Draws the model at the slider. */
function show(): void {
  if (!traced) return;
  const { path, choice } = traced;
  const share = slider.valueAsNumber / Number(slider.max);
  const value = valueAt(traced, share);
  chart.point(share);
  element('value').textContent = slider.ariaValueText = `${choice.symbol} = ${Number(value.toPrecision(3))}`;
  try {
    const model = path.at(value);
    element('sets').textContent = countsAt(traced, value);
    // Drawn at the size at which it is shown, so that its labels keep theirs.
    const width = Math.max(200, element('model').clientWidth);
    const size = { width, height: Math.min(520, width + 80) };
    const sets = setsAt(traced, value);
    const { X, y, axes } = (drawn = traced.data);
    figure = plotModel(model, X, y, { ...size, sets, extent, featureNames: axes, targetName: axes[1] });
    element('model').replaceChildren(figure);
    element('model').style.opacity = '1';
    complain(undefined);
  } catch (error) {
    fail(error);
  }
}

/** Traces the present problem, in place of any that is still being traced. */
async function trace(): Promise<void> {
  tracing?.abort();
  const { signal } = (tracing = new AbortController());
  const choice = LEARNERS[Number(learnerList.value)];
  const options = { ...choice.options, kernel: KERNELS[Number(kernelList.value)].kernel, signal };
  const start = performance.now();
  traced = undefined;
  document.body.ariaBusy = 'true';
  try {
    const path = await pool.path(choice.learner as Required<Learner>, data.X, data.y, options);
    element('status').textContent =
      `${data.X.length} rows; the whole path took ${Math.ceil(performance.now() - start)} ms.`;
    traced = { path: path as KernelPath, choice, data };
    element('scope').textContent = scopeOf(traced);
    chart.draw(traced);
    show();
  } catch (error) {
    if (signal.aborted) return;
    chart.clear();
    for (const id of ['value', 'scope', 'status']) element(id).textContent = '';
    fail(error);
  }
  document.body.ariaBusy = 'false';
}

const placeOf = ({ X, y }: Pick<DataSet, 'X' | 'y'>, row: number): number[] => [X[row][0], X[row][1] ?? y[row]];

function loadData(): void {
  const index = Number(dataList.value);
  const original = DATA_SETS[index];
  data = edited[index];
  visited = [...new Set([index, ...visited])];
  classes = [...new Set(data.y)].sort();
  const [across, up] = [0, 1].map((axis): [number, number] => {
    const values = original.X.map((_, row) => placeOf(original, row)[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return [low - 0.12 * (high - low), high + 0.12 * (high - low)];
  });
  extent = [across, up];
  element('class-choice').hidden = data.kind === 'regression';
  fill(classList, data.kind === 'regression' ? [] : classes.map(String));
  void trace();
}

function chooseLearner(): void {
  const { kinds } = LEARNERS[Number(learnerList.value)];
  const suits = (index: number): boolean => kinds.includes(DATA_SETS[index].kind);
  fill(
    dataList,
    DATA_SETS.map(({ name }) => name),
    suits,
  );
  dataList.value = String(visited.find(suits) ?? dataList.value);
  loadData();
}

function keep(points: DataSet): void {
  data = edited[Number(dataList.value)] = points;
  void trace();
}

function edit(pointer: Aim): void {
  if (!figure || !extent || drawn?.name !== data.name) return;
  const [across, up] = [figure.scale('x'), figure.scale('y')];
  const place: number[] = [across?.invert?.(pointer.x), up?.invert?.(pointer.y)];
  const distances = data.X.map((_, row) => {
    const [x, y] = placeOf(data, row);
    return Math.hypot(across?.apply(x) - pointer.x, up?.apply(y) - pointer.y);
  });
  const nearest = distances.indexOf(Math.min(...distances));
  if (distances[nearest] <= pointer.reach) {
    const y = data.y.toSpliced(nearest, 1);
    if (data.kind === 'regression' ? y.length < 2 : !y.includes(data.y[nearest]))
      return complain('That point must stay: a model needs at least two points, and one of each class.');
    return keep({ ...data, X: data.X.toSpliced(nearest, 1), y });
  }
  if (extent.some(([low, high], axis) => place[axis] < low || place[axis] > high)) return;
  if (data.kind === 'regression') keep({ ...data, X: [...data.X, [place[0]]], y: [...data.y, place[1]] });
  else keep({ ...data, X: [...data.X, place], y: [...data.y, classes[Number(classList.value)]] });
}

learnerList.addEventListener('change', chooseLearner);
dataList.addEventListener('change', loadData);
kernelList.addEventListener('change', trace);
slider.addEventListener('input', show);
element('reset').addEventListener('click', () => keep(DATA_SETS[Number(dataList.value)]));
onAim(element('picture'), element('sight'), edit);
let drawnWidth = 0;
new ResizeObserver(([{ contentRect }]) => {
  if (contentRect.width === drawnWidth) return;
  drawnWidth = contentRect.width;
  requestAnimationFrame(() => {
    if (traced) chart.draw(traced);
    show();
  });
}).observe(element('picture'));

fill(
  learnerList,
  LEARNERS.map(({ name }) => name),
);
fill(
  kernelList,
  KERNELS.map(({ name }) => name),
);
chooseLearner();
