import { render } from 'lit-html';
import { Session } from './session.js';
import { frameView } from './views/frame.js';

const main = document.querySelector('main') as HTMLElement;
const session = new Session(draw);
let shown: Pick<Session, 'step' | 'message'> = { step: session.step, message: undefined };

function draw(): void {
  const { step, message, job, source, isAnswering } = session;
  render(frameView(session), main);
  const dialog = main.querySelector('dialog') as HTMLDialogElement;
  if (job && !dialog.open) dialog.showModal();
  if (!job) dialog.close();
  document.body.ariaBusy = String(Boolean(job || isAnswering || (step === 'columns' && source?.isStale)));
  if (step !== shown.step) main.querySelector<HTMLElement>('h2[tabindex]')?.focus({ preventScroll: true });
  if (step !== shown.step || (message && message !== shown.message)) scrollTo({ top: 0 });
  shown = { step, message };
}

// A file that misses every drop zone would otherwise replace the page.
addEventListener('dragover', (event) => {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  document.body.classList.add('dragging');
});
addEventListener('dragleave', () => document.body.classList.remove('dragging'));
addEventListener('drop', (event) => {
  const [file] = event.dataTransfer?.files ?? [];
  document.body.classList.remove('dragging');
  if (!file || event.defaultPrevented) return;
  event.preventDefault();
  if (session.job) return;
  void (session.step === 'model' && session.tab === 'predict' ? session.predict(file) : session.open(file));
});
addEventListener('beforeunload', (event) => {
  if (session.job || session.model?.isSaved === false) event.preventDefault();
});

draw();
