import { chmodSync, lstatSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { loadPipeline } from '@pathwise/io';
import { svm } from '@pathwise/svm-path';
import { expectClose } from '@pathwise/testing';
import { describe, expect, it } from 'vitest';
import { builtInEntries } from '../src/learners/catalog.js';
import { OUTSIDER, sample, workspace } from './harness.js';

const { folder, call, json, refuses, write, read } = workspace();
const [two, more] = [sample(40), sample(6, 2, 9)];
write('two.csv', two.csv);
write('more.csv', more.csv);
write('three.csv', sample(45, 3).csv);
write('values.csv', sample(40, 0).csv);
write('more-values.csv', sample(4, 0, 9).csv);

const mean = (values) => values.reduce((a, b) => a + b) / values.length;
/** By the deviation to a power of √2, and the mean to half of that. */
function standardizerOf(rows) {
  const means = [0, 1].map((j) => mean(rows.map((row) => row[j])));
  const scales = [0, 1].map(
    (j) => Math.SQRT2 ** Math.round(Math.log2(mean(rows.map((row) => (row[j] - means[j]) ** 2)))),
  );
  return (X) => X.map((row) => row.map((value, j) => value / scales[j] - Math.round((2 * means[j]) / scales[j]) / 2));
}
const standardized = standardizerOf(two.X);
const scoresOf = async (model) => (await json(`predict ~/${model} ~/more.csv --scores`)).scores.flat();

describe('fit and predict', () => {
  it("give the library's model of the standardized rows, which the library can load", async () => {
    await json('fit ~/two.csv --kernel rbf --gamma 0.3 --C 10 --class-weights a=2 --out ~/m.json');
    const model = svm.fit(standardized(two.X), two.y, {
      kernel: { type: 'rbf', gamma: 0.3 },
      C: 10,
      classWeights: { a: 2 },
    });
    const expected = model.predict(standardized(more.X));
    expectClose(await scoresOf('m.json'), model.decisionFunction(standardized(more.X)), 1e-9);
    expect((await call('predict ~/m.json ~/more.csv')).out).toBe(`${expected.join('\n')}\n`);
    expect(loadPipeline(read('m.json'), svm).predict(more.X)).toEqual(expected);
  });

  it('leave the rows alone under --no-scale, and take a model that the library saved', async () => {
    await json('fit ~/two.csv --no-scale --compact --out ~/raw.json.gz');
    const model = svm.fit(two.X, two.y);
    write('bare.json', JSON.stringify(model));
    for (const name of ['raw.json.gz', 'bare.json'])
      expectClose(await scoresOf(name), model.decisionFunction(more.X), 1e-9);
  });

  it('scale for the spline kernel, keep sparse rows sparse, and leave a kernel matrix as it is', async () => {
    expect((await json('fit ~/values.csv --learner svr --kernel spline')).scaling).toBe('unit-interval');
    write('wide.libsvm', '1 1:1 3000000:2\n-1 2:1\n1 1:2\n-1 2:3 7:1\n');
    expect((await json('fit ~/wide.libsvm --out ~/wide.json')).features).toBe(3_000_000);
    expect(read('wide.json').length).toBeLessThan(3000);
    write('gram.csv', '1,2,-1,a\n2,4,-2,a\n-1,-2,1,b\n');
    write('gram-row.csv', '-3,-6,3,9,b\n');
    expect((await json('fit ~/gram.csv --no-header --kernel precomputed --out ~/gram.json')).scaling).toBe('none');
    expect((await json('update ~/gram.json --add ~/gram-row.csv')).ids).toEqual([3]);
    write('gram-test.csv', '0.5,1,-0.5,-1.5\n');
    expectClose((await json('predict ~/gram.json ~/gram-test.csv --scores')).scores, [[-0.5]], 1e-12);
  });

  it('keep one line for each row, and labels as text', async () => {
    write('odd.csv', 'x,y\n0,=1+1\n9,"two\nlines\x1b[0m"\n');
    write('gaps.csv', 'x\n0\nNA\n9\n');
    await json('fit ~/odd.csv --out ~/odd.json');
    expect((await call('predict ~/odd.json ~/gaps.csv --missing drop')).out).toBe('=1+1\n\ntwo\\nlines\\x1b[0m\n');
    await call('predict ~/odd.json ~/gaps.csv --missing drop --out ~/out.csv');
    expect(read('out.csv')).toBe('prediction\n\'=1+1\n\n"two\nlines\x1b[0m"\n');
  });

  it('keep odd names and labels as text in JSON, CSV and the saved model', async () => {
    const labels = ['<script>', '=1+1', '__proto__'];
    write('names.csv', `__proto__,=1+1,<script>\n${labels.map((label, k) => `${k},${label},${label}\n`).join('')}`);
    await json('fit ~/names.csv --C 100 --class-weights __proto__=2 --out ~/names.json');
    const { columns, classes, options } = await json('inspect ~/names.json');
    expect([columns.map(({ name }) => name), classes]).toEqual([['__proto__', '=1+1', '<script>'], labels]);
    expect(Object.entries(options.classWeights)).toEqual([['__proto__', 2]]);
    expect((await json('predict ~/names.json ~/names.csv')).predictions).toEqual(labels);
    const lines = (await call('predict ~/names.json ~/names.csv --scores')).out.trim().split('\n');
    expect(lines[0]).toBe('prediction,score <script>,score =1+1,score __proto__');
    expect(lines.slice(1).map((line) => line.split(',')[0])).toEqual(['<script>', "'=1+1", '__proto__']);
  });

  it('take columns in another order, with extra ones and no label', async () => {
    await json('fit ~/two.csv --out ~/m.json');
    write('shuffled.csv', `v,extra,u\n${more.X.map(([u, v]) => `${v},x,${u}\n`).join('')}`);
    const { scores, notes } = await json('predict ~/m.json ~/shuffled.csv --scores');
    expect(scores.flat()).toEqual(await scoresOf('m.json'));
    expect(notes.join()).toMatch(/Ignored "extra"/);
  });

  it('name the label column when its classes cannot be fitted', async () => {
    write('checked.csv', 'x,kind,status\n1,a,ok\n2,b,ok\n');
    await refuses('fit ~/checked.csv', /only one class.*label column is "status"; --label/);
    await refuses('fit ~/three.csv --learner ramp-svm', /two classes.*label column is "label"/);
  });

  it('number the features of a LIBSVM file as it does', async () => {
    for (const base of [0, 1]) {
      write('based.libsvm', `1 ${base}:1 ${base + 1}:4\n-1 ${base}:1 ${base + 1}:-4\n`);
      await json('fit ~/based.libsvm --kernel linear --out ~/based.json');
      expect((await call('inspect ~/based.json')).out).toMatch(new RegExp(`units\\nfeature ${base + 1} +0.25\\n`));
      await json('path ~/based.libsvm --kernel linear --plot ~/based.svg');
      expect(read('based.svg').match(/feature \d/g)).toEqual([`feature ${base + 1}`, `feature ${base}`]);
    }
  });

  it('compare a novelty detector with labels of 1 and -1, and otherwise count', async () => {
    await json('fit ~/two.csv --learner one-class-svm --out ~/novel.json');
    const { predictions, assessment } = await json('predict ~/novel.json ~/two.csv --evaluate');
    const unusual = predictions.filter((label) => label === -1).length;
    expect(assessment).toEqual({ rows: 40, unusual });
    write('usual.csv', two.csv.replace(/[ab]$/gm, '1'));
    expect((await json('predict ~/novel.json ~/usual.csv --evaluate')).assessment.error).toBe(unusual / 40);
  });

  it('compare with the labels under --evaluate', async () => {
    await json('fit ~/two.csv --out ~/m.json');
    const { predictions, assessment } = await json('predict ~/m.json ~/two.csv --evaluate');
    expect(assessment.error).toBe(predictions.filter((label, row) => label !== two.y[row]).length / 40);
  });
});

describe('path', () => {
  it("reports the library's breakpoints, a certificate and the backend", async () => {
    const result = await json('path ~/two.csv --kernel linear --range 2^-5:100');
    const path = svm.path(standardized(two.X), two.y, { kernel: 'linear', range: [1 / 32, 100] });
    expectClose(result.breakpoints, path.breakpoints, 1e-9);
    expect(result).toMatchObject({ status: 'complete', backend: 'simd', range: [1 / 32, 100] });
    expect(result.certificate.gap).toBeLessThan(1e-9);
    expect((await call('path ~/two.csv --range 0:inf')).out).toMatch(/gap at most[^]*\d+ breakpoints.*SIMD/);
  });

  it('moves gamma within a gap', async () => {
    const result = await json('path ~/two.csv --over gamma --range 0.1:4 --gap 0.002');
    const last = svm.fit(standardized(two.X), two.y, { kernel: { type: 'rbf', gamma: 4 } });
    expectClose(result.samples.at(-1).objective, last.certificate().objective, 1e-9);
    expect([result.values[0], result.values.at(-1)]).toEqual([0.1, 4]);
    expect(result.certificate.gap).toSatisfy((gap) => gap > 1e-6 && gap <= 0.002);
    expect(result.options.kernel).toEqual({ type: 'rbf' });
    await refuses('path ~/two.csv --over gamma --gamma 2', /--gamma fixes/);
    await refuses('path ~/two.csv --over gamma --kernel linear', /needs a kernel that has it/);
    await refuses('path ~/two.csv --over gamma --events', /Leave out --events/);
    await refuses('path ~/two.csv --gap 0.1', /Only --over gamma/);
  });

  it('takes either spelling of an option', async () => {
    for (const flags of ['--over costPositive --costNegative 2', '--over cost-positive --cost-negative=2']) {
      expect(await json(`path ~/two.csv --learner costSensitiveSvm ${flags}`)).toMatchObject({
        over: 'costPositive',
        options: { costNegative: 2 },
      });
    }
  });

  it('shows progress only on a terminal', async () => {
    expect((await call('path ~/two.csv', true)).err).toMatch(/\rTracing \[/);
    expect((await call('path ~/two.csv')).err).not.toMatch(/Tracing/);
  });
});

describe('update', () => {
  it('gives the fit of the surviving rows, and keeps the link and permissions of the file', async () => {
    await json('fit ~/two.csv --gamma 0.5 --out ~/real.json');
    chmodSync(`${folder}/real.json`, 0o600);
    symlinkSync(`${folder}/real.json`, `${folder}/link.json`);
    write('ids.txt', Buffer.from('\uFEFF3\r\n4\r\n', 'utf16le'));
    expect((await json('update ~/link.json --add ~/more.csv --remove 0-2 --remove @~/ids.txt --C 3')).ids).toEqual([
      40, 41, 42, 43, 44, 45,
    ]);
    const surviving = [...two.X.slice(5), ...more.X];
    const refit = svm.fit(standardizerOf(surviving)(surviving), [...two.y.slice(5), ...more.y], {
      C: 3,
      kernel: { type: 'rbf', gamma: 0.5 },
    });
    expectClose(await scoresOf('real.json'), refit.decisionFunction(standardizerOf(surviving)(more.X)), 1e-8);
    expect([lstatSync(`${folder}/link.json`).isSymbolicLink(), statSync(`${folder}/real.json`).mode & 0o777]).toEqual([
      true,
      0o600,
    ]);
    expect((await call('inspect ~/real.json')).out).toMatch(/Row ids +5-45/);
  });

  it('keeps nothing that depends on a removed row, with no scaling and a given gamma', async () => {
    const kept = [];
    for (const secret of ['71.5,-3', '-8.25,900']) {
      write('secret.csv', `${two.csv}${secret},a\n`);
      await json('fit ~/secret.csv --no-scale --gamma 0.001 --out ~/secret.json');
      await json('update ~/secret.json --remove 40');
      expect(read('secret.json')).not.toContain(secret);
      const { model: _, ...around } = JSON.parse(read('secret.json'));
      kept.push(around);
    }
    expect(kept[0]).toEqual(kept[1]);
  });

  it('leaves the model as it was when it is refused', async () => {
    await json('fit ~/two.csv --out ~/kept.json');
    const [before, files] = [read('kept.json'), readdirSync(folder)];
    await refuses('update ~/kept.json --add ~/more.csv --remove 0-999999999999', /far longer than the model/);
    await refuses('update ~/kept.json --add ~/more.csv --remove 0-50', /no row with the key 40/);
    await refuses('update ~/kept.json --remove 1,1', /twice/);
    await refuses('update ~/kept.json --remove 1-39', /one class/);
    await refuses('update ~/kept.json --remove 1 --remove-rows ~/more.csv', /by key alone/);
    await refuses('update ~/kept.json', /nothing to change/);
    expect([read('kept.json'), readdirSync(folder)]).toEqual([before, files]);
  });
});

describe('export', () => {
  it('writes LIBSVM files that predict as the model does', async () => {
    await json('fit ~/three.csv --out ~/three.json');
    const { labels } = await json('export ~/three.json --format libsvm --out ~/three.svm');
    const { predictions } = await json('predict ~/three.svm ~/three.csv --scale-file ~/three.svm.range');
    expect(predictions.map((code) => labels[code])).toEqual(
      (await json('predict ~/three.json ~/three.csv')).predictions,
    );
    expect(read('three.svm.labels')).toBe('0 a\n1 b\n2 c\n');
    expect((await json('export ~/three.json --format onnx --out ~/three.onnx')).features).toEqual(['u', 'v']);
    expect((await call("export ~/three.json --format libsvm --out ~/it's;a")).out).toContain(
      `/it'\\''s;a' PREDICTIONS`,
    );
  });
});

describe('--learner', async () => {
  const entries = await builtInEntries();
  it.each(entries.map((entry) => [entry.learner.id, entry]))(
    '%s works in every command',
    async (id, { learner, exportName, source }) => {
      const { task, paths, removesByRows } = learner.traits;
      const [data, added] = task === 'regression' ? ['values.csv', 'more-values.csv'] : ['two.csv', 'more.csv'];
      expect((await json(`fit ~/${data} --learner ${exportName} --out ~/any.json`)).learner).toBe(id);
      const rows = removesByRows ? ` --remove-rows ~/${added}` : '';
      const { ids } = await json(`update ~/any.json --add ~/${added}`);
      expect((await json(`update ~/any.json --remove ${ids}${rows}`)).removed).toEqual(ids);
      expect((await json(`predict ~/any.json ~/${data} --scores`)).predictions).toHaveLength(40);
      expect((await call(`inspect ~/any.json --learner @pathwise/${source}`)).out).toContain(id);
      if (paths.length > 0) expect((await json(`path ~/${data} --learner ${id}`)).over).toBe(paths[0]);
      if (task !== 'novelty')
        expect((await json(`tune ~/${data} --learner ${id} --threads 1 --folds 2`)).heldOut.rows).toBe(40);
    },
  );

  it('takes a package for its main learner', async () => {
    expect((await json('fit ~/two.csv --learner svm-path')).learner).toBe('svm');
    expect((await json('fit ~/values.csv --learner @pathwise/svr-path#nuSvr')).learner).toBe('nu-svr');
    expect((await json('fit ~/three.csv --learner ordinal-svor --order c,b,a')).options.order).toEqual(['c', 'b', 'a']);
    expect((await json('fit ~/values.csv --learner elm')).learner).toBe('elm-regressor');
  });

  it("loads an outsider's file or folder, with its own flags and traits", async () => {
    mkdirSync(`${folder}/theirs`);
    write('theirs/index.mjs', OUTSIDER);
    write('theirs/package.json', '{ "name": "theirs", "exports": { "import": "./index.mjs" } }');
    write('partly.csv', 'u,v,y\n1,2,b\n2,2,\n3,1,b\n4,4,a\n');
    const { options } = await json(
      'fit ~/partly.csv --learner ~/theirs/index.mjs --stubborn --fallback-label 7 --out ~/theirs.json',
    );
    expect(options).toEqual({ stubborn: true, fallbackLabel: '7', unlabelled: 1 });
    expect((await call('predict ~/theirs.json ~/partly.csv --learner ~/theirs')).out).toBe('7\n7\n7\n7\n');
    await refuses('predict ~/theirs.json ~/partly.csv', /"commonest", is not built in.*--learner/);
    await refuses('path ~/partly.csv --learner ~/theirs', /no path/);
  });

  it('never loads what a model file names', async () => {
    write(
      'marker.mjs',
      `import { writeFileSync } from 'node:fs'; writeFileSync(${JSON.stringify(`${folder}/loaded`)}, '');`,
    );
    write('naming.json', JSON.stringify({ format: 'pathwise-model', version: 1, learner: `${folder}/marker.mjs` }));
    await refuses('inspect ~/naming.json', /not built in/);
    expect(readdirSync(folder)).not.toContain('loaded');
  });
});

it.each([
  ['fit ~/absent.csv', /absent.csv: There is no such file/],
  ['fit ~/two.csv --gama 1', /Did you mean --gamma/],
  ['fti', /Did you mean fit/],
  ['fit ~/two.csv --C -1', /--C must be a finite number greater than 0/],
  ['fit ~/two.csv --epsilon 1', /belongs to --learner svr/],
  ['fit ~/two.csv --kernel linear --gamma 1', /linear kernel has no --gamma/],
  ['fit ~/two.csv --kernel rfb', /type must be one of/],
  ['fit ~/two.csv --learner nothing', /no learner "nothing"/],
  ['fit ~/two.csv --label nothing', /--label names "nothing"/],
  ['fit ~/two.csv --out ~/two.csv', /also an input/],
  ['fit ~/two.csv --out ~/no/m.json', /folder does not exist/],
  ['fit ~/values.csv --class-weights balanced', /--learner svr/],
  ['path ~/two.csv --range 5:1', /reversed/],
  ['path ~/two.csv --range 5', /--range must be/],
  ['path ~/two.csv --plot ~/path.png', /--plot writes SVG, not .png/],
  ['path ~/two.csv --C 5', /--range/],
  ['predict ~/two.csv ~/two.csv', /not a model/],
  ['predict - -', /Only one file/],
  ['export ~/two.csv --out ~/x', /--format/],
])('refuses "%s" in one line', (command, message) => refuses(command, message));

it.each(['tune', 'fit', 'path', 'predict', 'update', 'inspect', 'export', 'learners', 'worker'])(
  'gives examples in the help of %s',
  async (name) => {
    expect(await call(`${name} --help`)).toMatchObject({
      code: 0,
      out: expect.stringContaining(`Examples:\n  pathwise ${name}`),
    });
  },
);
