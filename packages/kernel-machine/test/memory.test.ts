import { execFileSync } from 'node:child_process';
import { describeIf } from '@pathwise/testing';
import { expect, it } from 'vitest';

/** Fits and updates 3,000 rows in a new process, after `setUp`, and returns what `report` evaluates to. */
function inProcess(limit, setUp, report) {
  const program = `${setUp}
    const { svm } = await import(${JSON.stringify(new URL('../../svm-path/dist/index.js', import.meta.url))});
    const X = Array.from({ length: 3000 }, (_, k) => [Math.sin(k), Math.cos(3 * k)]);
    const model = svm.fit(X, X.map(([a, b], k) => a * b + 0.2 * Math.sin(7 * k) > 0));
    model.update({ remove: [0] });
    console.log(JSON.stringify([model.predict([[0.7, 0.7], [0.7, -0.7]]), ${report}]));`;
  const command = `${limit} exec "$0" --input-type=module`;
  const [labels, reported] = JSON.parse(
    execFileSync('sh', ['-c', command, process.execPath], { input: program, encoding: 'utf8' }),
  );
  expect(labels).toEqual([true, false]);
  return reported;
}

describeIf(process.platform === 'linux', 'Linux')('under a limit on address space', () => {
  it('runs', () => {
    expect(inProcess('ulimit -v 8000000;', '', 'model.certificate().gap')).toBeLessThan(1e-9);
  });
});

it('runs without WeakRef', () => {
  expect(inProcess('', 'delete globalThis.WeakRef;', 'model.certificate().gap')).toBeLessThan(1e-9);
});

it('asks for about as much memory as its kernel matrix takes', () => {
  const spy = `let pages = 0;
    WebAssembly.Memory = new Proxy(WebAssembly.Memory, { construct: (Memory, [size]) => ((pages += size.initial), new Memory(size)) });`;
  expect(inProcess('', spy, 'pages * 65536')).toBeLessThan(3 * 8 * 3000 ** 2);
});
