// The controls for how a file is written.
import { html } from 'lit-html';
import type { Format } from '../choices.js';
import { field, select, valueOf, type View } from './parts.js';

export function formatView(format: Format, choose: (format: Format) => void): View {
  const set = (changed: Format): void => choose({ ...format, ...changed });
  const list = <Key extends keyof Format>(key: Key, name: string, options: [Format[Key], string][]): View =>
    field(
      name,
      select(name, [[undefined, 'Automatic'], ...options], format[key], (value) => set({ [key]: value })),
      `--${key}`,
    );
  const typed = <Key extends keyof Format>(key: Key, name: string, read: (text: string) => Format[Key]): View => {
    const onChange = (event: Event): void =>
      set({ [key]: valueOf(event).trim() ? read(valueOf(event).trim()) : undefined });
    const [type, shown] = [key === 'skip' ? 'number' : 'text', String(format[key] ?? '')];
    return field(
      name,
      html`<input type=${type} min="0" placeholder="Automatic" .value=${shown} @change=${onChange} />`,
      `--${key}`,
    );
  };
  return html`<details>
    <summary>How the file is written</summary>
    <div class="fields">
      ${list('separator', 'Separator', [
        [',', 'Comma'],
        [';', 'Semicolon'],
        ['\t', 'Tab'],
        ['|', 'Bar'],
        [' ', 'Spaces'],
      ])}
      ${list('decimal', 'Decimal mark', [
        ['.', 'Point'],
        [',', 'Comma'],
      ])}
      ${list('header', 'First row', [
        [true, 'Names the columns'],
        [false, 'Is data'],
      ])}
      ${list('dates', '03/04/2024', [
        ['day-first', 'Is in April'],
        ['month-first', 'Is in March'],
      ])}
      ${typed('skip', 'Lines above the table', Number)}
      ${typed('na', 'Marks of a gap', (text) => text.split(',').map((mark) => mark.trim()))}
      ${typed('encoding', 'Encoding', String)} ${typed('sheet', 'Sheet', String)}
    </div>
  </details>`;
}
