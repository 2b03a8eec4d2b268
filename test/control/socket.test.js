// The control socket between a real server and real clients, with a handler of the test's own.
import { once } from 'node:events';
import {
  chmodSync,
  chownSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { connect, createServer } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { askEngines } from '../../src/control/client.js';
import { encodeRequest, MAX_REQUEST_BYTES } from '../../src/control/protocol.js';
import { ControlServer, MAX_CLIENTS } from '../../src/control/server.js';
import { ownSocketFolders } from '../../src/control/socket-folder.js';
import { folder } from '../support/rig.js';

const STATUS = { is: 'status' };
const echo = (request) => ({ reply: request });
const newFolder = () => `${folder()}/evseat`;

async function serve(path, handle = echo, pid = 7) {
  const server = await ControlServer.start([path].flat(), { pid, name: `host ${pid}` }, handle);
  onTestFinished(() => server?.close());
  return server;
}

const ask = (path, request = STATUS, options) => askEngines(request, { folders: [path].flat(), ...options });
const pidsIn = ({ answers }) => answers.map(({ host }) => host.pid);

/** Connects without the client module. `closed` resolves to all that was received. */
async function rawClient(path, { reads = true } = {}) {
  const socket = connect(`${path}/${readdirSync(path)[0]}`).on('error', () => {});
  onTestFinished(() => socket.destroy());
  let received = '';
  if (reads) {
    socket.on('data', (chunk) => {
      received += chunk;
    });
  }
  const closed = new Promise((resolve) => socket.on('close', () => resolve(received)));
  await once(socket, 'connect');
  return { socket, closed };
}

/** Puts a socket into the folder whose server calls `respond` with each connection. */
async function otherServer(path, name, respond) {
  mkdirSync(path, { recursive: true });
  const server = createServer((socket) => socket.once('data', () => respond(socket)));
  await once(server.listen(`${path}/${name}`), 'listening');
  onTestFinished(() => server.close());
  return server;
}

test('a request is answered with the host, the reply and the binary data', async () => {
  const path = newFolder();
  const data = Uint8Array.from({ length: 3_000_000 }, (_, index) => index % 251);
  await serve(path, ({ is }) => ({ reply: { is }, data }));
  const { answers, failures } = await ask(path, { is: 'recent' });
  const [{ data: received, ...answer }] = answers;
  expect([answer, failures]).toEqual([
    { host: { pid: 7, name: 'host 7' }, uid: process.getuid(), reply: { is: 'recent' } },
    [],
  ]);
  expect(Buffer.compare(received, data)).toBe(0);
});

test('every engine process is asked once, in the order of the pids, or only that of one host', async () => {
  const [first, second] = [newFolder(), newFolder()];
  await serve(first, echo, 100);
  await serve(first, echo, 20);
  await serve(second, echo, 30);
  const folders = [first, second, `${first}/../evseat`, '/nowhere'];
  expect(pidsIn(await ask(folders))).toEqual([20, 30, 100]);
  expect(pidsIn(await ask(folders, STATUS, { pid: 30 }))).toEqual([30]);
});

test("the folders are the variable's, if it is an absolute path, and the user's in /run/user", () => {
  const standard = `/run/user/${process.getuid()}/evseat`;
  expect(ownSocketFolders({ XDG_RUNTIME_DIR: '/tmp/a/' })).toEqual(['/tmp/a/evseat', standard]);
  for (const given of [undefined, '', 'relative', `/run/user/${process.getuid()}`]) {
    expect(ownSocketFolders({ XDG_RUNTIME_DIR: given })).toEqual([standard]);
  }
});

test('only the owner has access, even if the folder was open to all before', async () => {
  const path = newFolder();
  mkdirSync(path);
  chmodSync(path, 0o777);
  await serve(path);
  const modes = [path, `${path}/7-${process.pid}.sock`].map((each) => statSync(each).mode & 0o777);
  expect(modes).toEqual([0o700, 0o600]);
});

test('a folder whose path is too long for a socket address works', async () => {
  const parent = `${folder()}/${'long'.repeat(50)}`;
  mkdirSync(parent);
  await serve(`${parent}/evseat`);
  expect(pidsIn(await ask(`${parent}/evseat`))).toEqual([7]);
});

test('the next folder is used if one is missing or is a link, and a link is an error', async () => {
  const [link, target, good] = [newFolder(), folder(), newFolder()];
  symlinkSync(target, link);
  expect(await serve('/nowhere/evseat')).toBeUndefined();
  await expect(serve(link)).rejects.toThrow(`${link}: `);
  await serve(['/nowhere/evseat', link, good]);
  expect([readdirSync(target), pidsIn(await ask(good))]).toEqual([[], [7]]);
});

test.runIf(process.getuid() === 0)("another user's folder is not served in", async () => {
  const path = newFolder();
  mkdirSync(path);
  chownSync(path, 65534, 65534);
  await expect(serve(path)).rejects.toThrow('it belongs to another user');
});

test('the socket of an ended process is skipped, and removed by the next one; a live one stays', async () => {
  const path = newFolder();
  const ended = await otherServer(path, 'temporary', () => {});
  linkSync(`${path}/temporary`, `${path}/1-2.sock`);
  await once(ended.close(), 'close');
  expect(await ask(path)).toEqual({ answers: [], failures: [] });
  await serve(path, echo, 8);
  await serve(path, echo, 9);
  await vi.waitUntil(() => !existsSync(`${path}/1-2.sock`), 30_000);
  expect(pidsIn(await ask(path))).toEqual([8, 9]);
});

test("the handler's error goes to the client as a refusal", async () => {
  const path = newFolder();
  await serve(path, () => {
    throw new Error('not\x1b now');
  });
  expect((await ask(path)).failures).toEqual([
    { host: { pid: 7, name: 'host 7' }, message: 'not? now', refused: true },
  ]);
});

test.each([
  ['text that is not JSON', 'hello'],
  ['null', 'null'],
  ['no version', '{"is":"status"}'],
  ['a request to load code', '{"version":1,"is":"filter","file":"/tmp/f.js"}'],
  ['settings that are not texts', '{"version":1,"is":"set","settings":[{}]}'],
  ['a glob that is not a text', '{"version":1,"is":"unset","names":[],"applyTo":1}'],
])('%s gets an error, and does not reach the handler', async (_, line) => {
  const [path, handle] = [newFolder(), vi.fn(echo)];
  await serve(path, handle);
  const { socket, closed } = await rawClient(path);
  socket.write(`${line}\n`);
  expect(JSON.parse(await closed)).toMatchObject({ error: expect.any(String) });
  expect(handle).not.toHaveBeenCalled();
});

test('a request may arrive in pieces, and the client may then close its side', async () => {
  const path = newFolder();
  await serve(path);
  const { socket, closed } = await rawClient(path);
  const bytes = Buffer.from(encodeRequest({ is: 'toggle', setting: 'é' }));
  for (const byte of bytes) {
    await new Promise((resolve) => socket.write(Buffer.of(byte), () => setImmediate(resolve)));
  }
  socket.end();
  expect(JSON.parse(await closed).reply.setting).toBe('é');
});

test('a request beyond the limit is refused by both sides', async () => {
  const path = newFolder();
  await serve(path);
  const long = 'x'.repeat(MAX_REQUEST_BYTES + 1);
  await expect(ask(path, { is: 'toggle', setting: long })).rejects.toThrow('the limit of 64 KiB');
  const { socket, closed } = await rawClient(path);
  socket.write(long);
  expect(await closed).toBe('');
});

test('clients that never write or never read do not keep another one out, and the oldest are dropped', async () => {
  const path = newFolder();
  await serve(path, ({ is }) => ({ reply: {}, data: new Uint8Array(is === 'recent' ? 2 ** 22 : 0) }));
  const silent = [];
  for (let count = 0; count < MAX_CLIENTS; count++) silent.push(await rawClient(path));
  for (let count = 0; count < MAX_CLIENTS; count++) {
    (await rawClient(path, { reads: false })).socket.write(encodeRequest({ is: 'recent' }));
  }
  expect(pidsIn(await ask(path))).toEqual([7]);
  expect(await Promise.all(silent.map(({ closed }) => closed))).toEqual(silent.map(() => ''));
});

test('a client gives up on a server that does not answer, and a server on a client that does not ask', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const [path, silentPath] = [newFolder(), newFolder()];
  await serve(path);
  await otherServer(silentPath, '5-6.sock', () => vi.runOnlyPendingTimers());
  const { closed } = await rawClient(path);
  while (vi.getTimerCount() === 0) await new Promise(setImmediate);
  expect((await ask(silentPath)).failures).toEqual([
    { host: { pid: 5 }, message: 'its engine process does not answer', refused: false },
  ]);
  expect(await closed).toBe('');
});

test.each([
  ['nothing', '', 'closed the connection without an answer'],
  ['text that is not JSON', 'hello\n', 'JSON'],
  ['another version', '{"version":2,"host":{"name":"sway"},"reply":{}}\n', 'log out and in again'],
])(
  'a server that answers with %s is a failure, and the others are still heard',
  async (_, answer, message) => {
    const path = newFolder();
    await otherServer(path, '5-6.sock', (socket) => socket.end(answer));
    await serve(path);
    const results = await ask(path);
    expect([pidsIn(results), results.failures]).toMatchObject([
      [7],
      [{ host: { pid: 5 }, message: expect.stringContaining(message), refused: false }],
    ]);
  },
);
