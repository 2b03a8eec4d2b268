// The adapter between a virtual backend and a protocol library that takes notes. The library holds every
// message against the protocol's XML file.
import { expect } from 'vitest';
import { WaylandAdapter } from '../../../src/wayland/index.js';
import { builtInProtocols } from '../../../src/wayland/wire/protocol-files.js';
import { parseProtocols } from '../../../src/wayland/wire/signatures.js';
import { mouse, tablet, withQuirks } from '../../support/devices.js';
import { Rig } from '../../support/rig.js';

const INTERFACES = parseProtocols(builtInProtocols());
/** Serials and times are kept far from each other, and from all other numbers. */
const FIRST_SERIAL = 9_000_000;
const START_MS = 5_000_000;

export const [BTN_LEFT, BTN_RIGHT, BTN_MIDDLE] = [272, 273, 274];
/** The screen has 5 logical pixels to each mm of the tablet's width, and 4 to each of its height. */
const OUTPUT = { name: 'screen', width: 1000, height: 500 };
export const rawTablet = withQuirks(tablet, 'AttrTabletSmoothing=0');

const shortName = (interfaceName) =>
  interfaceName.replace(/^[a-z]+_(tablet_(?!v2)|pointer_gesture_)?|_v\d$/g, '');

class NotedObject {
  handlers = {};
  #destructors = [];

  constructor(client, interfaceName, version, label = shortName(interfaceName)) {
    Object.assign(this, { interfaceName, version, label });
    // Hidden, or a failing test would print the whole desktop.
    Object.defineProperty(this, 'client', { value: client });
    client.objects.push(this);
  }

  send(name, ...args) {
    const message = INTERFACES.get(this.interfaceName).events.find((event) => event.name === name);
    const fits = message?.since <= this.version && message.args.length === args.length;
    if (!fits) throw new Error(`${this.interfaceName} ${this.version} has no ${name}(${args})`);
    if (args.some((arg) => arg?.destroyed || (arg?.client ?? this.client) !== this.client)) {
      throw new Error(`${name} names an object that the client does not have`);
    }
    if (!this.destroyed) this.client.note(this, message, args);
  }

  handle(handlers) {
    Object.assign(this.handlers, handlers);
  }

  onDestroy(callback) {
    if (this.destroyed) callback();
    else this.#destructors.push(callback);
  }

  create(interfaceName) {
    return new NotedObject(this.client, interfaceName, this.version);
  }

  postError(code, text) {
    this.client.desktop.lines.push(`${this.client.name} ${this.label} error ${code}: ${text}`);
  }

  /** Sends a request as the client. Returns the new object, if it makes one. */
  request(name, ...args) {
    const message = INTERFACES.get(this.interfaceName).requests.find((request) => request.name === name);
    const created = message.args[0]?.type === 'new' ? [this.create(message.args[0].interfaceName)] : [];
    this.handlers[name]?.(...created, ...args);
    return created[0];
  }

  destroy() {
    this.destroyed = true;
    for (const callback of this.#destructors.splice(0)) callback();
  }
}

class Client {
  objects = [];
  /** Every message as it was sent. */
  messages = [];

  constructor(desktop, name) {
    Object.assign(this, { desktop, name });
  }

  create(interfaceName, label) {
    return new NotedObject(this, interfaceName, 1, label);
  }

  /** Binds the newest global of an interface, in its own version unless one is given. */
  bind(interfaceName, version) {
    const global = this.desktop.globals.findLast(({ name }) => name === interfaceName);
    const object = new NotedObject(this, interfaceName, version ?? global.version);
    global.bind(object);
    return object;
  }

  newest(label) {
    return this.objects.findLast((object) => object.label === label);
  }

  /** The arguments of the latest such message. */
  last(name) {
    return this.messages.findLast((message) => message.name === name).args;
  }

  note(object, { name, args: declared }, args) {
    this.messages.push({ object, name, args });
    const words = args.map((arg, index) => this.#wordFor(arg, declared[index].type));
    this.desktop.lines.push([this.name, `${object.label}.${name}`, ...words].join(' '));
    this.desktop.onMessage?.(object, name, args);
  }

  #wordFor(arg, type) {
    if (type === 'fd') return 'FD';
    if (type === 'array') return `[${arg}]`;
    if (arg instanceof NotedObject) return arg.label;
    if (typeof arg !== 'number') return String(arg);
    if (arg > FIRST_SERIAL && arg <= this.desktop.serial) return 'SERIAL';
    if (arg === Math.floor(this.desktop.input.now / 1000)) return 'NOW';
    return String(Math.round(arg * 10) / 10 + 0);
  }
}

/**
 * Two clients, `a` and `b`, with windows side by side: `left` and `right`, 500 pixels square. The cursor
 * starts at the left edge of the right one, and the left one has the keyboard.
 */
export class Desktop {
  globals = [];
  lines = [];
  serial = FIRST_SERIAL;
  /** Lowest first. */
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
        addGlobal: (name, version, bind) => {
          const global = { name, version, bind };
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
   * Plugs a device in, and has both clients ask their seat for an object such as `pointer`. Returns the hand.
   */
  plug(spec, kind, { version, ...options } = {}) {
    const hand = this.rig.add(spec, options);
    for (const client of [this.a, this.b]) client.bind('wl_seat', version).request(`get_${kind}`);
    this.take();
    return hand;
  }

  /** A mouse that moves the cursor by a pixel for each unit. */
  plugMouse(options) {
    return this.plug(mouse, 'pointer', { accelProfile: 'flat', ...options });
  }

  /** Both clients get a pointer, and those given speak the tablet protocol too. */
  plugTablet(speakers = [this.a, this.b], spec = rawTablet) {
    const pen = this.plug(spec, 'pointer');
    for (const client of speakers) {
      client.bind('zwp_tablet_manager_v2').request('get_tablet_seat', client.newest('seat'));
    }
    this.take();
    return pen;
  }

  /** The messages since the last call, or those that match. */
  take(pattern = /./) {
    return this.lines.splice(0).filter((line) => pattern.test(line));
  }

  /** Expects exactly these messages since the last call. */
  sent(...lines) {
    expect(this.take()).toEqual(lines);
  }

  /** As `sent`, frames aside. */
  sentUnframed(...lines) {
    expect(this.take(/^(?!.*\.frame)/)).toEqual(lines);
  }
}
