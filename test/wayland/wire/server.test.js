import { once } from 'node:events';
import { closeSync, openSync, readdirSync, readSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { addon } from '../../../src/native/addon.js';
import { WaylandServer } from '../../../src/wayland/index.js';
import { sendKeymap } from '../../../src/wayland/keymap-file.js';
import { WaylandClient } from '../../../src/wayland/wire/client.js';
import { hasAddon } from '../../support/native.js';
import { folder } from '../../support/rig.js';

const until = (read) => expect.poll(read, { interval: 2, timeout: 30_000 });
const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const message = (id, opcode, ...body) => words(id, ((8 + 4 * body.length) << 16) | opcode, ...body);
const GET_REGISTRY = message(1, 1, 2);
/** Binds global 1 as "wl_seat", to the ID 3. */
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
  test('is in XDG_RUNTIME_DIR with its lock, and both go with the server', () => {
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

  test('is taken over from a dead compositor, but a file that is no socket is left alone', async () => {
    const directory = folder({ 'dead.lock': '', notes: 'mine' });
    addon().files.close(addon().sockets.listen(join(directory, 'dead')));
    expect((await seatOf(serve(undefined, join(directory, 'dead')).socket)).seat.version).toBe(5);
    expect(() => serve(undefined, join(directory, 'notes'))).toThrow('address already in use');
    expect(readdirSync(directory)).toEqual(['dead', 'dead.lock', 'notes']);
  });

  test("that has become somebody else's is not removed", () => {
    const { server, socket } = serve();
    writeFileSync(`${socket}.new`, '');
    renameSync(`${socket}.new`, socket);
    server.close();
    expect(readdirSync(dirname(socket))).toEqual(['wayland']);
  });
});

describe.runIf(hasAddon)('the server', () => {
  test('knows the versions of its protocols, and none for signatures without one', () => {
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
      'the interface lamp is in none of the protocols',
    );
    expect([server.nextSerial(), server.nextSerial()]).toEqual([1, 2]);
  });

  test('carries requests, events and descriptors, and destroys objects', async () => {
    const heard = [];
    const { socket } = serve((seat) => {
      seat.send('name', 'first');
      seat.onDestroy(() => heard.push('released'));
      seat.handle({ get_keyboard: (keyboard) => sendKeymap(keyboard, 'abc') });
    });
    const { client, seat } = await seatOf(socket);
    const keyboard = seat.create('wl_keyboard');
    seat.handle({ name: (name) => heard.push(name) });
    keyboard.handle({
      keymap(format, fd, size) {
        const content = Buffer.alloc(size);
        readSync(fd, content, 0, size, 0);
        heard.push(format, content.toString());
      },
    });
    seat.send('get_keyboard', keyboard);
    await client.roundTrip();
    seat.send('release');
    await client.roundTrip();
    expect(heard).toEqual(['first', 1, 'abc\0', 'released']);
  });

  test('lets a client bind a global that has just gone, and tells no later client of it', async () => {
    const { socket, errors, removeSeat } = serve(() => expect.unreachable());
    const { client } = await seatOf(socket);
    removeSeat();
    await client.roundTrip();
    expect([(await seatOf(socket)).seat, errors]).toEqual([null, []]);
  });

  test('reaps a client that goes with an event unread', async () => {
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

  test('cuts off a client that has stopped reading, and brings a slow one all its events', async () => {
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
    await until(() => errors).toEqual(['it has stopped reading']);
    expect(count).toBeGreaterThanOrEqual(1000);
  });

  test.each([
    [(seat) => seat.postError(7, 'no pointer here'), 'no pointer here', 'no pointer here'],
    [() => JSON.parse('secret'), 'the compositor failed', /secret/],
  ])('tells a client why it is cut off', async (bind, told, logged) => {
    const { socket, errors } = serve(bind);
    const { client } = await seatOf(socket);
    await expect(client.roundTrip()).rejects.toThrow(`the compositor objects: ${told}`);
    expect(errors).toEqual([expect.stringMatching(logged)]);
  });

  test('calls every onDestroy, whichever throws', async () => {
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
    [[message(9, 0)], 'there is no object 9'],
    [[message(1, 2)], 'wl_display has no message 2'],
    [[GET_REGISTRY, GET_REGISTRY], '2 is no ID for a new object'],
    [[message(1, 1, 0xff000000)], '4278190080 is no ID for a new object'],
    [[GET_REGISTRY, bindSeat(6)], 'global 1 is not that interface, or not in version 6'],
    [[GET_REGISTRY, bindSeat(4), message(3, 3)], 'wl_seat has no message 3'],
    [
      [GET_REGISTRY, bindSeat(1), message(3, 0, 4), message(4, 0, 0, 2, 0, 0)],
      'set_cursor names an object that is no wl_surface',
    ],
  ])('cuts off a client that breaks the protocol (%#)', async (messages, error) => {
    const { socket, errors } = serve();
    const connection = connect(socket).resume();
    connection.write(Buffer.concat(messages));
    await once(connection, 'close');
    expect(errors).toEqual([error]);
  });
});
