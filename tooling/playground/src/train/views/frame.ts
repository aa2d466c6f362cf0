// What surrounds every view: the steps, the last message, and the work under way.
import { html, nothing } from 'lit-html';
import type { Message, Session, Step } from '../session.js';
import { columnsView } from './columns.js';
import { formatView } from './format.js';
import { modelView } from './model.js';
import type { View } from './parts.js';
import { startView } from './start.js';

const messageView = ({ kind, text, retry, confirm }: Message): View =>
  html`<div id="message" class=${kind} role=${kind === 'problem' ? 'alert' : 'status'}>
    <p>${text}</p>
    ${confirm ? html`<button id="confirm" @click=${confirm}>Do it all the same</button>` : nothing}
    ${retry ? formatView(retry.format, retry.run) : nothing}
  </div>`;

function jobView(session: Session): View {
  const { title, fraction } = session.job ?? {};
  const cancel = (): void => session.cancel();
  return html`<dialog aria-labelledby="job" @cancel=${cancel}>
    <h2 id="job">${title}</h2>
    <progress aria-labelledby="job" value=${fraction ?? nothing}></progress>
    <div class="heading">
      <p>${fraction === undefined ? 'On this machine' : `${Math.floor(100 * fraction)}%, on this machine`}</p>
      <button id="cancel" @click=${cancel}>Cancel</button>
    </div>
  </dialog>`;
}

export function frameView(session: Session): View {
  const { step, source, model, message } = session;
  const steps: [Step, string, unknown][] = [
    ['file', 'File', true],
    ['columns', 'Columns', source],
    ['model', 'Model', model],
  ];
  return html`<nav class="steps" aria-label="Steps">
      ${steps.map(
        ([own, name, isReady], k) =>
          html`<button id="step-${own}" aria-current=${own === step ? 'step' : 'false'} ?disabled=${!isReady} @click=${() => session.show(own)}><i>${k + 1}</i>${name}</button>`,
      )}
    </nav>
    ${message ? messageView(message) : nothing}
    ${step === 'model' && model ? modelView(session, model) : step === 'columns' && source ? columnsView(session, source) : startView(session)}
    ${jobView(session)}`;
}
