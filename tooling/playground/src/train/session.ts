// All that the page knows, and all that the user can do. Work that fails or is cancelled changes nothing.
import type { Changes } from '@pathwise/io';
import { type Choices, type Format, NO_CHOICES } from './choices.js';
import { changeRecipe, modelNameOf, type Recipe, stemOf, trainingRecipe } from './recipes.js';
import type { Answer, Predictions } from './work/answers.js';
import { CANCELLED, Client, type Work } from './work/client.js';
import type { Stored, Understanding } from './work/files.js';
import type { Change, SavedModel } from './work/models.js';

export type Step = 'file' | 'columns' | 'model';
export type Tab = 'report' | 'try' | 'predict' | 'update';

export interface Source {
  readonly file: Stored;
  choices: Choices;
  understanding: Understanding;
  /** Set while the understanding is that of earlier choices. */
  isStale: boolean;
  /** Only columns with this in their names are listed. */
  filter: string;
}

export interface Model extends SavedModel {
  /** Only until its rows change. */
  readonly training?: { readonly report: string; readonly recipe: Recipe };
  readonly lastChange?: { readonly changes: Changes; readonly recipe: Recipe };
  isSaved: boolean;
  /** The row that is tried by hand, and the answer to it or the reason that there is none. */
  readonly cells: string[];
  answer?: Answer | string;
  predicted?: { readonly file: string; readonly format: Format; readonly predictions: Predictions };
}

export interface Message {
  readonly kind: 'problem' | 'news';
  readonly text: string;
  /** Does the work again, with the file read in another way. */
  readonly retry?: { readonly format: Format; readonly run: (format: Format) => void };
  /** Does the work although it looks like an accident. */
  readonly confirm?: () => void;
}

/** How a message ends if the change may be an accident. */
const ASKS_FOR_FORCE = / [^.]*confirm it with --force.*$/;

/** Without the rest of its file, a cell such as 1.234 could be read either way. */
const MAY_BE_THOUSANDS = /^\D*[1-9]\d{0,2}[.,]\d{3}\D*$/;

export function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** The recipe names the label, also where it was only guessed. */
export function recipeOf({ file, choices, understanding: { columns } }: Source): Recipe {
  const label = choices.label ?? columns.find(({ role }) => role === 'label')?.name;
  return trainingRecipe(
    file.name,
    { ...choices, label },
    columns.map(({ name }) => name),
  );
}

