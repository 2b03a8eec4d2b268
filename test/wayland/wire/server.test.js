import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readdirSync, readSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { addon } from '../../../src/native/addon.js';
import { WaylandServer } from '../../../src/wayland/index.js';
import { sendKeymap } from '../../../src/wayland/keymap-file.js';
import { WaylandClient } from '../../../src/wayland/wire/client.js';
import { Endpoint } from '../../../src/wayland/wire/endpoint.js';
import { builtInProtocols } from '../../../src/wayland/wire/protocol-files.js';
import { parseProtocols } from '../../../src/wayland/wire/signatures.js';
import { hasAddon } from '../../support/native.js';
import { folder } from '../../support/rig.js';

const until = (read) => expect.poll(read, { interval: 2, timeout: 30_000 });
const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const message = (id, opcode, ...body) => words(id, ((8 + 4 * body.length) << 16) | opcode, ...body);
const GET_REGISTRY = message(1, 1, 2);
/** Binds global 1 as "wl_seat", with the object ID 3. */
const bindSeat = (version) => message(2, 0, 1, 8, 0x735f6c77, 0x746165, version, 3);

function serve(bind = () => {}, socket = join(folder(), 'wayland')) {
  const errors = [];
  const server = new WaylandServer({ socket, onClientError: (error) => errors.push(error.message) });
  onTestFinished(() => server.close());
  return { server, socket, errors, removeSeat: server.addGlobal('wl_seat', 5, bind) };
}

async function seatOf(socket) {
  const client = new WaylandClient(socket);
  onTestFinished(() => client.close());
  await client.roundTrip();
  return { client, seat: client.bind('wl_seat', 5) };
}

describe.runIf(hasAddon)('the socket', () => {
  test('is created in XDG_RUNTIME_DIR with its lock file, and both are removed on close', () => {
    const directory = folder();
    vi.stubEnv('XDG_RUNTIME_DIR', directory);
    const server = new WaylandServer();
    expect([server.path, readdirSync(directory)]).toEqual([
      join(directory, 'evseat-0'),
      ['evseat-0', 'evseat-0.lock'],
    ]);
    server.close();
    server.close();
    expect(readdirSync(directory)).toEqual([]);
    vi.stubEnv('XDG_RUNTIME_DIR', '');
    expect(() => new WaylandServer()).toThrow('XDG_RUNTIME_DIR is not set');
  });

  test('is not taken from a compositor that has the lock, or that listens without one', async () => {
    const { socket } = serve();
    const inUse = `cannot listen on ${socket}: another compositor is using it`;
    const lock = openSync(`${socket}.lock`, 'r');
    expect(addon().sockets.tryLock(lock)).toBe(false);
    closeSync(lock);
    expect(() => serve(undefined, socket)).toThrow(inUse);
    expect(readdirSync(dirname(socket))).toEqual(['wayland', 'wayland.lock']);
    rmSync(`${socket}.lock`);
    expect(() => serve(undefined, socket)).toThrow(inUse);
    expect(readdirSync(dirname(socket))).toEqual(['wayland']);
    expect((await seatOf(socket)).seat.version).toBe(5);
  });

  test('replaces a stale socket, but not a file that is not a socket', async () => {
    const directory = folder({ 'dead.lock': '', notes: 'mine' });
    addon().files.close(addon().sockets.listen(join(directory, 'dead')));
    expect((await seatOf(serve(undefined, join(directory, 'dead')).socket)).seat.version).toBe(5);
    expect(() => serve(undefined, join(directory, 'notes'))).toThrow('address already in use');
    expect(readdirSync(directory)).toEqual(['dead', 'dead.lock', 'notes']);
  });

  test.each([
    ['is terminated', {}, (worker) => worker.terminate()],
    ['exits', {}, (worker) => worker.postMessage('exit')],
    [
      "is terminated, without Node's tracking of files",
      { trackUnmanagedFds: false },
      (worker) => worker.terminate(),
    ],
  ])('is free again, and its clients are disconnected, when its worker %s', async (_, options, end) => {
    const socket = join(folder(), 'wayland');
    const program = `
      const { parentPort, workerData } = require('node:worker_threads');
      import(workerData.module).then(({ WaylandServer }) => {
        new WaylandServer({ socket: workerData.socket }).addGlobal('wl_seat', 5, () => {});
        parentPort.on('message', () => process.exit()).postMessage('listening');
      });`;
    const module = new URL('../../../dist/wayland/index.js', import.meta.url).href;
    const worker = new Worker(program, { ...options, eval: true, workerData: { module, socket } });
    await once(worker, 'message');
    const { client } = await seatOf(socket);
    await client.roundTrip();
    await Promise.all([once(worker, 'exit'), end(worker)]);
    expect((await seatOf(serve(undefined, socket).socket)).seat.version).toBe(5);
    expect((await client.ended).message).toBe('the compositor has closed the connection');
  });

  test('is not removed on close if another file has replaced it', () => {
    const { server, socket } = serve();
    writeFileSync(`${socket}.new`, '');
    renameSync(`${socket}.new`, socket);
    server.close();
    expect(readdirSync(dirname(socket))).toEqual(['wayland']);
  });
});

