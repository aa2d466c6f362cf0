// A row that is typed by hand, its answer, and the reasons for that.
import { html, nothing } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import { LEVEL } from '../choices.js';
import { answerRecipe } from '../recipes.js';
import type { Model, Session } from '../session.js';
import type { Answer } from '../work/answers.js';
import type { Field } from '../work/models.js';
import { counted, field, formatNumber, formatShare, recipeView, select, valueOf, type View } from './parts.js';

const [MOST_FIELDS, MOST_CLASSES, MOST_SHARES] = [200, 5, 10];
const BY_POSITION: Field = { name: 'Features', role: 'text', unit: 'as in 1:0.5 3:2', typical: '' };

function fieldView({ name, role, unit, categories }: Field, cell: string, set: (cell: string) => void): View {
  if (categories) {
    const options = [...new Set([...categories, cell, ''])].map((own) => [own, own || '(missing)'] as const);
    return field(name, select(name, options, cell, set));
  }
  const onInput = (event: Event): void => set(valueOf(event));
  const control =
    role === 'text'
      ? html`<textarea aria-label=${name} rows="3" spellcheck="false" .value=${live(cell)} @input=${onInput}></textarea>`
      : html`<input aria-label=${name} placeholder="(missing)" autocomplete="off" spellcheck="false" .value=${live(cell)} @input=${onInput} />`;
  return field(name, control, role === 'date' ? 'a date' : unit);
}

/** `from` and `to` are shares of the width. */
const bar = (name: string, text: string, from: number, to: number, kind = ''): View =>
  html`<li>
    <span title=${name}>${name}</span>
    <span class="track"><i class=${kind} style="left: ${100 * from}%; width: ${100 * (to - from)}%"></i></span>
    <span>${text}</span>
  </li>`;

function sharesView({ prediction, base, shares }: Answer, isQuantity: boolean): View {
  const rest = shares.slice(MOST_SHARES);
  const others = [counted(rest.length, 'other'), rest.reduce((sum, [, share]) => sum + share, 0)] as const;
  const shown = rest.length > 1 ? [...shares.slice(0, MOST_SHARES), others] : shares;
  const largest = Math.max(...shown.map(([, share]) => Math.abs(share))) || 1;
  // All get the decimals that give the largest three digits.
  const decimals = Math.min(12, Math.max(0, 2 - Math.floor(Math.log10(largest))));
  const digits = {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
    signDisplay: 'exceptZero',
  } as const;
  return html`<h3>Why</h3>
    <p>
      ${isQuantity ? `A typical row gets ${formatNumber(base)}, and each column adds its share.` : `What speaks for “${prediction}” and against it, compared with a typical row.`}
      This describes the model, and shows no cause.
    </p>
    <ul id="shares" class="bars signed">
      ${shown.map(([name, share]) => {
        const end = 0.5 + share / largest / 2;
        return bar(
          name,
          share.toLocaleString('en', digits),
          Math.min(0.5, end),
          Math.max(0.5, end),
          share < 0 ? 'against' : '',
        );
      })}
    </ul>`;
}

function answerView({ answer, summary }: Model): View {
  if (answer === undefined) return html`<p>Working it out…</p>`;
  if (typeof answer === 'string') return html`<p class="problem">${answer}</p>`;
  const { prediction, probabilities, interval } = answer;
  const isQuantity = summary.task === 'regression';
  return html`<small>${summary.label ?? 'Prediction'}</small>
    <output id="prediction">${isQuantity ? formatNumber(prediction as number) : String(prediction)}</output>
    ${interval ? html`<p id="interval">From ${formatNumber(interval[0])} to ${formatNumber(interval[1])}, for about ${100 * LEVEL}% of such rows.</p>` : nothing}
    ${probabilities ? html`<ul id="probabilities" class="bars">${probabilities.slice(0, MOST_CLASSES).map(([label, share]) => bar(String(label), formatShare(share), 0, share))}</ul>` : nothing}
    ${sharesView(answer, isQuantity)}`;
}

export function tryView(session: Session, model: Model): View {
  const { stored, summary, cells } = model;
  const { fields = [BY_POSITION] } = summary;
  const hidden = fields.length - MOST_FIELDS;
  return html`<div class="pair">
      <section>
        <h2>A row</h2>
        <div class="fields">
          ${fields.slice(0, MOST_FIELDS).map((own, k) => fieldView(own, cells[k], (cell) => session.setCell(k, cell)))}
        </div>
        ${hidden > 0 ? html`<p>The values of ${counted(hidden, 'further column')} stay as the program below has them.</p>` : nothing}
      </section>
      <section id="answer">${answerView(model)}</section>
    </div>
    ${recipeView(answerRecipe(stored.name, summary, cells))}`;
}
