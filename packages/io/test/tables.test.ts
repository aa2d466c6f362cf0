import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { type DatasetOptions, featureNames, readDataset } from '@pathwise/io';
import { readContents } from '@pathwise/io/node';
import { expectError } from '@pathwise/testing';
import { afterAll, describe, expect, it } from 'vitest';

const CLEAN = 'size,cost €,town,label\n1.5,1200.25,Zürich,yes\n-2,3,Bern,no\n0.25,4,Bern,yes\n7,5.5,Zürich,no\n';
const semicolons = CLEAN.replaceAll(',', ';').replaceAll('.', ',');
const eachCell = (change) => CLEAN.replace(/[^,\n]+/g, change);
const read = (contents, options?: DatasetOptions) => {
  const { X, y, schema, ...rest } = readDataset(contents, options);
  return { ...rest, X: X.map((row) => Array.from(row as Float64Array)), y, names: featureNames(schema) };
};

describe('a table as people save it', () => {
  const variants = {
    clean: CLEAN,
    'a byte-order mark': Buffer.from(`\uFEFF${CLEAN}`),
    'UTF-16': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le'),
    'big-endian UTF-16': Buffer.from(`\uFEFF${CLEAN}`, 'utf16le').swap16(),
    'UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le'),
    'Windows-1252': Buffer.from(CLEAN.replace('€', '\x80'), 'latin1'),
    'decomposed accents': CLEAN.normalize('NFD'),
    'semicolons and decimal commas': semicolons,
    'grouped thousands': semicolons.replace('1200,25', '1.200,25'),
    'quoted thousands': CLEAN.replace('1200.25', '"1,200.25"'),
    'quoted decimal commas': eachCell((cell) => `"${cell.replace('.', ',')}"`),
    'a declared separator': `sep=;\n${semicolons}`,
    tabs: CLEAN.replaceAll(',', '\t'),
    spaces: CLEAN.replace('cost €', '"cost €"').replaceAll(',', '   '),
    'spaces before quotes': eachCell((cell) => ` "${cell}"`),
    padding: eachCell((cell) => ` ${cell}\u00A0`),
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    CR: CLEAN.replaceAll('\n', '\r'),
    'blank rows': `\n${CLEAN.replaceAll('\n', '\n\n,,,\n')}`,
    'a title': `Survey of 2024, final\n\n${CLEAN}`,
    'a padded title': `Survey;;;\nExported;2024;;\n${semicolons}`,
    'trailing separators': CLEAN.replaceAll('\n', ',,\n'),
    'Markdown fences': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
    'full-width digits': CLEAN.replace('5.5', '５．５'),
    'a true minus sign': CLEAN.replace('-', '−'),
    'an index from pandas': CLEAN.trim()
      .split('\n')
      .map((line, k) => `${k ? k - 1 : ''},${line}`)
      .join('\n'),
    'row names from R': CLEAN.trim()
      .split('\n')
      .map((line, k) => (k ? `"${k}",${line}` : line))
      .join('\n'),
  };
  it.each(Object.entries(variants))('reads %s', (_, contents) => {
    expect(read(contents)).toMatchObject({
      X: [
        [1.5, 1200.25, 0, 1],
        [-2, 3, 1, 0],
        [0.25, 4, 1, 0],
        [7, 5.5, 0, 1],
      ],
      y: ['yes', 'no', 'yes', 'no'],
      names: ['size', 'cost €', 'town=Bern', 'town=Zürich'],
    });
  });

  it.each([CLEAN, semicolons])('reads one with no header', (text) => {
    const { X, notes } = read(text.replace(/.*\n/, ''));
    expect(X).toEqual(read(CLEAN).X);
    expect(notes[0]).toMatch(/no header/);
  });

  it('reads separators, quotes and line breaks inside quotes', () => {
    expect(read('"x, cm",y\n1,"a, ""b""\r\nc"\n2,d\n')).toMatchObject({ names: ['x, cm'], y: ['a, "b"\nc', 'd'] });
  });

  it('says what it assumed', () => {
    expect(read(`Survey\n${semicolons}`).notes.join(' ')).toMatch(
      /semicolons, with a header in line 2.*title in line 1.*label is "label".*decimal comma.*Encoded "town"/,
    );
  });

  it('merges labels that differ in case or spacing, and says so', () => {
    const { y, notes } = read('x,y\n1,Yes\n2, yes \n3,no\n4,Yes\n');
    expect(y).toEqual(['Yes', 'Yes', 'no', 'Yes']);
    expect(notes).toContain('Merged "yes" into "Yes" in the labels.');
  });

  it('merges labels and categories that differ in the width of their letters or in a final full stop', () => {
    const clean = 'town,y\n' + 'Bern,rain\nBasel,sun\nBern,sun\n'.repeat(4);
    const typed = read(clean.replace('Bern,rain', 'Ｂｅｒｎ,rain.').replace('Basel,sun', 'Basel.,ｓｕｎ'));
    expect([typed.names, typed.X, typed.y]).toEqual([read(clean).names, read(clean).X, read(clean).y]);
  });

  it('reads numeric labels as numbers, and codes as text', () => {
    expect(read('x,y\n1,+1\n2,-1.0\n').y).toEqual([1, -1]);
    expect(read('x,y\n1,007\n2,7\n').y).toEqual(['007', '7']);
  });

  it('takes years and default names for a header', () => {
    const rows = '1.5,2,a\n2,3.5,b\n'.repeat(4);
    expect(read(`2019,2020,kind\n${rows}`).names).toEqual(['2019', '2020']);
    expect(read(`0,1,kind\n${rows}`).X).toHaveLength(8);
  });

  it('points out an id column and does not expand it', () => {
    const text = `id,x,y\n${Array.from({ length: 12 }, (_, k) => `user${k},${k % 5},${k % 2}`).join('\n')}`;
    expect(read(text).names).toEqual(['x']);
    expect(read(text).notes.join()).toMatch(/"id" is the key/);
    expect(read(text, { key: false }).notes.join()).toMatch(/Dropped "id".*nearly unique/);
    expect(read(text, { categorical: ['id'] }).names).toEqual(['id=(other)', 'x']);
  });

  it('takes the label, weight and ignored columns by name or position', () => {
    expect(read('kind,w,note,x\na,2,7,1\nb,0.5,8,3\n', { label: 'Kind', weight: '2', ignore: ['note'] })).toMatchObject(
      { X: [[1], [3]], y: ['a', 'b'], weights: [2, 0.5] },
    );
  });

  it('needs no label for novelty detection', () => {
    expect(read('a,b\n1,2\n3,4\n', { task: 'novelty' }).X).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expect(read('a,label\n1,2\n3,4\n', { task: 'novelty' }).X).toEqual([[1], [3]]);
  });

  it('keeps hostile names as text', () => {
    const { names, y } = read('__proto__,<script>,constructor\n1,__proto__,=1+1\n2,__proto__,__proto__\n');
    expect(names).toEqual(['__proto__', '<script>=__proto__']);
    expect(y).toEqual(['=1+1', '__proto__']);
  });
});

