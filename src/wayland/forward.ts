import { setTimeout as sleep } from 'node:timers/promises';
import type { Backend } from '../backend/backend.js';
import { LiveBackend } from '../backend/live-backend.js';
import { HeldCodes } from '../compositor/follow-seat.js';
import { Keymap, type KeymapOptions } from '../compositor/keymap.js';
import { clamp } from '../core/geometry.js';
import type { Device } from '../device/device.js';
import type { InputEvent, PointerScrollEvent } from '../device/events.js';
import { messageOf, quoted } from '../text/printable.js';
import { grabWhenIdle } from './grab-when-idle.js';
import { sendKeymap } from './keymap-file.js';
import { toMilliseconds, type ProtocolObject } from './protocol.js';
import { AXIS_SOURCES, ScrollAxes } from './scroll-axes.js';
import { WaylandClient } from './wire/client.js';

const NEEDED = ['wl_seat', 'zwlr_virtual_pointer_manager_v1', 'zwp_virtual_keyboard_manager_v1'];
const EXTENT = 65536;
/** Clients need a moment to take up a seat's first pointer and keyboard. */
const SETTLE_MS = 200;

export interface ForwardOptions {
  /** `WAYLAND_DISPLAY` unless given. */
  readonly socket?: string;
  /** Over the `xkb*` options of the first keyboard that has some. */
  readonly keymap?: KeymapOptions;
  /** Told which devices are left to the compositor, and which events cannot be carried. */
  readonly notify?: (message: string) => void;
}

/** Feeds pointer and keyboard events into a running compositor, through its virtual pointer and keyboard protocols. */
export class Forwarder {
  readonly #client: WaylandClient;
  readonly #pointer: ProtocolObject;
  readonly #keyboard: ProtocolObject;
  readonly #options: ForwardOptions;
  readonly #forwarded = new Set<Device>();
  readonly #buttons = new HeldCodes();
  readonly #axes = new ScrollAxes();
  #keymap!: Keymap;
  #keymapFromDevice = false;

  /** Rejects if there is no compositor, or it lacks a protocol, which the message names. */
  static async connect(options: ForwardOptions = {}): Promise<Forwarder> {
    const socket = options.socket ?? process.env.WAYLAND_DISPLAY;
    if (!socket) throw new Error('WAYLAND_DISPLAY is not set; run this inside the compositor');
    const client = new WaylandClient(socket);
    try {
      await client.roundTrip();
      const globals = NEEDED.map((name) => client.bind(name, 1));
      const missing = NEEDED.filter((_, index) => !globals[index]);
      if (missing.length > 0) throw new Error(`the compositor lacks ${missing.join(' and ')}`);
      const forwarder = new Forwarder(client, globals as ProtocolObject[], options);
      await client.roundTrip();
      await sleep(SETTLE_MS);
      return forwarder;
    } catch (error) {
      client.close();
      throw error;
    }
  }

