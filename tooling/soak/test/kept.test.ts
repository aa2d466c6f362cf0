import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkProblem } from '../src/checks/problem.js';
import { checkProgram } from '../src/checks/program.js';

// Each line of these files once failed. It is what the soak printed, with a `title` put in front.
const folder = new URL('kept/', import.meta.url);

describe.each(readdirSync(folder))('%s', (file) => {
  const lines = readFileSync(new URL(file, folder), 'utf8').trim().split('\n');
  it.each(lines.map((line) => JSON.parse(line)).map((kept) => [kept.title, kept]))('%s', (_, kept) => {
    expect(kept.trial ? checkProgram(kept.trial, kept.program) : checkProblem(kept)).toBeGreaterThan(0);
  });
});
