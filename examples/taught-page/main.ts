import { fitPipeline } from '@pathwise/io';
import { svm } from '@pathwise/svm-path';
import { INBOX, LESSONS, type Message } from './messages.js';

const { pipeline } = fitPipeline(svm, LESSONS, { key: 'id', label: 'topic', text: ['text'], C: 10 });
let lessons = LESSONS;
let nextId = LESSONS.length;

const find = <Kind extends HTMLElement>(selector: string): Kind => document.querySelector(selector) as Kind;

/** Strings become text nodes, so a message is never read as markup. */
function make<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, ...children: (Node | string)[]) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** A change that is refused leaves the pipeline as it was. */
function change(done: string, work: () => unknown, after: Message[]): void {
  const start = performance.now();
  try {
    work();
    lessons = after;
    find('[role=status]').textContent = `${done} in ${Math.ceil(performance.now() - start)} ms.`;
  } catch (error) {
    find('[role=status]').textContent = (error as Error).message;
  }
  showLessons();
  showAnswers();
}

function forgetButton(name: string, gone: Message[]): HTMLElement {
  const kept = lessons.filter((lesson) => !gone.includes(lesson));
  const onclick = () => change('Forgotten', () => pipeline.erase(gone.map(({ id }) => id)), kept);
  return Object.assign(make('button', 'Forget'), { ariaLabel: `Forget ${name}`, onclick });
}

function showLessons(): void {
  const topics = [...new Set(lessons.map(({ topic }) => topic))];
  find('datalist').replaceChildren(...topics.map((topic) => new Option(topic)));
  find('#lessons').replaceChildren(
    ...topics.flatMap((topic) => {
      const own = lessons.filter((lesson) => lesson.topic === topic);
      const items = own.map((lesson) => make('li', lesson.text, forgetButton(lesson.text, [lesson])));
      return [make('h3', topic, forgetButton(topic, own)), make('ul', ...items)];
    }),
  );
}

function showAnswers(): void {
  const texts = [...document.querySelectorAll<HTMLInputElement>('#inbox input')].map(({ value }) => ({ text: value }));
  const outputs = document.querySelectorAll('#inbox output');
  pipeline.predict(texts).forEach((topic, row) => (outputs[row].textContent = topic));
}

find('form').addEventListener('submit', (event) => {
  event.preventDefault();
  const [text, topic] = ['#text', '#topic'].map(find<HTMLInputElement>);
  const message = { id: nextId++, text: text.value.trim(), topic: topic.value.trim().toLowerCase() };
  change('Learned', () => pipeline.upsert([message]), [...lessons, message]);
  if (lessons.includes(message)) text.value = '';
  text.focus();
});

find('#inbox').append(
  ...INBOX.map((value) =>
    make(
      'li',
      Object.assign(make('input'), { value, ariaLabel: 'A message to sort', oninput: showAnswers }),
      make('output'),
    ),
  ),
);
showLessons();
showAnswers();