describe.runIf(hasAddon)('who a client is, and what it may see', () => {
  function serveWith(allowsGlobal) {
    const [socket, errors] = [join(folder(), 'wayland'), []];
    const onClientError = ({ message }) => errors.push(message);
    const server = new WaylandServer({ socket, allowsGlobal, onClientError });
    onTestFinished(() => server.close());
    return { server, socket, errors };
  }

  /** Connects, and lists the registry's events. */
  async function watchRegistry(socket) {
    const events = [];
    const interfaces = parseProtocols(builtInProtocols());
    const endpoint = new Endpoint(addon().sockets.connect(socket), false, interfaces, () => {});
    onTestFinished(() => endpoint.disconnect());
    const registry = endpoint.display.create('wl_registry');
    registry.handle({
      global: (_, interfaceName) => events.push(interfaceName),
      global_remove: (name) => events.push(`removed ${name}`),
    });
    endpoint.display.send('get_registry', registry);
    const roundTrip = () =>
      new Promise((done) => {
        const callback = endpoint.display.create('wl_callback');
        callback.handle({ done });
        endpoint.display.send('sync', callback);
      });
    await roundTrip();
    return { events, roundTrip };
  }

  test('the server tells the pid and uid of another process, even after it has gone', async () => {
    const [asked, gone] = [[], []];
    const { server, socket } = serveWith((...question) => asked.push(question) > 0);
    server.addGlobal('wl_seat', 5, (seat) => seat.onDestroy(() => gone.push(seat.client)));
    const script = "net.connect(process.argv[1]).end(Buffer.from(process.argv[2], 'hex')).resume()";
    const requests = Buffer.concat([GET_REGISTRY, bindSeat(1)]).toString('hex');
    const { pid } = spawn(process.execPath, ['-e', script, socket, requests]);
    await until(() => gone.length).toBe(1);
    const credentials = { pid, uid: process.geteuid() };
    expect(server.credentialsOf(gone[0])).toEqual(credentials);
    expect(asked[0]).toEqual(['wl_seat', credentials]);
    expect(() => server.credentialsOf({})).toThrow(TypeError);
  });

  test('a client hears of neither the addition nor the removal of a hidden global', async () => {
    const { server, socket } = serveWith((interfaceName) => interfaceName !== 'wl_shm');
    let trusted;
    const isFirstClient = (client) => {
      trusted ??= client;
      return client === trusted;
    };
    server.addGlobal('wl_seat', 1, () => {}, isFirstClient);
    server.addGlobal('wl_shm', 1, () => {}, isFirstClient);
    const clients = [await watchRegistry(socket), await watchRegistry(socket)];
    server.addGlobal('wl_output', 1, () => {}, isFirstClient)();
    server.addGlobal('wl_compositor', 1, () => {});
    for (const { roundTrip } of clients) await roundTrip();
    expect(clients.map(({ events }) => events)).toEqual([
      ['wl_seat', 'wl_output', 'removed 3', 'wl_compositor'],
      ['wl_compositor'],
    ]);
  });

  test.each([
    ['the server hides', () => false, undefined],
    ['its own function hides', undefined, () => false],
    ['an async function is asked about', async () => false, undefined],
  ])('a client cannot bind a global that %s', async (_, allowsGlobal, allows) => {
    const { server, socket, errors } = serveWith(allowsGlobal);
    const bind = vi.fn();
    server.addGlobal('wl_seat', 5, bind, allows);
    const connection = connect(socket).resume();
    connection.write(Buffer.concat([GET_REGISTRY, bindSeat(1)]));
    await until(() => errors).toEqual(['there is no global 1']);
    expect(bind).not.toHaveBeenCalled();
  });

  test('a function that throws disconnects only the client that it was asked about', async () => {
    const { server, socket, errors } = serveWith();
    const [, second] = [await watchRegistry(socket), await watchRegistry(socket)];
    const allows = vi.fn(() => true).mockImplementationOnce(() => JSON.parse('a bug'));
    server.addGlobal('wl_seat', 1, () => {}, allows);
    await second.roundTrip();
    expect([second.events, errors]).toEqual([['wl_seat'], [expect.stringMatching(/a bug/)]]);
  });
});