export class Session {
  step: Step = 'file';
  tab: Tab = 'report';
  source: Source | undefined;
  model: Model | undefined;
  message: Message | undefined;
  /** The work that the user is waiting for. */
  job: { readonly title: string; fraction?: number } | undefined;
  isAnswering = false;
  readonly #client = new Client((fraction) => {
    if (this.job) this.job.fraction = fraction;
    this.changed();
  });

  constructor(readonly changed: () => void) {}

  show(step: Step, tab = this.tab): void {
    [this.step, this.tab, this.message] = [step, tab, undefined];
    this.changed();
    if (step === 'model' && tab === 'try') void this.#answer();
    void this.#catchUp();
  }

  cancel(): void {
    this.#client.cancel();
  }

  /** Takes data or a saved model. */
  async open(given: File, format: Format = {}): Promise<void> {
    const choices = { ...NO_CHOICES, format };
    const opened = await this.#run(
      `Reading ${given.name}`,
      async (tasks) => {
        const { stored, isModel } = await tasks.take(given);
        return isModel
          ? { stored, summary: await tasks.summarize(stored) }
          : { stored, understanding: await tasks.understand(stored, choices) };
      },
      refusal(given, format, (other) => this.open(given, other)),
    );
    if (!opened) return;
    const { stored, summary, understanding } = opened;
    if (understanding) {
      this.source = { file: stored, choices, understanding, isStale: false, filter: '' };
      this.show('columns');
    } else if (this.#mayReplaceModel()) {
      this.model = { stored, summary, isSaved: true, cells: summary.fields?.map(({ typical }) => typical) ?? [''] };
      this.show('model', 'try');
    } else void this.#catchUp();
  }

  /** Reads the file again with other choices, in place of any reading that is under way. */
  choose(choices: Choices): void {
    Object.assign(this.source as Source, { choices, isStale: true });
    this.show('columns');
  }

  async train(): Promise<void> {
    const source = this.source as Source;
    const { file, choices, understanding } = source;
    // A model of the same file is replaced without a question, since that is how choices are compared.
    const isAnotherTry = this.model?.training && this.model.stored.name === modelNameOf(file.name);
    if (!isAnotherTry && !this.#mayReplaceModel()) return;
    const trained = await this.#run(`Training on ${file.name}`, (tasks) =>
      tasks.train(file, choices, modelNameOf(file.name)),
    );
    if (!trained) return;
    const { report, ...saved } = trained;
    const firstRow = new Map(understanding.columns.map(({ name, cells }) => [name, cells[0]]));
    const cells = saved.summary.fields?.map(({ name, role, typical }) => {
      const cell = firstRow.get(name) ?? typical;
      return role === 'number' && MAY_BE_THOUSANDS.test(cell) ? typical : cell;
    }) ?? [''];
    this.model = { ...saved, training: { report, recipe: recipeOf(source) }, isSaved: false, cells };
    this.show('model', 'report');
  }

  setCell(field: number, cell: string): void {
    (this.model as Model).cells[field] = cell;
    void this.#answer();
  }

  async predict(given: File, format: Format = {}): Promise<void> {
    const model = this.model as Model;
    const predictions = await this.#run(
      `Predicting ${given.name}`,
      async (tasks) => tasks.predict(model.stored, dataIn(await tasks.take(given)), format),
      refusal(given, format, (other) => this.predict(given, other)),
    );
    if (predictions) model.predicted = { file: given.name, format, predictions };
    this.changed();
  }

  async change(wanted: Change<File>): Promise<void> {
    const { stored, cells } = this.model as Model;
    const explain = (text: string): Message => {
      if (wanted.kind === 'erase') return { kind: 'problem', text };
      if (!ASKS_FOR_FORCE.test(text))
        return refusal(wanted.file, wanted.format, (format) => this.change({ ...wanted, format }))(text);
      const confirm = (): void => void this.change({ ...wanted, force: true });
      return { kind: 'problem', text: text.replace(ASKS_FOR_FORCE, ''), confirm };
    };
    const changed = await this.#run(
      'Updating the model',
      async (tasks) =>
        tasks.change(
          stored,
          wanted.kind === 'erase' ? wanted : { ...wanted, file: dataIn(await tasks.take(wanted.file)) },
        ),
      explain,
    );
    if (!changed) return;
    const { changes, ...saved } = changed;
    const recipe = changeRecipe(stored.name, wanted, changes.removed);
    this.model = { ...saved, lastChange: { changes, recipe }, isSaved: false, cells };
    this.changed();
  }

  save(): void {
    const model = this.model as Model;
    download(model.stored.name.replace(/\.gz$/i, ''), model.stored.blob);
    model.isSaved = true;
    this.changed();
  }

  async saveCompact(): Promise<void> {
    const { stored, summary } = this.model as Model;
    const compact = await this.#run('Making a compact model', (tasks) => tasks.compact(stored));
    if (!compact) return;
    download(`${stemOf(stored.name)}.compact.json`, compact.blob);
    const fate = compact.rows > 0 ? ', which cannot be erased from it' : '';
    this.message = {
      kind: 'news',
      text: `The compact model only predicts. It still holds ${compact.rows} of the ${summary.rows} training rows${fate}.`,
    };
    this.changed();
  }

  /** Makes the understanding that of the present choices, if it is shown. */
  async #catchUp(): Promise<void> {
    const { source } = this;
    if (this.step !== 'columns' || !source?.isStale) return;
    this.cancel();
    try {
      source.understanding = await this.#client.call((tasks) => tasks.understand(source.file, source.choices));
    } catch (error) {
      if (error === CANCELLED) return;
      source.understanding = { columns: [], notes: [], warnings: [], problem: (error as Error).message };
    }
    source.isStale = false;
    this.changed();
  }

  #mayReplaceModel(): boolean {
    return this.model?.isSaved !== false || confirm(`${this.model.stored.name} has not been downloaded. Replace it?`);
  }

  /** Gives nothing if the work fails or is cancelled, and then leaves a message. */
  async #run<Result>(
    title: string,
    work: Work<Result>,
    explain = (text: string): Message => ({ kind: 'problem', text }),
  ): Promise<Result | undefined> {
    this.cancel();
    [this.job, this.message] = [{ title }, undefined];
    this.changed();
    try {
      return await this.#client.call(work);
    } catch (error) {
      this.message =
        error === CANCELLED
          ? { kind: 'news', text: 'Cancelled. Nothing has changed.' }
          : explain((error as Error).message);
      void this.#catchUp();
      return undefined;
    } finally {
      this.job = undefined;
      this.changed();
    }
  }

  /** Asks for one answer at a time, until the last is for the cells as they now are. */
  async #answer(): Promise<void> {
    const { model } = this;
    if (!model || this.isAnswering) return;
    this.isAnswering = true;
    this.changed();
    for (let asked: string[] | undefined; !asked?.every((cell, k) => cell === model.cells[k]);) {
      const cells = (asked = [...model.cells]);
      try {
        model.answer = await this.#client.call((tasks) => tasks.answer(model.stored, cells));
      } catch (error) {
        if (error === CANCELLED) break;
        model.answer = (error as Error).message.replace(/^Row 0, field/, 'The field');
      }
      this.changed();
    }
    this.isAnswering = false;
    this.changed();
  }
}

const refusal =
  (file: File, format: Format, run: (format: Format) => void) =>
  (text: string): Message => ({ kind: 'problem', text: `${file.name} is refused. ${text}`, retry: { format, run } });

function dataIn({ stored, isModel }: { stored: Stored; isModel: boolean }): Stored {
  if (isModel) throw new Error('It is a saved model, where rows are expected. A model is opened in the first step.');
  return stored;
}
