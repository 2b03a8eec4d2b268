// The test fixture for the adapter: a virtual backend on one side, and on the other a mock protocol library
// that records every message and checks it against the protocol's XML file.
import { expect } from 'vitest';
import { WaylandAdapter } from '../../../src/wayland/index.js';
import { builtInProtocols } from '../../../src/wayland/wire/protocol-files.js';
import { parseProtocols } from '../../../src/wayland/wire/signatures.js';
import { mouse, tablet, withQuirks } from '../../support/devices.js';
import { Rig } from '../../support/rig.js';

const INTERFACES = parseProtocols(builtInProtocols());
/** Serials and times start far from each other and from all other numbers, so that they can be recognised. */
const FIRST_SERIAL = 9_000_000;
const START_MS = 5_000_000;

export const [BTN_LEFT, BTN_RIGHT, BTN_MIDDLE] = [272, 273, 274];
/** The screen has 5 logical pixels per mm of the tablet's width, and 4 per mm of its height. */
const OUTPUT = { name: 'screen', width: 1000, height: 500 };
export const rawTablet = withQuirks(tablet, 'AttrTabletSmoothing=0');

const shortName = (interfaceName) =>
  interfaceName.replace(/^[a-z]+_(tablet_(?!v2)|pointer_gesture_)?|_v\d$/g, '');

class MockObject {
  handlers = {};
  #destructors = [];

  constructor(client, interfaceName, version, label = shortName(interfaceName)) {
    Object.assign(this, { interfaceName, version, label });
    // Not enumerable, because a failing test would otherwise print the whole desktop.
    Object.defineProperty(this, 'client', { value: client });
    client.objects.push(this);
  }

  send(name, ...args) {
    const message = INTERFACES.get(this.interfaceName).events.find((event) => event.name === name);
    const fits = message?.since <= this.version && message.args.length === args.length;
    if (!fits) throw new Error(`${this.interfaceName} ${this.version} has no ${name}(${args})`);
    if (args.some((arg) => arg?.destroyed || (arg?.client ?? this.client) !== this.client)) {
      throw new Error(`${name} refers to an object that the client does not have`);
    }
    if (!this.destroyed) this.client.record(this, message, args);
  }

  handle(handlers) {
    const known = INTERFACES.get(this.interfaceName).requests.map(({ name }) => name);
    expect(known).toEqual(expect.arrayContaining(Object.keys(handlers)));
    Object.assign(this.handlers, handlers);
  }

  onDestroy(callback) {
    if (this.destroyed) callback();
    else this.#destructors.push(callback);
  }

  create(interfaceName) {
    return new MockObject(this.client, interfaceName, this.version);
  }

  postError(code, text) {
    this.client.desktop.lines.push(`${this.client.name} ${this.label} error ${code}: ${text}`);
  }

  /** Sends a request as the client would. Returns the new object, if the request creates one. */
  request(name, ...args) {
    const message = INTERFACES.get(this.interfaceName).requests.find((request) => request.name === name);
    const index = message.args.findIndex(({ type }) => type === 'new');
    const created = index < 0 ? [] : [this.create(message.args[index].interfaceName)];
    this.handlers[name]?.(...args.toSpliced(index, 0, ...created));
    return created[0];
  }

  destroy() {
    this.destroyed = true;
    for (const callback of this.#destructors.splice(0)) callback();
  }
}

class Client {
  objects = [];
  /** Every message that the client has received, with its raw arguments. */
  messages = [];

  constructor(desktop, name) {
    Object.assign(this, { desktop, name });
  }

  create(interfaceName, label) {
    return new MockObject(this, interfaceName, 1, label);
  }

  /** Binds the newest global with this interface, by default in the version that it advertises. */
  bind(interfaceName, version) {
    const global = this.desktop.globals.findLast(({ name }) => name === interfaceName);
    const object = new MockObject(this, interfaceName, version ?? global.version);
    global.bind(object);
    return object;
  }

  newest(label) {
    return this.objects.findLast((object) => object.label === label);
  }

  /** Returns the arguments of the latest message with this name. */
  last(name) {
    return this.messages.findLast((message) => message.name === name).args;
  }

