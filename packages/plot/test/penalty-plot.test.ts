import { plotPath } from '@pathwise/plot';
import { sparseGlm } from '@pathwise/sparse-glm';
import { expectClose } from '@pathwise/testing';
import { parseHTML } from 'linkedom';
import { expect, it } from 'vitest';
import { plainData } from '../../linear-model/test/hard-data.js';

const { document } = parseHTML('<html></html>');
const { X, y } = plainData('gaussian', 40, 60);
const textsOf = (figure, selector) => [...figure.querySelectorAll(`${selector} text`)];

it('draws a lasso path with names at the margin and counts on top', () => {
  const path = sparseGlm.path(X, y);
  const figure = plotPath(path, { document, featureNames: X[0].map((_, k) => `<b>${k}`) });
  const weakest = path.at(path.range[0]).coefficients;
  const counts = textsOf(figure, '[aria-description=nonzeros]').map((text) => Number(text.textContent));
  expect([counts[0], counts.at(-1)]).toEqual([weakest.filter(Boolean).length, 0]);

  const names = textsOf(figure, '[aria-label=names]');
  expect([names[0].textContent, names.at(-1).textContent]).toEqual(['<b>0', '<b>1']);
  const places = names.map((text) => Number(text.getAttribute('y')));
  places.slice(1).forEach((place, k) => expect(place - places[k]).toBeGreaterThan(12));
  const largest = [...figure.querySelectorAll('[aria-label=line] path')].at(-1).getAttribute('d');
  expectClose(figure.scale('y').invert(Number(/^M[\d.]+,([\d.]+)/.exec(largest)[1])), weakest[0], 1e-3);
});

it('draws a path on which all is zero', () => {
  const figure = plotPath(sparseGlm.path(X, y, { range: [1e4, 1e5] }), { document });
  expect(textsOf(figure, '[aria-description=nonzeros]').map((text) => text.textContent)).toEqual(Array(10).fill('0'));
});
