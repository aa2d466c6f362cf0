import { createPool, Worker } from '@pathwise/select/workers';
import { svm } from '@pathwise/svm-path';
import { draw, makeSpirals } from './spirals.js';

const pool = createPool(() => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));

const find = <Kind extends Element>(selector: string): Kind => document.querySelector(selector) as Kind;
const [train, cancel] = ['#train', '#cancel'].map(find<HTMLButtonElement>);
const [canvas, bar] = [find<HTMLCanvasElement>('canvas'), find<HTMLProgressElement>('progress')];
const status = find('[role=status]');
const makePoints = () => makeSpirals(find<HTMLInputElement>('input').valueAsNumber);

find('form').addEventListener('submit', async (event) => {
  event.preventDefault();
  const { X, y } = makePoints();
  const controller = new AbortController();
  cancel.onclick = () => controller.abort();
  [train.disabled, cancel.disabled, status.textContent] = [true, false, 'Training…'];
  draw(canvas, X, y);
  try {
    const { model, best } = await pool.crossValidate(svm, X, y, {
      search: 'auto',
      signal: controller.signal,
      onProgress: ({ fraction }) => (bar.value = fraction),
    });
    draw(canvas, X, y, (places) => model.predict(places));
    const [C, error] = [model.options.C.toPrecision(2), (100 * best.score).toFixed(1)];
    status.textContent = `C = ${C}, with ${model.supportIds.length} support vectors and ${error}% held-out error.`;
  } catch (error) {
    status.textContent = controller.signal.aborted ? 'Cancelled.' : (error as Error).message;
    bar.value = 0;
  }
  [train.disabled, cancel.disabled] = [false, true];
});

const { X, y } = makePoints();
draw(canvas, X, y);
