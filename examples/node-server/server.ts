// POST /predict takes { X } and gives { y }. POST /rows takes { X, y }, and gives their { ids } once they are learned.
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { isPathwiseError } from '@pathwise/select';
import { createPool } from '@pathwise/select/node';
import { svm } from '@pathwise/svm-path';

const MOST_BYTES = 1e6;

const pool = createPool({ modules: [import.meta.resolve('@pathwise/svm-path')], threads: 1 });
// prettier-ignore
let model = await pool.fit(svm, [[0, 0], [1, 0], [2, 2], [3, 2]], ['low', 'low', 'high', 'high'] as string[], { C: 10 });
let latest: Promise<unknown> = Promise.resolve();

/** Each update starts from the model of the one before. The old model predicts until the new one is whole. */
function learn(X: number[][], y: string[]): Promise<number[]> {
  const learning = latest.then(async () => {
    const updated = await pool.update(svm, model, { add: { X, y } });
    model = updated.model;
    return updated.ids;
  });
  latest = learning.catch(() => {});
  return learning;
}

async function answer(request: IncomingMessage): Promise<[status: number, body: object]> {
  const { method, url, headers } = request;
  if (method !== 'POST' || (url !== '/predict' && url !== '/rows'))
    return [404, { error: 'POST to /predict or /rows.' }];
  if (headers['content-type']?.split(';')[0] !== 'application/json') return [415, { error: 'Send application/json.' }];
  if (!(Number(headers['content-length']) <= MOST_BYTES)) return [413, { error: 'Give a Content-Length up to 1 MB.' }];
  try {
    // Pathwise checks the rows and labels, and names what is wrong with them.
    const { X, y } = ((await json(request)) ?? {}) as { X: number[][]; y: string[] };
    return [200, url === '/predict' ? { y: model.predict(X) } : { ids: await learn(X, y) }];
  } catch (error) {
    if (error instanceof SyntaxError) return [400, { error: error.message }];
    if (isPathwiseError(error) && error.code !== 'UNAVAILABLE')
      return [400, { error: error.message, code: error.code }];
    console.error(error);
    return [500, { error: 'The server failed.' }];
  }
}

const server = createServer(async (request, response) => {
  const [status, body] = await answer(request);
  response.writeHead(status, { 'content-type': 'application/json' }).end(`${JSON.stringify(body)}\n`);
});
server.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () =>
  console.log(`Serving at http://127.0.0.1:${(server.address() as AddressInfo).port}`),
);
