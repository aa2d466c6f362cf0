// The pieces that several views share. A value in a template is always set as text.
import { html, nothing, type TemplateResult } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import type { Recipe } from '../recipes.js';

export type View = TemplateResult | typeof nothing;

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** Four significant digits, but all those of the whole part. */
export const formatNumber = (value: number): string =>
  value.toLocaleString('en', Math.abs(value) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 });

export const formatShare = (share: number): string => `${(100 * share).toFixed(1)}%`;

export const valueOf = ({ target }: Event): string => (target as HTMLInputElement).value;

export function select<Value>(
  name: string,
  options: readonly (readonly [value: Value, text: string])[],
  chosen: Value,
  choose: (value: Value) => void,
): View {
  const onChange = ({ target }: Event): void => choose(options[(target as HTMLSelectElement).selectedIndex][0]);
  return html`<select aria-label=${name} @change=${onChange}>
    ${options.map(([value, text]) => html`<option .selected=${live(value === chosen)}>${text}</option>`)}
  </select>`;
}

/** `hint` is a unit, or the flag by which messages speak of this control. */
export const field = (name: string, control: View, hint?: string): View =>
  html`<label class="field"><span>${name} ${hint ? html`<small>(${hint})</small>` : nothing}</span>${control}</label>`;

export function dropZone(id: string, title: string, about: string, take: (file: File) => void): View {
  const onChange = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const [file] = input.files ?? [];
    // So that the same file can be chosen again.
    input.value = '';
    if (file) take(file);
  };
  const onDrop = (event: DragEvent): void => {
    const [file] = event.dataTransfer?.files ?? [];
    event.preventDefault();
    if (file) take(file);
  };
  return html`<label class="drop" @drop=${onDrop}>
    <input id=${id} type="file" @change=${onChange} />
    <svg viewBox="0 0 24 24" aria-hidden="true">
      <path d="M14 3H7a2 2 0 0 0-2 2v14a2 2 0 0 0 2 2h10a2 2 0 0 0 2-2V8l-5-5v5h5M9 13h6M9 17h6" />
    </svg>
    <b>${title}</b>
    <span>${about}</span>
  </label>`;
}

export const warningList = (warnings: readonly string[]): View =>
  html`${warnings.map((warning) => html`<p class="warning"><b>Warning.</b> ${warning}</p>`)}`;

export const noteList = (notes: readonly string[]): View =>
  notes.length > 0 ? html`<ul class="notes">${notes.map((note) => html`<li>${note}</li>`)}</ul>` : nothing;

function listing(id: string, title: string, text: string): View {
  const copy = async ({ target }: Event): Promise<void> => {
    const button = target as HTMLButtonElement;
    await navigator.clipboard.writeText(text);
    button.textContent = 'Copied';
    setTimeout(() => (button.textContent = 'Copy'), 1500);
  };
  return html`<div class="listing">
    <h3>${title}</h3>
    <button class="quiet" ?hidden=${!isSecureContext} @click=${copy}>Copy</button>
    <pre id=${id}>${text}</pre>
  </div>`;
}

export const recipeView = ({ code, command }: Recipe): View =>
  html`<section>
    <h2>The same without this page</h2>
    ${listing('command', 'In a terminal', command)} ${listing('code', 'In a program', code)}
  </section>`;
