// What an editor shows to a user of the built packages.
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { entryPoints, root } from '../../config/workspace.js';

const file = join(root, 'hovered.ts').replaceAll('\\', '/');
const text = `
import { svm } from '@pathwise/svm-path';
import { elmClassifier } from '@pathwise/elm';
const model = svm.fit([[0], [1]], ['a', 'b'], { C: 1, kernel: 'rbf', weights: [1, 1] });
model.predict([[0]]);
model.update({ remove: [0] });
svm.path([[0], [1]], ['a', 'b'], { range: [1, 2] }).at(1);
const elm = elmClassifier.fit([[0], [1]], ['a', 'b'], { nodes: 3 });
elm.predict([[1]]);
`;
const paths = Object.fromEntries(
  entryPoints.map(({ specifier, built }) => [specifier, [built.replace(/js$/, 'd.ts')]]),
);
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => ({
    strict: true,
    target: ts.ScriptTarget.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    types: [],
    paths,
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [file],
  getScriptVersion: () => '1',
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === file ? text : (ts.sys.readFile(name) ?? '')),
});

it.each([
  ['svm.fit', /support vector classifier.*example/s],
  ["fit([[0], [1]], ['a', 'b'], { C", /certified optimum.*PRECISION_LIMIT/s],
  ['C: 1', /weight of the summed loss.*Default: 1/s],
  ['kernel:', /Default: `'rbf'`/],
  ['weights:', /each row/],
  ['predict([[0]])', /a label.*WRONG_WIDTH/s],
  ['remove:', /INVALID_ID/],
  ['range:', /By default/],
  ['at(1)', /OUT_OF_RANGE/],
  ["fit([[0], [1]], ['a', 'b'], { nodes", /Learns a model/],
  ['nodes:', /Default: 100/],
  ['predict([[1]])', /a label/],
])('explains %s', (place, expected) => {
  const { documentation, tags = [] } = service.getQuickInfoAtPosition(file, text.indexOf(place));
  const shown = [
    ts.displayPartsToString(documentation),
    ...tags.map((tag) => `${tag.name} ${ts.displayPartsToString(tag.text)}`),
  ];
  expect(shown.join('\n')).toMatch(expected);
});
