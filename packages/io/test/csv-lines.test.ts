import { expect, it } from 'vitest';
import { csvLine } from '../src/outputs/inert-text.js';

it.each([
  [['-', '+', '-2.5', -1, null], '-,+,-2.5,-1,'],
  [['-A1', '+1+1', '@x', '=1,2'], `'-A1,'+1+1,'@x,"'=1,2"`],
  [['a;=1', 'say "no"'], '"a;=1","say ""no"""'],
])('writes %j as a line of CSV', (cells, line) => expect(csvLine(cells)).toBe(line));
