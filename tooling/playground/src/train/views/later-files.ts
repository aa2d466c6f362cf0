// Predicting another file, and changing the model's rows.
import { html, nothing } from 'lit-html';
import { changeRecipe, predictionRecipe, predictionsNameOf } from '../recipes.js';
import { download, type Model, type Session } from '../session.js';
import { counted, dropZone, field, formatNumber, noteList, recipeView, type View, warningList } from './parts.js';

function predictionsView({ file, predictions }: NonNullable<Model['predicted']>, isQuantity: boolean): View {
  const { csv, rows, start, keep, notes, warnings } = predictions;
  const [header, ...body] = start;
  // A class may be a number too, and is never rounded.
  const firstFigure = Number(keep !== undefined) + Number(!isQuantity);
  const shown = (cell: unknown, k: number): string =>
    typeof cell !== 'number' || k < firstFigure
      ? String(cell ?? '')
      : isQuantity
        ? formatNumber(cell)
        : cell.toFixed(3);
  return html`<section>
    <div class="heading">
      <h2>${file} <small>${counted(rows, 'row')}</small></h2>
      <button id="save-predictions" class="primary" @click=${() => download(predictionsNameOf(file), csv)}>Download predictions</button>
    </div>
    ${warningList(warnings)}
    <div class="scrolling" tabindex="0" role="region" aria-label="The first predictions">
      <table id="predictions">
        <thead><tr>${header.map((name) => html`<th>${name}</th>`)}</tr></thead>
        <tbody>${body.map((cells) => html`<tr>${cells.map((cell, k) => html`<td>${shown(cell, k)}</td>`)}</tr>`)}</tbody>
      </table>
    </div>
    ${noteList([...(rows > body.length ? [`These are the first ${body.length} rows. The download has all, in the file's order.`] : []), ...notes])}
  </section>`;
}

export function predictView(session: Session, { stored, summary, predicted }: Model): View {
  const { file = 'new-rows.csv', format = {}, predictions } = predicted ?? {};
  return html`<section>
      ${dropZone('rows', 'Drop the rows to predict, or choose a file', 'It needs the same columns, in any order, but no label', (given) => session.predict(given))}
    </section>
    ${predicted ? predictionsView(predicted, summary.task === 'regression') : nothing}
    ${recipeView(predictionRecipe(stored.name, summary, file, format, predictions ? predictions.keep : summary.key))}`;
}

function changesView({ changes }: NonNullable<Model['lastChange']>): View {
  const { added, changed, removed, absent, notes, warnings } = changes;
  const unknown = absent.length > 0 ? ` It did not hold ${counted(absent.length, 'key')}, perhaps of test rows.` : '';
  return html`<section>
    <p id="changes" class="news" role="status">Added ${counted(added.length, 'row')}, replaced ${changed.length} and erased ${removed.length}.${unknown} Download the model to keep this; earlier copies stay as they were.</p>
    ${warningList(warnings)} ${noteList(notes)}
  </section>`;
}

export function updateView(session: Session, { stored, summary, lastChange }: Model): View {
  const { rows, key, firstKeys } = summary;
  if (rows === 0)
    return html`<section><p>This model only predicts. To sync or erase rows, open the full model that it was made from.</p></section>`;
  const take = (kind: 'sync' | 'upsert') => (file: File) => session.change({ kind, file, format: {} });
  const erase = async (event: SubmitEvent): Promise<void> => {
    const form = event.target as HTMLFormElement;
    event.preventDefault();
    await session.change({ kind: 'erase', keys: String(new FormData(form).get('keys')) });
    if (!session.message) form.reset();
  };
  const keys = html`<textarea id="keys" name="keys" rows="1" required spellcheck="false" placeholder=${firstKeys.join(', ')}></textarea>`;
  const example = changeRecipe(stored.name, { kind: 'sync', file: { name: 'today.csv' }, format: {} }, []);
  return html`${lastChange ? changesView(lastChange) : nothing}
    <section>
      <h2>Sync or add rows</h2>
      <p>The model becomes the one that its settings would give for the new rows.</p>
      <div class="pair">
        ${dropZone('sync', 'Sync with a newer export', 'Rows that it lacks are erased', take('sync'))}
        ${dropZone('add', 'Add rows', key ? `A row with a known “${key}” replaces the old one` : 'They are numbered on from the last', take('upsert'))}
      </div>
    </section>
    <section>
      <h2>Erase rows</h2>
      <p>All that was learned from them goes too, except for the learners and options that training chose.</p>
      <form class="erase" @submit=${erase}>
        ${field(key ? `Their values of “${key}”` : 'Their numbers in the file, from 0', keys, 'with commas or lines between')}
        <button id="erase">Erase</button>
      </form>
    </section>
    ${recipeView(lastChange?.recipe ?? example)}`;
}