describe.runIf(hasAddon)('the server', () => {
  test('reports the versions of its protocols, and 0 for an interface without one', () => {
    const protocols = { wl_compositor: { requests: { create_surface: 'new:wl_surface' } } };
    const server = new WaylandServer({ socket: join(folder(), 'wayland'), protocols });
    onTestFinished(() => server.close());
    expect(['zwp_tablet_manager_v2', 'wl_compositor', 'lamp'].map((name) => server.versionOf(name))).toEqual([
      2, 0, 0,
    ]);
    server.addGlobal('wl_compositor', 99, () => {});
    server.addGlobal('zwp_tablet_manager_v2', 2, () => {});
    expect(() => server.addGlobal('zwp_tablet_manager_v2', 3, () => {})).toThrow('only up to version 2');
    expect(() => server.addGlobal('lamp', 1, () => {})).toThrow(
      'the interface lamp is not in any loaded protocol',
    );
    expect([server.nextSerial(), server.nextSerial()]).toEqual([1, 2]);
  });

  test('carries requests, events and descriptors, and destroys objects', async () => {
    const received = [];
    const { socket } = serve((seat) => {
      seat.send('name', 'first');
      seat.onDestroy(() => received.push('released'));
      seat.handle({ get_keyboard: (keyboard) => sendKeymap(keyboard, 'abc') });
    });
    const { client, seat } = await seatOf(socket);
    const keyboard = seat.create('wl_keyboard');
    seat.handle({ name: (name) => received.push(name) });
    keyboard.handle({
      keymap(format, fd, size) {
        const content = Buffer.alloc(size);
        readSync(fd, content, 0, size, 0);
        received.push(format, content.toString());
      },
    });
    seat.send('get_keyboard', keyboard);
    await client.roundTrip();
    seat.send('release');
    await client.roundTrip();
    expect(received).toEqual(['first', 1, 'abc\0', 'released']);
  });

  test('lets a client bind a global that was just removed, and does not advertise it to later clients', async () => {
    const { socket, errors, removeSeat } = serve(() => expect.unreachable());
    const { client } = await seatOf(socket);
    removeSeat();
    await client.roundTrip();
    expect([(await seatOf(socket)).seat, errors]).toEqual([null, []]);
  });

  test('cleans up after a client that disconnects with unread events', async () => {
    const { sockets, files } = addon();
    const counts = { bound: 0, gone: 0 };
    const { socket, errors } = serve((seat) => {
      counts.bound++;
      seat.onDestroy(() => counts.gone++);
    });
    const clients = Array.from({ length: 10 }, () => sockets.connect(socket));
    for (const fd of clients) sockets.send(fd, Buffer.concat([GET_REGISTRY, bindSeat(1)]), new Int32Array());
    await until(() => counts.bound).toBe(10);
    for (const fd of clients) files.close(fd);
    await until(() => counts.gone).toBe(10);
    expect(errors).toEqual([]);
  });

  test('disconnects a client that has stopped reading, but delivers all events to a slow one', async () => {
    const seats = [];
    const { socket, errors } = serve((seat) => seats.push(seat));
    const { client, seat } = await seatOf(socket);
    let count = 0;
    seat.handle({ name: () => count++ });
    await client.roundTrip();
    const flood = (messages) =>
      Array.from({ length: messages }, () => seats[0].send('name', 'x'.repeat(4000)));
    flood(1000);
    await client.roundTrip();
    flood(1100);
    await until(() => errors).toEqual(['the other side has stopped reading']);
    expect(count).toBeGreaterThanOrEqual(1000);
  });

  test.each([
    [
      'the text of postError',
      (seat) => seat.postError(7, 'no pointer here'),
      'no pointer here',
      'no pointer here',
    ],
    ['a generic error if a handler throws', () => JSON.parse('secret'), 'the compositor failed', /secret/],
  ])('sends a client %s before disconnecting it', async (_, bind, sent, logged) => {
    const { socket, errors } = serve(bind);
    const { client } = await seatOf(socket);
    await expect(client.roundTrip()).rejects.toThrow(`the compositor sent a protocol error: ${sent}`);
    expect(errors).toEqual([expect.stringMatching(logged)]);
  });

  test.each([
    ['a misspelt request', 'get_keybord'],
    ['an event', 'capabilities'],
    ['a property of every object', 'constructor'],
  ])('throws for a handler that is named after %s', async (_, name) => {
    const { socket, errors } = serve((seat) => seat.handle({ release() {}, [name]() {} }));
    await seatOf(socket);
    await until(() => errors).toEqual([
      `"${name}" is not one of the requests of wl_seat, which has get_pointer, get_keyboard, get_touch, release`,
    ]);
  });

  test('accepts a handler for a request that the loaded, older version of a built-in protocol lacks', async () => {
    const protocols = { wl_seat: { requests: { get_pointer: 'new:wl_pointer' } } };
    const server = new WaylandServer({ socket: join(folder(), 'wayland'), protocols });
    onTestFinished(() => server.close());
    const bind = vi.fn((seat) => seat.handle({ release() {} }));
    server.addGlobal('wl_seat', 5, bind);
    await (await seatOf(server.path)).client.roundTrip();
    expect(bind).toHaveReturned();
  });

  test('calls every onDestroy callback, even if one throws', async () => {
    let calls = 0;
    const { socket, errors } = serve((seat) => {
      seat.onDestroy(() => JSON.parse('a bug'));
      seat.onDestroy(() => calls++);
    });
    const { client } = await seatOf(socket);
    await client.roundTrip();
    client.close();
    await until(() => [calls, errors]).toEqual([1, [expect.stringMatching(/a bug/)]]);
  });

  test.each([
    ['uses an unknown object', [message(9, 0)], 'there is no object 9'],
    ['sends an unknown opcode', [message(1, 2)], 'wl_display has no message 2'],
    ['reuses an object ID', [GET_REGISTRY, GET_REGISTRY], '2 is not a valid ID for a new object'],
    [
      "uses an ID in the server's range",
      [message(1, 1, 0xff000000)],
      '4278190080 is not a valid ID for a new object',
    ],
    [
      'binds a newer version than was advertised',
      [GET_REGISTRY, bindSeat(6)],
      'global 1 has a different interface, or does not support version 6',
    ],
    [
      'sends a request that is newer than its version',
      [GET_REGISTRY, bindSeat(4), message(3, 3)],
      'wl_seat has no message 3',
    ],
    [
      'passes an object of the wrong interface',
      [GET_REGISTRY, bindSeat(1), message(3, 0, 4), message(4, 0, 0, 2, 0, 0)],
      'set_cursor refers to an object that is not a wl_surface',
    ],
  ])('disconnects a client that %s', async (_, messages, error) => {
    const { socket, errors } = serve();
    const connection = connect(socket).resume();
    connection.write(Buffer.concat(messages));
    await once(connection, 'close');
    expect(errors).toEqual([error]);
  });
});
