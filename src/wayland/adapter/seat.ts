import type { Cursor } from '../../compositor/cursor.js';
import type { Keymap } from '../../compositor/keymap.js';
import type { Capability, Device } from '../../device/device.js';
import type { InputEvent } from '../../device/events.js';
import type { ProtocolDisplay, ProtocolObject } from '../protocol.js';
import { GestureAdapter, type AnyGestureEvent } from './gestures.js';
import { KeyboardAdapter } from './keyboard.js';
import { PointerAdapter } from './pointer.js';
import { Objects, type Scene, type WaylandSeat } from './scene.js';
import { TabletAdapter, type AnyPadEvent } from './tablet.js';
import { TouchAdapter, type AnyTouchEvent } from './touch.js';

const CAPABILITY_BITS: Partial<Record<Capability, number>> = { pointer: 1, keyboard: 2, touch: 4 };
const NAMED_SINCE = 2;

/** One wl_seat. It outlasts its devices, so that clients keep their objects across a suspend. */
export class SeatAdapter implements WaylandSeat {
  readonly pointer: PointerAdapter;
  readonly gestures: GestureAdapter;
  readonly tablets: TabletAdapter;
  private readonly keyboard: KeyboardAdapter;
  private readonly touch: TouchAdapter;
  private readonly seats = new Objects();
  private readonly devices = new Set<Device>();
  private capabilities = 0;

  constructor(
    readonly name: string,
    readonly cursor: Cursor,
    scene: Scene,
    display: ProtocolDisplay,
    private readonly keymapFor: (keyboard: Device) => Keymap,
  ) {
    const context = { seat: this, scene, display };
    this.pointer = new PointerAdapter(context);
    this.keyboard = new KeyboardAdapter(context);
    this.touch = new TouchAdapter(context);
    this.gestures = new GestureAdapter(display);
    this.tablets = new TabletAdapter(context);
  }

  get keymap(): Keymap | null {
    return this.keyboard.keymap;
  }

  /** @param adopt Notes that a wl_pointer belongs to this seat. */
  bind(seat: ProtocolObject, adopt: (pointer: ProtocolObject) => void): void {
    this.seats.add(seat);
    if (seat.version >= NAMED_SINCE) seat.send('name', this.name);
    seat.send('capabilities', this.capabilities);
    seat.handle({
      get_pointer: (pointer: ProtocolObject) => {
        adopt(pointer);
        this.pointer.bind(pointer);
      },
      get_keyboard: (keyboard: ProtocolObject) => this.keyboard.bind(keyboard),
      get_touch: (touch: ProtocolObject) => this.touch.touches.add(touch),
    });
  }

  addDevice(device: Device): void {
    if (this.devices.has(device)) return;
    this.devices.add(device);
    this.tablets.addDevice(device);
    if (!this.keymap && device.capabilities.includes('keyboard')) this.keyboard.use(this.keymapFor(device));
    this.keymap?.addKeyboard(device);
    this.devicesChanged();
  }

  refocus(): void {
    this.pointer.update((this.capabilities & CAPABILITY_BITS.pointer!) !== 0);
    this.keyboard.update();
    this.tablets.focusPads(this.keyboard.focus);
  }

  handle(event: InputEvent): void {
    this.cursor.handle(event);
    switch (event.type) {
      case 'device-added':
        return this.addDevice(event.device);
      case 'device-removed':
        this.devices.delete(event.device);
        this.keymap?.handle(event);
        this.pointer.deviceRemoved(event);
        this.tablets.removeDevice(event.device);
        return this.devicesChanged();
      case 'keyboard-key':
        return this.keyboard.key(event);
      case 'pointer-motion':
      case 'pointer-motion-absolute':
        return this.pointer.update(true, event.time, event.type === 'pointer-motion' ? event : undefined);
      case 'pointer-button':
        return this.pointer.button(event);
      case 'pointer-scroll':
        return this.pointer.scroll(event);
    }
    if ('tool' in event) {
      this.tablets.tool(event);
    } else if (event.type.startsWith('touch-')) {
      this.touch.handle(event as AnyTouchEvent);
    } else if (event.type.startsWith('gesture-')) {
      this.pointer.update(true, event.time);
      this.gestures.handle(event as AnyGestureEvent, this.pointer.focus?.surface);
    } else if (event.type.startsWith('tablet-pad-')) {
      this.refocus();
      this.tablets.pad(event as AnyPadEvent);
    }
  }

  private devicesChanged(): void {
    const before = this.capabilities;
    this.capabilities = [...this.devices]
      .flatMap(({ capabilities }) => capabilities)
      .reduce((bits, name) => bits | (CAPABILITY_BITS[name] ?? 0), 0);
    this.refocus();
    if (this.capabilities !== before) {
      for (const seat of this.seats.all) seat.send('capabilities', this.capabilities);
    }
  }
}
