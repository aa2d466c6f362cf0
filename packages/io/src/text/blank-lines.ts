/** Blanks the first lines, so that the others keep their numbers. */
export function blankLines(text: string, count: number): string {
  let [start, blanked] = [0, 0];
  for (; blanked < count && start < text.length; blanked++) start = text.indexOf('\n', start) + 1 || text.length;
  return '\n'.repeat(blanked) + text.slice(start);
}