describe('missing values', () => {
  const text = 'x,c,y\n1,u,a\nNA,u,b\n3,?,a\n8,v,\n5,v,b\n';
  it.each(['', 'NA', '?'])('refuses %j on request, with its line, its column and the flags', (cell) => {
    const message = /^Line 3, column "b" is .*--missing drop.*--missing mean/;
    expectError(() => readDataset(`a,b,y\n1,2,u\n3,${cell},v\n5,6,u\n`, { missing: 'error' }), 'INVALID_DATA', message);
    expectError(() => readDataset(`a,b,y\n1,p,u\n3,${cell},v\n5,p,u\n`, { missing: 'error' }), 'INVALID_DATA', message);
  });
  it('drops their rows', () =>
    expect(read(text, { missing: 'drop' })).toMatchObject({ lines: [2, 6], droppedLines: [3, 4, 5] }));
  it('fills features, but never labels', () => {
    // The mean 3 is rounded to half of the spread, which is √2.
    expect(read(text).X).toEqual([
      [1, 1, 0, 0],
      [2 * Math.SQRT2, 1, 0, 0],
      [3, 0, 0, 1],
      [5, 0, 1, 0],
    ]);
  });
  it('gives null to a learner that takes unlabelled rows', () => {
    expect(read('x,y\n1,a\n2,\n3,b\n', { unlabelled: true }).y).toEqual(['a', null, 'b']);
  });
  it('lets NA be a value', () => expect(read('x,y\n1,NA\n2,EU\n', { na: ['?'] }).y).toEqual(['NA', 'EU']));
  it('takes no mean from lines that are left out', () => {
    expect(read('x,y\n1,a\n,b\n99,a\n', { missing: 'mean', withoutLines: [4] }).X).toEqual([[1], [1]]);
  });
});

