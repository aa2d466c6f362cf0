import { html } from 'lit-html';
import { SAMPLES } from '../samples.js';
import type { Session } from '../session.js';
import { dropZone, type View } from './parts.js';

export const startView = (session: Session): View =>
  html`<section>
    <h2 tabindex="-1">Start with a table, or with a model that you saved</h2>
    ${dropZone('file', 'Drop a file here, or choose one', 'CSV, Excel (xlsx), JSON, JSON Lines, Parquet, ARFF or LIBSVM, gzipped or not', (file) => session.open(file))}
    <h3>No file at hand?</h3>
    <div class="samples">
      ${SAMPLES.map(
        ({ name, about, make }) =>
          html`<button @click=${() => session.open(make())}><b>${name}</b><span>${about}</span></button>`,
      )}
    </div>
  </section>`;
