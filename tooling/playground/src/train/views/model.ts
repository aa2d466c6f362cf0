// A model: what it is, its downloads, and its tabs.
import { html, nothing } from 'lit-html';
import { stemOf } from '../recipes.js';
import { download, type Model, type Session, type Tab } from '../session.js';
import { predictView, updateView } from './later-files.js';
import { counted, formatNumber, formatShare, recipeView, type View } from './parts.js';
import { tryView } from './try-row.js';

const TABS: [Tab, string][] = [
  ['report', 'Report'],
  ['try', 'Try a row'],
  ['predict', 'Predict a file'],
  ['update', 'Update rows'],
];

/** Within this page, the report needs no title or margins of its own. */
const EMBEDDED =
  '<style>body { background: white; color: #111 } small, .aside, th { color: #485063 } main { padding: 4px 0 !important; max-width: none } h1, footer { display: none }</style>';

/** The frame grows with its report, so that only the page scrolls. */
function fitFrame({ target }: Event): void {
  const frame = target as HTMLIFrameElement;
  const report = frame.contentDocument?.documentElement;
  if (!report) return;
  const fit = (): unknown => (frame.style.height = `${Math.ceil(report.getBoundingClientRect().height)}px`);
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(frame);
}

function reportView({ stored, training }: Model): View {
  if (!training) return nothing;
  const { report, recipe } = training;
  const save = (): void => download(`${stemOf(stored.name)}.report.html`, new Blob([report], { type: 'text/html' }));
  return html`<section>
      <div class="heading">
        <h2>How good it is</h2>
        <button id="save-report" @click=${save}>Download report</button>
      </div>
      <iframe title="The report" sandbox="allow-same-origin" .srcdoc=${report.replace('</head>', `${EMBEDDED}</head>`)} @load=${fitFrame}></iframe>
    </section>
    ${recipeView(recipe)}`;
}

/** A report has scores of its own, on other folds, so these are shown only without one. */
function factsOf({ summary: { classCount, rows, heldOut, learner }, training }: Model): string[] {
  const { error, mse, r2 } = (training ? undefined : heldOut) ?? {};
  return [
    classCount > 0 && `${classCount} classes`,
    rows > 0 && counted(rows, 'row'),
    error !== undefined && `held-out error ${formatShare(error)}`,
    mse !== undefined && `held-out RMSE ${formatNumber(Number(Math.sqrt(mse).toPrecision(3)))}`,
    r2 !== undefined && `R² ${r2.toFixed(2)}`,
    learner,
  ].filter((fact) => fact !== false);
}

export function modelView(session: Session, model: Model): View {
  const { stored, summary, training } = model;
  const tabs = TABS.filter(([tab]) => tab !== 'report' || training);
  const views = { report: () => reportView(model), try: tryView, predict: predictView, update: updateView };
  return html`<section class="model">
      <div class="heading">
        <div>
          <h2 tabindex="-1">${summary.label === undefined ? stored.name : `A model of “${summary.label}”`}</h2>
          <p id="facts">${factsOf(model).join(' · ')}</p>
        </div>
        <div class="buttons">
          <button id="save" class="primary" @click=${() => session.save()}>Download model</button>
          <button id="save-compact" ?hidden=${summary.rows === 0} @click=${() => session.saveCompact()}>Download compact</button>
        </div>
      </div>
      ${summary.rows > 0 ? html`<p class="aside">The model's file holds its training rows, so that they can be changed. A compact one only predicts.</p>` : nothing}
      <nav class="tabs" aria-label="Uses of the model">
        ${tabs.map(([tab, name]) => html`<button id="tab-${tab}" aria-current=${tab === session.tab} @click=${() => session.show('model', tab)}>${name}</button>`)}
      </nav>
    </section>
    ${views[session.tab](session, model)}`;
}
