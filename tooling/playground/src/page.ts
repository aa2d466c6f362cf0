import type { Label, Learner, Path } from '@pathwise/core';
import { type Figure, type ModelFigureOptions, plotModel, plotPath } from '@pathwise/plot';
import { createPool } from '@pathwise/select/workers';
import { DATA_SETS, type DataSet } from './data-sets.js';
import { type Choice, KERNELS, LEARNERS } from './learners.js';
import { setsOf, valueAt } from './reading.js';

const PICTURE = { width: 600, height: 520 };
/** A click within this many pixels of a point removes it. */
const REACH = 8;

const element = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
const [learnerList, dataList, kernelList, classList] = ['learner', 'data', 'kernel', 'class'].map(
  element<HTMLSelectElement>,
);
const slider = element<HTMLInputElement>('slider');
const pool = createPool(() => new Worker('worker.js', { type: 'module' }), { threads: 1 });

let data: DataSet;
let classes: Label[] = [];
let extent: ModelFigureOptions['extent'];
let figure: Figure | undefined;
/** The latest path. `frame` is where it starts and ends, as shares of its picture's width. */
let traced: { path: Path; choice: Choice; data: DataSet; frame: readonly number[] } | undefined;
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
  element('model').style.opacity = '0.35';
}

/** Draws the model at the slider. */
function show(): void {
  if (!traced) return;
  const { path, choice, frame } = traced;
  const share = slider.valueAsNumber / Number(slider.max);
  const value = valueAt(path, choice, share);
  element('cursor').style.left = `${100 * (frame[0] + share * (frame[1] - frame[0]))}%`;
  element('value').textContent = slider.ariaValueText = `${choice.symbol} = ${Number(value.toPrecision(3))}`;
  try {
    const model = path.at(value);
    const sets = setsOf(model, path);
    const names = [...new Set(sets)].filter((name) => name !== null).sort();
    element('sets').textContent = names
      .map((name) => `${name} ${sets.filter((set) => set === name).length}`)
      .join(' · ');
    const { X, y, axes } = (drawn = traced.data);
    figure = plotModel(model, X, y, { ...PICTURE, sets, extent, featureNames: axes, targetName: axes[1] });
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
    const picture = plotPath(path, { ...PICTURE, featureNames: data.axes });
    element('path').replaceChildren(picture);
    const frame = Array.from(picture.scale('x')?.range ?? [], (pixel: number) => pixel / PICTURE.width);
    traced = { path, choice, data, frame };
    show();
  } catch (error) {
    if (signal.aborted) return;
    fail(error);
  }
  document.body.ariaBusy = 'false';
}

const placeOf = ({ X, y }: Pick<DataSet, 'X' | 'y'>, row: number): number[] => [X[row][0], X[row][1] ?? y[row]];

function loadData(): void {
  data = DATA_SETS[Number(dataList.value)];
  classes = [...new Set(data.y)].sort();
  const [across, up] = [0, 1].map((axis): [number, number] => {
    const values = data.X.map((_, row) => placeOf(data, row)[axis]);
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
  const before = dataList.value;
  fill(
    dataList,
    DATA_SETS.map(({ name }) => name),
    (index) => kinds.includes(DATA_SETS[index].kind),
  );
  if (dataList.value === before) void trace();
  else loadData();
}

function edit({ clientX, clientY }: MouseEvent): void {
  if (!figure || !extent || drawn?.axes !== data.axes) return;
  const pointer = new DOMPoint(clientX, clientY).matrixTransform(figure.getScreenCTM()?.inverse());
  const [across, up] = [figure.scale('x'), figure.scale('y')];
  const place: number[] = [across?.invert?.(pointer.x), up?.invert?.(pointer.y)];
  if (extent.some(([low, high], axis) => place[axis] < low || place[axis] > high)) return;
  const distances = data.X.map((_, row) => {
    const [x, y] = placeOf(data, row);
    return Math.hypot(across?.apply(x) - pointer.x, up?.apply(y) - pointer.y);
  });
  const nearest = distances.indexOf(Math.min(...distances));
  if (distances[nearest] <= REACH) {
    const y = data.y.toSpliced(nearest, 1);
    if (data.kind === 'regression' ? y.length < 2 : !y.includes(data.y[nearest]))
      return complain('That point must stay: a model needs at least two points, and one of each class.');
    data = { ...data, X: data.X.toSpliced(nearest, 1), y };
  } else if (data.kind === 'regression') data = { ...data, X: [...data.X, [place[0]]], y: [...data.y, place[1]] };
  else data = { ...data, X: [...data.X, place], y: [...data.y, classes[Number(classList.value)]] };
  void trace();
}

learnerList.addEventListener('change', chooseLearner);
dataList.addEventListener('change', loadData);
kernelList.addEventListener('change', trace);
slider.addEventListener('input', show);
element('reset').addEventListener('click', loadData);
element('model').addEventListener('click', edit);

fill(
  learnerList,
  LEARNERS.map(({ name }) => name),
);
fill(
  kernelList,
  KERNELS.map(({ name }) => name),
);
chooseLearner();