  record(object, { name, args: declared }, args) {
    this.messages.push({ object, name, args });
    const words = args.map((arg, index) => this.#formatArgument(arg, declared[index].type));
    this.desktop.lines.push([this.name, `${object.label}.${name}`, ...words].join(' '));
    this.desktop.onMessage?.(object, name, args);
  }

  #formatArgument(arg, type) {
    if (type === 'fd') return 'FD';
    if (type === 'array') return `[${arg}]`;
    if (arg instanceof MockObject) return arg.label;
    if (typeof arg !== 'number') return String(arg);
    if (arg > FIRST_SERIAL && arg <= this.desktop.serial) return 'SERIAL';
    if (arg === Math.floor(this.desktop.input.now / 1000)) return 'NOW';
    return String(Math.round(arg * 10) / 10 + 0);
  }
}

/**
 * Two clients, `a` and `b`, with windows side by side: `left` and `right`, each 500 pixels square. The cursor
 * starts at the left edge of the right window, and the left window has the keyboard focus.
 */
export class Desktop {
  globals = [];
  lines = [];
  serial = FIRST_SERIAL;
  /** In stacking order, lowest first. */
  windows = [];
  a = new Client(this, 'a');
  b = new Client(this, 'b');
  left = this.open(this.a, 'left', { x: 0, y: 0, width: 500, height: 500 });
  right = this.open(this.b, 'right', { x: 500, y: 0, width: 500, height: 500 });
  focused = this.left;

  constructor(hooks = {}, { display, before, config, ...options } = {}) {
    this.rig = new Rig({ wacomDir: 'test/wayland/adapter/wacom', config });
    this.input = this.rig.input;
    this.rig.wait(START_MS);
    before?.(this.rig);
    this.scene = {
      surfaceAt: (x, y) => {
        const isHit = ({ box }) =>
          x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
        const surface = this.windows.findLast(isHit);
        return surface ? { surface, x: x - surface.box.x, y: y - surface.box.y } : null;
      },
      keyboardFocus: () => this.focused,
      ...hooks,
    };
    this.adapter = new WaylandAdapter({
      input: this.input,
      outputs: [OUTPUT],
      scene: this.scene,
      display: {
        nextSerial: () => ++this.serial,
        versionOf: (name) => INTERFACES.get(name).version,
        addGlobal: (name, version, bind, allows) => {
          const global = { name, version, bind, allows };
          this.globals.push(global);
          return () => this.globals.splice(this.globals.indexOf(global), 1);
        },
        ...display,
      },
      ...options,
    });
    [this.seat] = this.adapter.seats;
  }

  open(client, label, box) {
    const surface = Object.assign(client.create('wl_surface', label), { box });
    this.windows.push(surface);
    return surface;
  }

  move(surface, dx, dy) {
    surface.box.x += dx;
    surface.box.y += dy;
    this.adapter.refocus();
  }

  focus(surface) {
    this.focused = surface;
    this.adapter.refocus();
  }

  /**
   * Plugs in a device, and has both clients request an object such as `pointer` from their seat. Returns the
   * object that operates the device.
   */
  plug(spec, kind, { version, ...options } = {}) {
    const user = this.rig.add(spec, options);
    for (const client of [this.a, this.b]) client.bind('wl_seat', version).request(`get_${kind}`);
    this.take();
    return user;
  }

  /** Plugs in a mouse that moves the cursor by one pixel per device unit. */
  plugMouse(options) {
    return this.plug(mouse, 'pointer', { accelProfile: 'flat', ...options });
  }

  /** Plugs in a tablet. Both clients get a pointer, and `tabletClients` also bind the tablet protocol. */
  plugTablet(tabletClients = [this.a, this.b], spec = rawTablet) {
    const pen = this.plug(spec, 'pointer');
    for (const client of tabletClients) {
      client.bind('zwp_tablet_manager_v2').request('get_tablet_seat', client.newest('seat'));
    }
    this.take();
    return pen;
  }

  /** Returns the messages since the last call that match a pattern, and discards the others. */
  take(pattern = /./) {
    return this.lines.splice(0).filter((line) => pattern.test(line));
  }

  /** Expects exactly these messages since the last call. */
  expectSent(...lines) {
    expect(this.take()).toEqual(lines);
  }

  /** Like `expectSent`, but ignores `frame` messages. */
  expectSentIgnoringFrames(...lines) {
    expect(this.take(/^(?!.*\.frame)/)).toEqual(lines);
  }
}
