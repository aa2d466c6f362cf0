import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const PASSWORD = 'open-sesame';
const endings = [];
const running = (child) => (endings.push(() => child.kill('SIGKILL')), child);

/** Ends whatever a test has started through this module. */
export const endChildren = () =>
  endings
    .splice(0)
    .reverse()
    .forEach((end) => end());

/** A loopback port that was free a moment ago. */
export async function closedPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

const urlOf = (port) => `redis://:${PASSWORD}@127.0.0.1:${port}`;

export async function startRedis(...more) {
  const [port, cwd] = [await closedPort(), mkdtempSync(join(tmpdir(), 'pathwise-redis-'))];
  endings.push(() => rmSync(cwd, { recursive: true, force: true }));
  const flags = ['--bind', '127.0.0.1', '--port', `${port}`, '--requirepass', PASSWORD, '--save', '', ...more];
  const server = running(spawn('redis-server', flags, { cwd }));
  await new Promise((resolve, reject) => {
    server.stdout.on('data', (text) => /Ready to accept/.test(text) && resolve());
    server.on('exit', () => reject(new Error('redis-server did not start')));
  });
  return { url: urlOf(port), port, server };
}

export const next = (child, type) =>
  new Promise((resolve, reject) => {
    child.on('message', (event) => event.type === type && resolve(child));
    child.on('exit', () => reject(new Error(`The worker ended before it said "${type}".`)));
  });

export const startProcess = (name, env) => running(fork(new URL(name, import.meta.url), { env, execArgv: [] }));

export const startWorkerProcess = (url) => next(startProcess('worker-process.js', { QUEUE_URL: url }), 'ready');

/** A proxy for a local port. Once this many bytes have gone up, it swallows the next answer and drops that connection. */
export async function startDroppingProxy(port, bytes) {
  const state = { sent: 0, drops: 0 };
  const proxy = createServer((client) => {
    const server = connect(port, '127.0.0.1');
    const end = () => [client, server].forEach((socket) => socket.destroy());
    for (const socket of [client, server]) socket.on('error', end).on('close', end);
    client.on('data', (data) => ((state.sent += data.length), server.write(data)));
    server.on('data', (data) =>
      state.sent > bytes && state.drops === 0 ? (state.drops++, end()) : client.write(data),
    );
    endings.push(end);
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  endings.push(() => proxy.close());
  return { url: urlOf(proxy.address().port), state };
}
