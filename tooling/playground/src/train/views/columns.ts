// How each column was understood, and the choices before training.
import { html, nothing } from 'lit-html';
import { type Choices, type Role, withRole } from '../choices.js';
import { recipeOf, type Session, type Source } from '../session.js';
import type { ColumnView } from '../work/files.js';
import { formatView } from './format.js';
import { counted, field, noteList, recipeView, select, valueOf, type View, warningList } from './parts.js';

const ROLE_NAMES = {
  number: 'Number',
  category: 'Category',
  text: 'Free text',
  date: 'Date',
  key: 'Key',
  group: 'Group',
  ignored: 'Left out',
  label: 'Label',
  weight: 'Weight',
};
const OFFERED = ['number', 'category', 'text', 'key', 'group', 'ignored', 'label'] as const;
const LEGEND =
  'A key names each row, for replacing or erasing it later. Rows of one group are held out together when the model is scored.';
/** More columns than these are found by name, since a page of thousands would stall. */
const MOST_LISTED = 100;
const [EXAMPLES, LONGEST_EXAMPLE] = [4, 60];

function columnRow(
  session: Session,
  choices: Choices,
  { name, cells, role, detail }: ColumnView,
  label?: string,
): View {
  const chosen = choices.roles.get(name);
  const automatic = role && !chosen ? `${ROLE_NAMES[role]} (detected)` : 'Detect';
  const options = [[undefined, automatic] as const, ...OFFERED.map((own) => [own, ROLE_NAMES[own]] as const)];
  const choose = (own: Role | 'label' | undefined): unknown => session.choose(withRole(choices, name, own));
  const examples = [...new Set(cells.filter(Boolean))].slice(0, EXAMPLES);
  return html`<tr class=${name === label ? 'label' : (role ?? '')}>
    <th scope="row">${name}</th>
    <td class="examples">${examples.map((cell) => html`<span>${cell.slice(0, LONGEST_EXAMPLE)}</span>`)}</td>
    <td class="detail">${detail}</td>
    <td class="role">${name === label ? html`<b>Label</b>` : select(`Role of ${name}`, options, chosen, choose)}</td>
  </tr>`;
}

function columnTable(session: Session, source: Source, label?: string): View {
  const { columns } = source.understanding;
  if (columns.length === 0) return nothing;
  const found = columns.filter(({ name }) => name.toLowerCase().includes(source.filter.toLowerCase()));
  const onFilter = (event: Event): void => {
    source.filter = valueOf(event);
    session.changed();
  };
  const search = html`<input type="search" .value=${source.filter} @input=${onFilter} />`;
  const listed = found.slice(0, MOST_LISTED);
  return html`${columns.length > MOST_LISTED ? field('Find a column', search, `${listed.length} of ${columns.length} are listed`) : nothing}
    <table class="columns">
      <thead>
        <tr><th>Column</th><th>First values</th><th>Found</th><th>Read as</th></tr>
      </thead>
      <tbody>${listed.map((column) => columnRow(session, source.choices, column, label))}</tbody>
    </table>`;
}

function settings(session: Session, source: Source, label?: string): View {
  const { choices, understanding, isStale } = source;
  const { columns, task, problem } = understanding;
  const names = columns.map(({ name }) => name).filter((name, k) => k < MOST_LISTED || name === label);
  const labels = [
    ...(label === undefined ? [[undefined, 'Detect'] as const] : []),
    ...names.map((name) => [name, name] as const),
  ];
  const kinds = { classification: 'Class', regression: 'Amount' };
  const detected =
    task && !choices.task ? `${kinds[task === 'regression' ? task : 'classification']} (detected)` : 'Detect';
  const tasks = [[undefined, detected], ...Object.entries(kinds)] as [Choices['task'], string][];
  const set = (changed: Partial<Choices>): unknown => session.choose({ ...choices, ...changed });
  const list = <Value>(
    name: string,
    options: readonly (readonly [Value, string])[],
    chosen: Value,
    choose: (value: Value) => void,
  ): View => field(name, select(name, options, chosen, choose));
  return html`<div class="fields settings">
    ${columns.length > 0 ? list('Label to predict', labels, label, (name) => name !== undefined && session.choose(withRole(choices, name, 'label'))) : nothing}
    ${list('Kind of label', tasks, choices.task, (own) => set({ task: own }))}
    ${list(
      'Test rows',
      [
        [undefined, 'None'],
        [0.2, 'Set a fifth aside'],
      ],
      choices.test,
      (test) => set({ test }),
    )}
    ${list(
      'Time to compare',
      [
        [undefined, 'No limit'],
        [10, '10 seconds'],
        [60, 'A minute'],
        [600, '10 minutes'],
      ],
      choices.seconds,
      (seconds) => set({ seconds }),
    )}
    <button id="train" class="primary" ?disabled=${isStale || problem !== undefined} @click=${() => session.train()}>
      ${isStale ? 'Reading…' : 'Train'}
    </button>
  </div>`;
}

export function columnsView(session: Session, source: Source): View {
  const { file, choices, understanding } = source;
  const { columns, rows, notes, warnings, problem } = understanding;
  const label = choices.label ?? columns.find(({ role }) => role === 'label')?.name;
  const sizes = [rows && counted(rows, 'row'), columns.length && counted(columns.length, 'column')].filter(Boolean);
  return html`<section>
      <h2 tabindex="-1">${file.name} <small id="size">${sizes.join(', ')}</small></h2>
      ${settings(session, source, label)} ${problem ? html`<p class="problem" role="alert">${problem}</p>` : nothing}
      ${warningList(warnings)}
    </section>
    <section>
      <h2>How it was understood</h2>
      ${columnTable(session, source, label)} ${columns.length > 0 ? html`<p class="aside">${LEGEND}</p>` : nothing} ${noteList(notes)}
      ${formatView(choices.format, (format) => {
        // Only the marks within cells leave the columns as they are.
        const isSameTable = (['separator', 'header', 'skip', 'encoding', 'sheet'] as const).every(
          (key) => format[key] === choices.format[key],
        );
        session.choose(
          isSameTable ? { ...choices, format } : { ...choices, format, label: undefined, roles: new Map() },
        );
      })}
    </section>
    ${recipeView(recipeOf(source))}`;
}
