import type { Cursor } from '../../compositor/cursor.js';
import type { Keymap, KeymapOptions } from '../../compositor/keymap.js';
import type { Capability, Device } from '../../device/device.js';
import type { EventOf, InputEvent } from '../../device/events.js';
import type { ProtocolObject } from '../protocol.js';
import { movementBetween, SeatContext, type Host } from './context.js';
import { CursorPicture } from './cursor-picture.js';
import { GestureAdapter } from './gestures.js';
import type { ActiveGrab, GrabbableSeat } from './grabs.js';
import { IdleNotifier } from './idle.js';
import { ShortcutInhibitors } from './inhibitors.js';
import { KeyboardAdapter } from './keyboard.js';
import { SeatLayout } from './layout.js';
import { isAlive, Objects } from './objects.js';
import { PadAdapter } from './pads.js';
import { PointerAdapter } from './pointer.js';
import type {
  Grab,
  GrabbedEvent,
  GrabOptions,
  HeldPress,
  InputKind,
  Movement,
  SeatTool,
  SeatTouch,
} from './scene.js';
import { ScrollAdapter } from './scroll.js';
import { TabletObjects } from './tablet-objects.js';
import { ToolAdapter } from './tools.js';
import { TouchAdapter } from './touch.js';

const POINTER = 1;
const KEYBOARD = 2;
const TOUCH = 4;
/** A tool is the pointer of clients that do not speak the tablet protocol. */
const CAPABILITY_BITS: Partial<Record<Capability, number>> = {
  pointer: POINTER,
  'tablet-tool': POINTER,
  keyboard: KEYBOARD,
  touch: TOUCH,
};
const NAME_SINCE = 2;

/** What a seat starts with. */
export interface SeatSettings {
  readonly cursor: Cursor;
  readonly keymap: KeymapOptions;
  readonly idleInhibited: boolean;
}

/** One wl_seat: it hands each event to the part that speaks for its kind of device. */
export class SeatAdapter implements GrabbableSeat {
  readonly cursor: Cursor;
  readonly devices = new Set<Device>();
  readonly picture: CursorPicture;
  readonly pointer: PointerAdapter;
  readonly gestures: GestureAdapter;
  readonly layout: SeatLayout;
  readonly inhibitors: ShortcutInhibitors;
  readonly idle: IdleNotifier;
  readonly #context: SeatContext;
  readonly #scroll: ScrollAdapter;
  readonly #keyboard: KeyboardAdapter;
  readonly #touch: TouchAdapter;
  readonly #toolAdapter: ToolAdapter;
  readonly #pads: PadAdapter;
  readonly #seatObjects = new Objects();
  readonly #tabletSeats = new Set<TabletObjects>();
  #capabilities = 0;
  /** The capabilities that it has had, and has no more. Objects that are made for them stay silent. */
  #lostCapabilities = 0;
  readonly #host: Host;