  private constructor(
    client: WaylandClient,
    [seat, pointers, keyboards]: ProtocolObject[],
    options: ForwardOptions,
  ) {
    this.#client = client;
    this.#options = options;
    pointers.send(
      'create_virtual_pointer',
      seat,
      (this.#pointer = pointers.create('zwlr_virtual_pointer_v1')),
    );
    keyboards.send(
      'create_virtual_keyboard',
      seat,
      (this.#keyboard = keyboards.create('zwp_virtual_keyboard_v1')),
    );
    this.#useKeymap({});
  }

  /**
   * Forwards until the backend closes, and then disconnects. Live devices are grabbed, each once nothing on it is down.
   * If the compositor goes first, the backend is closed and this rejects.
   */
  async run(input: Backend): Promise<void> {
    input.on('event', (event) => {
      if (event.type === 'device-added') this.#adopt(input, event.device);
      else if (this.#forwarded.has(event.device)) this.#forward(event);
    });
    const closed = new Promise<null>((resolve) =>
      input.closed ? resolve(null) : input.once('close', () => resolve(null)),
    );
    try {
      const failure = await Promise.race([closed, this.#client.ended]);
      if (failure) throw failure;
      await this.#client.roundTrip();
    } finally {
      input.close();
      this.close();
    }
  }

  close(): void {
    this.#client.close();
  }

  #useKeymap(names: KeymapOptions): void {
    this.#keymap = new Keymap({ ...names, ...this.#options.keymap });
    this.#keymap.on('key', ({ time, key, pressed }) =>
      this.#keyboard.send('key', toMilliseconds(time), key, Number(pressed)),
    );
    this.#keymap.on('modifiers', ({ depressed, latched, locked, group }) =>
      this.#keyboard.send('modifiers', depressed, latched, locked, group),
    );
    sendKeymap(this.#keyboard, this.#keymap.text);
    for (const device of this.#forwarded) this.#keymap.addKeyboard(device);
  }

  #adopt(input: Backend, device: Device): void {
    const notify = (message: string): void =>
      this.#options.notify?.(`${device.sysname} ${quoted(device.name)}: ${message}`);
    const foreign = device.capabilities.filter((name) => !['keyboard', 'pointer', 'gesture'].includes(name));
    if (foreign.length > 0) {
      return notify(
        `left to the compositor, since the protocols cannot carry ${foreign.join(' or ')} events`,
      );
    }
    if (device.capabilities.includes('gesture')) {
      notify(
        'the protocols cannot carry swipe, pinch and hold gestures; motion, taps and scrolling are forwarded',
      );
    }
    if (device.hasCode('REL_WHEEL_HI_RES')) {
      notify('the protocols cannot carry fine wheel steps, so they are added up to whole clicks');
    }
    const names = Keymap.optionsOf(device);
    try {
      if (!this.#keymapFromDevice && Object.keys(names).length > 0 && this.#keymap.heldKeys.length === 0) {
        this.#keymapFromDevice = true;
        this.#useKeymap(names);
      }
    } catch (error) {
      notify(messageOf(error));
    }
    const start = (): void => {
      this.#forwarded.add(device);
      this.#keymap.addKeyboard(device);
    };
    if (input instanceof LiveBackend) {
      grabWhenIdle(input, device, start, (error) => notify(`left to the compositor: ${messageOf(error)}`));
    } else start();
  }

  #forward(event: InputEvent): void {
    const pointer = this.#pointer;
    this.#keymap.handle(event);
    if (event.type === 'device-removed') this.#forwarded.delete(event.device);
    if (!('time' in event) || !event.type.startsWith('pointer-')) return;
    const time = toMilliseconds(event.time);
    if (event.type === 'pointer-motion') {
      pointer.send('motion', time, event.dx, event.dy);
    } else if (event.type === 'pointer-motion-absolute') {
      pointer.send(
        'motion_absolute',
        time,
        clamp(event.normalizedX, 0, 1) * EXTENT,
        clamp(event.normalizedY, 0, 1) * EXTENT,
        EXTENT,
        EXTENT,
      );
    } else if (event.type === 'pointer-scroll') {
      this.#scroll(event, time);
    } else if (event.type === 'pointer-button' && this.#buttons.change(event.button, event.pressed)) {
      pointer.send('button', time, event.button, Number(event.pressed));
    }
    pointer.send('frame');
  }

  #scroll(event: PointerScrollEvent, time: number): void {
    const pointer = this.#pointer;
    for (const { axis, value, clicks, clicksValue } of this.#axes.steps(event)) {
      if (event.source === 'wheel' && clicks === 0) continue;
      if (event.source === 'wheel') pointer.send('axis_discrete', time, axis, clicksValue, clicks);
      else if (value === 0) pointer.send('axis_stop', time, axis);
      else pointer.send('axis', time, axis, value);
      // wlroots applies the source to the axis that was named last.
      pointer.send('axis_source', AXIS_SOURCES[event.source]);
    }
  }
}
