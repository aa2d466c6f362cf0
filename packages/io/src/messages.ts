import { PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';

export function invalidFile(message: string): PathwiseError {
  return new PathwiseError('INVALID_FILE', message);
}

export function invalidData(message: string): PathwiseError {
  return new PathwiseError('INVALID_DATA', message);
}

export function invalidOption(message: string): PathwiseError {
  return new PathwiseError('INVALID_OPTION', message);
}

export function wrongWidth(message: string): PathwiseError {
  return new PathwiseError('WRONG_WIDTH', message);
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** The first few of some values. */
export function listed(values: readonly unknown[], most = 6): string {
  const shown = values.slice(0, most).map(quote).join(', ');
  return values.length > most ? `${shown} and ${values.length - most} more` : shown;
}

export function droppedRowNotes(lines: readonly number[]): string[] {
  return lines.length > 0
    ? [`Dropped ${counted(lines.length, 'row')} with missing values: line ${listed(lines)}.`]
    : [];
}