describe('a table that cannot be read in one way', () => {
  it.each([
    ['x,y\n1,a\n,b\n', 'INVALID_DATA', /Line 3, column "x" is empty.*--missing drop.*--missing mean/],
    ['x,y\n1,"a\nb"\n\n?,b\n', 'INVALID_DATA', /Line 5, column "x" is missing/],
    ['x,y\n1,a\noops,b\n3,a\n', 'INVALID_DATA', /Line 3, column "x" is "oops".*--categorical/],
    ['1,oops,a\n2,3,b\n3,4,a\n', 'INVALID_DATA', /Line 1, column 2 is "oops"/],
    ['x,y\n1,a\n0x10,b\n3,a\n', 'INVALID_DATA', /"0x10"/],
    ['x,y\n1,a\n1e999,b\n', 'INVALID_DATA', /not finite/],
    ['x,y\n$1,a\n€2,b\n', 'INVALID_DATA', /Line 3.*in \$/],
    ['x;y\n1,234;a\n2;b\n', 'INVALID_DATA', /Line 2, column "x".*1234 or 1.234.*--decimal/],
    ['x;y\n1,5;a\n2.5;b\n3,5;a\n', 'INVALID_DATA', /Line 3.*--decimal/],
    [`x,y\n${'1,0\n2,1\n'.repeat(6)}3,l\n`, 'INVALID_DATA', /Line 14.*other labels are numbers/],
    ['x,z,y\n1,2,a\n3,b\n4,5,a\n', 'INVALID_FILE', /Line 3 has 2 columns/],
    ['1,a\n1,2,a\n3,4,b\n4,5,a\n', 'INVALID_FILE', /Line 1 has 2 columns/],
    ['x,y\n1,"a\n2,b\n', 'INVALID_FILE', /Line 2 has a quote/],
    ['0,1,2\n0.5,2,1\n1.5,3,0\n', 'INVALID_FILE', /--header or --no-header/],
    ['x,z,y\ncm,kg,\n1,2,a\n3,4,b\n', 'INVALID_FILE', /Line 2.*units/],
    ['1,5 red\n2,25 blue\n', 'INVALID_FILE', /--separator space/],
    [Buffer.from('\uFEFFx,y\n1,a\n2,b', 'utf16le').subarray(0, -1), 'INVALID_FILE', /cut short.*--encoding/],
    ['x,y\n', 'INVALID_DATA', /no rows/],
    ['', 'INVALID_DATA', /no rows/],
    [Buffer.from('PK\x03\x04rest'), 'INVALID_FILE', /spreadsheet/],
    ['1,'.repeat(100_001), 'TOO_LARGE', /columns/],
    ['\n'.repeat(5_000_001), 'TOO_LARGE', /lines/],
  ])('is refused (%#)', (contents, code, message) =>
    expectError(() => readDataset(contents, { missing: 'error' }), code, message),
  );

  it('is settled by the option that the message names', () => {
    expect(read('x;y\n1,234;a\n2;b\n', { decimal: ',' }).X).toEqual([[1.234], [2]]);
    expect(read('0,1,2\n0.5,2,1\n1.5,3,0\n', { header: true }).y).toEqual([1, 0]);
    expect(read('x,y\n2,a\n4,b\n2,a\n4,b\nmore,a\n', { categorical: ['x'] }).names).toEqual(['x=2', 'x=4', 'x=more']);
  });
});

describe('readContents', () => {
  const folder = mkdtempSync(join(tmpdir(), 'pathwise-io-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const file = (name, contents) => (writeFileSync(join(folder, name), contents), join(folder, name));

  it('decompresses by content, whatever the name', async () => {
    expect(Buffer.from(await readContents(file('data', gzipSync(CLEAN)))).toString()).toBe(CLEAN);
  });

  it('refuses what is absent, cut short or too large', async () => {
    await expect(readContents(join(folder, 'absent'))).rejects.toMatchObject({ code: 'UNAVAILABLE' });
    await expect(readContents(folder)).rejects.toThrow(/folder/);
    await expect(readContents(file('cut', gzipSync(CLEAN).subarray(0, 30)))).rejects.toMatchObject({
      code: 'INVALID_FILE',
    });
    await expect(readContents(file('swells', gzipSync('0'.repeat(1e5))), { maxBytes: 1000 })).rejects.toMatchObject({
      code: 'TOO_LARGE',
    });
    truncateSync(file('huge', ''), 2 ** 28 + 1);
    await expect(readContents(join(folder, 'huge'))).rejects.toMatchObject({ code: 'TOO_LARGE' });
  });
});