  constructor(
    readonly name: string,
    host: Host,
    { cursor, keymap, idleInhibited }: SeatSettings,
  ) {
    this.#host = host;
    const context = new SeatContext(this, host);
    this.#context = context;
    this.cursor = cursor;
    this.picture = new CursorPicture(context);
    this.pointer = new PointerAdapter(context, this.picture);
    this.#scroll = new ScrollAdapter(context, this.pointer);
    this.gestures = new GestureAdapter(context, this.pointer);
    this.#keyboard = new KeyboardAdapter(context);
    this.layout = new SeatLayout(keymap, host.input.manager.log, (created) => this.#keyboard.use(created));
    this.inhibitors = new ShortcutInhibitors(context);
    this.#touch = new TouchAdapter(context);
    this.#toolAdapter = new ToolAdapter(context, this.#tabletSeats, this.pointer, this.#scroll, this.picture);
    this.#pads = new PadAdapter(context, this.#tabletSeats, this.#keyboard);
    this.idle = new IdleNotifier(context, idleInhibited);
  }

  get keymap(): Keymap | null {
    return this.layout.keymap;
  }

  get pointerFocus(): ProtocolObject | null {
    return this.pointer.surface;
  }

  get keyboardFocus(): ProtocolObject | null {
    return this.#keyboard.surface;
  }

  get heldButtons(): number[] {
    return this.pointer.held.codes;
  }

  get heldKeys(): number[] {
    return this.#keyboard.held.codes;
  }

  get touches(): SeatTouch[] {
    return this.#touch.points;
  }

  get tools(): SeatTool[] {
    return this.#toolAdapter.tools;
  }

  get shortcutsInhibited(): boolean {
    return this.inhibitors.isActive;
  }

  findPress(serial: number): HeldPress | null {
    const parts = [this.pointer, this.#touch, this.#toolAdapter, this.#keyboard];
    return (
      parts.map((part) => part.findPress(serial)).find((press) => press && isAlive(press.surface)) ?? null
    );
  }

  grab(kinds: readonly InputKind[], options: GrabOptions = {}): Grab {
    return this.#host.grabs.start(this, kinds, options);
  }

  notifyActivity(): void {
    this.idle.noteActivity(this.#context.now);
  }

  holds(kind: InputKind): boolean {
    if (kind === 'tool') return this.#toolAdapter.isAnyDown;
    if (kind === 'touch') return this.touches.length > 0;
    return (kind === 'pointer' ? this.pointer : this.#keyboard).held.size > 0;
  }

  yieldTo(grab: ActiveGrab): void {
    for (const part of [this.pointer, this.gestures, this.#touch, this.#toolAdapter]) part.yieldTo(grab);
  }

  /** Pads, inhibitors and constraints follow the keyboard, and the pointer follows a tool. */
  refocus(): void {
    const { now } = this.#context;
    this.#keyboard.refocus();
    this.inhibitors.refocus();
    for (const part of [this.#pads, this.#touch, this.#toolAdapter, this.pointer]) part.refocus(now);
  }

  bind(seat: ProtocolObject): void {
    const serve =
      (capability: number, bind: (object: ProtocolObject) => void) => (object: ProtocolObject) => {
        this.#context.own(object);
        const isSilent = (this.#lostCapabilities & capability) !== 0 || !this.#seatObjects.all.has(seat);
        if (!isSilent) bind(object);
      };
    this.#context.own(seat);
    this.#seatObjects.add(seat);
    if (seat.version >= NAME_SINCE) seat.send('name', this.name);
    seat.send('capabilities', this.#capabilities);
    seat.handle({
      get_pointer: serve(POINTER, (pointer) => this.pointer.bind(pointer)),
      get_keyboard: serve(KEYBOARD, (keyboard) => this.#keyboard.bind(keyboard)),
      get_touch: serve(TOUCH, (touch) => this.#touch.touches.add(touch)),
    });
  }

  bindTablets(tabletSeat: ProtocolObject): void {
    const known = new TabletObjects(tabletSeat, this.#context, this.picture);
    this.#tabletSeats.add(known);
    tabletSeat.onDestroy(() => this.#tabletSeats.delete(known));
    for (const device of this.devices) known.addDevice(device);
    this.refocus();
  }

  /** Its global is gone. If it comes back, clients bind it anew. */
  forgetClients(): void {
    this.#seatObjects.all.clear();
    this.#tabletSeats.clear();
  }

  addDevice(device: Device): void {
    if (this.devices.has(device)) return;
    this.devices.add(device);
    for (const known of this.#tabletSeats) known.addDevice(device);
    this.#devicesChanged();
    // This throws without libxkbcommon, which must cost the keys alone.
    this.layout.add(device);
  }

  removeDevice(device: Device): void {
    this.devices.delete(device);
    this.keymap?.handle({ type: 'device-removed', device });
    this.layout.remove(device);
    // A device that leaves in the middle of a scroll sends no stop of its own.
    this.#scroll.stop(device, this.#context.now);
    this.#toolAdapter.removeDevice(device);
    for (const known of this.#tabletSeats) known.removeDevice(device);
    this.#devicesChanged();
  }

  handle(event: InputEvent): void {
    if (event.type === 'device-added') return this.addDevice(event.device);
    if (event.type === 'device-removed') return this.removeDevice(event.device);
    if (event.type === 'switch-toggle') return;
    const isCoasting = event.type === 'pointer-scroll' && event.kinetic;
    if (!isCoasting) this.idle.noteActivity(event.time);
    const from = { x: this.cursor.x, y: this.cursor.y };
    this.cursor.handle(event);
    this.#route(event, movementBetween(from, this.cursor));
  }

  #route(event: GrabbedEvent | EventOf<'keyboard-key' | 'touch-frame'>, movement: Movement | null): void {
    if ('tool' in event) return this.#toolAdapter.handle(event, movement);
    if ('fingers' in event) return this.gestures.handle(event);
    if ('seatSlot' in event) return this.#touch.handle(event);
    switch (event.type) {
      case 'touch-frame':
        return this.#touch.closeFrame();
      case 'pointer-motion':
      case 'pointer-motion-absolute':
        return this.pointer.motion(event, movement);
      case 'pointer-button':
        return this.pointer.button(event);
      case 'pointer-scroll':
        return this.#scroll.handle(event);
      case 'keyboard-key':
        this.#checkKeyboardFocus();
        if (event.pressed) this.layout.typedOn(event.device);
        return this.#keyboard.key(event);
      default:
        this.#checkKeyboardFocus();
        return this.#pads.handle(event);
    }
  }

  /** A key must not go to the wrong window, even if the compositor has not called `refocus`. */
  #checkKeyboardFocus(): void {
    const hasChanged = this.#keyboard.refocus();
    if (hasChanged) this.refocus();
  }

  #devicesChanged(): void {
    const before = this.#capabilities;
    const capabilities = [...this.devices]
      .flatMap((device) => device.capabilities)
      .reduce((bits, name) => bits | (CAPABILITY_BITS[name] ?? 0), 0);
    this.#capabilities = capabilities;
    this.#lostCapabilities = (this.#lostCapabilities | before) & ~capabilities;
    this.pointer.isPresent = (capabilities & POINTER) !== 0;
    this.refocus();
    this.#silence(before & ~capabilities);
    if (capabilities === before) return;
    for (const seat of this.#seatObjects.all) seat.send('capabilities', capabilities);
  }

  /** The protocol forbids events on an object from before a capability was lost, even when that returns. */
  #silence(lost: number): void {
    if (lost & POINTER) {
      this.gestures.cancel();
      this.pointer.pointers.all.clear();
    }
    if (lost & KEYBOARD) this.#keyboard.withdraw();
    if (lost & TOUCH) {
      this.#touch.cancelAll();
      this.#touch.touches.all.clear();
    }
  }
}
