import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createTrainingSet, saveTrainingSet } from '@pathwise/core/authoring';
import { loadPipeline, savedFromBytes, savedToPieces } from '@pathwise/io';
import { checkWritable, readSaved, writeFiles, writeSaved } from '@pathwise/io/node';
import { svm } from '@pathwise/svm-path';
import { describeIf, expectError } from '@pathwise/testing';
import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { parseStreamed } from '../src/saving/json-pieces.js';
import { fitText, TABLE } from './samples.js';

const folder = fs.mkdtempSync(join(tmpdir(), 'pathwise-saving-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));
const at = (name: string) => join(folder, name);
const bytesOf = (text: string) => new TextEncoder().encode(text);

describe('JSON in pieces', () => {
  it('is written and read as the built-in functions do', () => {
    const property = fc.property(fc.jsonValue(), (value) => {
      const text = JSON.stringify(value);
      expect([...savedToPieces({ toJSON: () => value })].join('')).toBe(text);
      for (const form of [text, JSON.stringify(value, null, 1)])
        expect(JSON.stringify(parseStreamed(bytesOf(form)))).toBe(text);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });

  it.each(['[1,2,,3]', '[1,2,3,]', '[,11,22]', '[[1,2],[3,4]', '{"a":[1,2] "b":1}', '{"abc"[1,2,3]}'])(
    'refuses %s',
    (text) => {
      expect(() => parseStreamed(bytesOf(text))).toThrow();
      expectError(() => savedFromBytes(bytesOf(text)), 'INVALID_FILE');
    },
  );

  it('saves and loads a pipeline, gzipped or not', async () => {
    const pipeline = fitText(TABLE, { ignore: ['note'] });
    for (const name of ['model.json', 'model.json.gz']) {
      writeSaved(at(name), pipeline);
      expect(JSON.stringify(loadPipeline(await readSaved(at(name)), svm))).toBe(JSON.stringify(pipeline));
    }
  });

  it('is what JSON.stringify points to when the rows are too long for a string', () => {
    const row = new Float64Array(300_000).fill(-1.2345678901234567e-100);
    const set = createTrainingSet([[1]], [1], undefined, { task: 'regression' });
    const saved = saveTrainingSet({ ...set, width: row.length, rows: new Array(170).fill(row) });
    expectError(() => JSON.stringify(saved), 'TOO_LARGE', /writeSaved/);
  });
});

describe('writing files', () => {
  it('follows a link to a file that is not there yet', () => {
    fs.mkdirSync(at('store'));
    fs.symlinkSync('store/first.json', at('latest'));
    fs.symlinkSync('latest', at('current'));
    writeFiles([{ path: at('current'), contents: 'new' }]);
    expect([fs.readlinkSync(at('current')), fs.readFileSync(at('store/first.json'), 'utf8')]).toEqual([
      'latest',
      'new',
    ]);
  });

  it('refuses a link that leads nowhere or in a circle', () => {
    fs.symlinkSync('absent/model.json', at('lost'));
    fs.symlinkSync('circle', at('circle'));
    expectError(() => checkWritable(at('lost')), 'UNAVAILABLE', /folder does not exist/);
    expectError(() => writeFiles([{ path: at('circle'), contents: '' }]), 'UNAVAILABLE', /in a circle/);
  });

  it.each(['short', 'a good deal longer than before'])('keeps hard links, with %j', (contents) => {
    const [one, other] = [at(`${contents}-1`), at(`${contents}-2`)];
    fs.writeFileSync(one, 'the old text');
    fs.linkSync(one, other);
    writeFiles([{ path: one, contents }]);
    expect(fs.readFileSync(other, 'utf8')).toBe(contents);
    expect(fs.readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });
});

describeIf(
  process.getuid?.() === 0,
  'to be run by root',
  false,
)('a file of another user', () => {
  it('keeps its owner, group and mode', () => {
    fs.writeFileSync(at('theirs'), 'old', { mode: 0o640 });
    fs.chownSync(at('theirs'), 4321, 4322);
    writeFiles([{ path: at('theirs'), contents: 'new' }]);
    expect(fs.statSync(at('theirs'))).toMatchObject({ uid: 4321, gid: 4322, mode: 0o100640, size: 3 });
  });
});
