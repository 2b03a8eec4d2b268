import type { Cursor } from '../../compositor/cursor.js';
import type { Keymap, KeymapOptions, Modifier } from '../../compositor/keymap.js';
import { assignToSeat } from '../../compositor/subscribe-to-seat.js';
import type { Capability, Device } from '../../device/device.js';
import type { EventOf, EventType, InputEvent } from '../../device/events.js';
import type { ProtocolObject } from '../protocol.js';
import { movementBetween, SeatContext, type SharedState } from './context.js';
import { CursorImage } from './cursor-image.js';
import { GestureAdapter } from './gestures.js';
import type { ActiveGrab, GrabbableSeat } from './grabs.js';
import { IdleNotifier } from './idle.js';
import { ShortcutInhibitors } from './inhibitors.js';
import { KeyboardAdapter } from './keyboard.js';
import { KeymapSelector } from './keymap-selector.js';
import { isAlive, ResourceSet } from './resources.js';
import { PadAdapter } from './pads.js';
import { PointerAdapter } from './pointer.js';
import type {
  Grab,
  GrabbedEvent,
  GrabOptions,
  HeldPress,
  InputKind,
  GrabMovement,
  PointerConstraint,
  SeatTool,
  SeatTouch,
  SentKey,
} from './scene.js';
import { ScrollAdapter } from './scroll.js';
import { TabletSeat } from './tablet-seat.js';
import { ToolAdapter } from './tools.js';
import { TouchAdapter } from './touch.js';

const POINTER = 1;
const KEYBOARD = 2;
const TOUCH = 4;
/** A tablet tool counts as a pointer, because it emulates one for clients without the tablet protocol. */
const CAPABILITY_BITS: Partial<Record<Capability, number>> = {
  pointer: POINTER,
  'tablet-tool': POINTER,
  keyboard: KEYBOARD,
  touch: TOUCH,
};
/** The input other than keys whose meaning for a client depends on the modifiers. */
const USES_MODIFIERS = new Set<EventType>([
  'pointer-button',
  'pointer-scroll',
  'touch-down',
  'tablet-tool-tip',
]);
const NAME_SINCE = 2;
/** In ms. */
const DEFAULT_MAX_INPUT_AGE = 10_000;

/** The initial settings of a seat. */
export interface SeatSettings {
  readonly cursor: Cursor;
  readonly keymap: KeymapOptions;
  readonly idleInhibited: boolean;
}

/** Implements one wl_seat, and routes each event to the pointer, keyboard, touch, tool or pad adapter. */
export class SeatAdapter implements GrabbableSeat {
  readonly cursor: Cursor;
  readonly devices = new Set<Device>();
  readonly cursorImage: CursorImage;
  readonly pointer: PointerAdapter;
  readonly keyboard: KeyboardAdapter;
  readonly gestures: GestureAdapter;
  readonly keymapSelector: KeymapSelector;
  readonly inhibitors: ShortcutInhibitors;
  readonly idle: IdleNotifier;
  readonly #context: SeatContext;
  readonly #scroll: ScrollAdapter;
  readonly #touch: TouchAdapter;
  readonly #toolAdapter: ToolAdapter;
  readonly #pads: PadAdapter;
  readonly #seatResources = new ResourceSet();
  readonly #tabletSeats = new Set<TabletSeat>();
  #capabilities = 0;
  /**
   * The capabilities that the seat has without any device. A client needs a round trip to use a new
   * capability, and would miss the first input from a virtual keyboard or pointer.
   */
  #permanentCapabilities = 0;
  /** The capabilities that the seat once had but has lost. Resources created for them get no events. */
  #lostCapabilities = 0;
  readonly #shared: SharedState;

  constructor(
    readonly name: string,
    shared: SharedState,
    { cursor, keymap, idleInhibited }: SeatSettings,
  ) {
    this.#shared = shared;
    const context = new SeatContext(this, shared);
    this.#context = context;
    this.cursor = shared.guard.guardListeners(cursor);
    assignToSeat(this.cursor, name);
    this.cursorImage = new CursorImage(context);
    this.pointer = new PointerAdapter(context, this.cursorImage);
    this.#scroll = new ScrollAdapter(context, this.pointer);
    this.gestures = new GestureAdapter(context, this.pointer);
    this.keyboard = new KeyboardAdapter(context);
    this.keymapSelector = new KeymapSelector(keymap, context, (created) => {
      assignToSeat(created, name);
      this.keyboard.setKeymap(created);
    });
    this.inhibitors = new ShortcutInhibitors(context);
    this.#touch = new TouchAdapter(context);
    this.#toolAdapter = new ToolAdapter(
      context,
      this.#tabletSeats,
      this.pointer,
      this.#scroll,
      this.cursorImage,
    );
    this.#pads = new PadAdapter(context, this.#tabletSeats, this.keyboard);
    this.idle = new IdleNotifier(context, idleInhibited);
    if (shared.scene.allowsVirtualInput) {
      this.#permanentCapabilities = POINTER | KEYBOARD;
      this.#capabilities = this.#permanentCapabilities;
      shared.guard.call(() => this.keymapSelector.useDefaults());
    }
  }

  get keymap(): Keymap | null {
    return this.keymapSelector.keymap;
  }

  get modifiers(): Modifier[] {
    return this.keyboard.clients.active?.keymap.modifiers ?? [];
  }

  get pointerFocus(): ProtocolObject | null {
    return this.pointer.surface;
  }

  get keyboardFocus(): ProtocolObject | null {
    return this.keyboard.surface;
  }

  get pointerConstraint(): PointerConstraint | null {
    return this.pointer.constraints.active;
  }

  get heldButtons(): number[] {
    return this.pointer.held.codes;
  }

  get heldKeys(): number[] {
    return this.keyboard.held.codes;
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
    const parts = [this.pointer, this.#touch, this.#toolAdapter, this.keyboard.clients];
    return (
      parts.map((part) => part.findPress(serial)).find((press) => press && isAlive(press.surface)) ?? null
    );
  }

  isRecentInput(serial: number, client: object, maxAge = DEFAULT_MAX_INPUT_AGE): boolean {
    const age = this.#context.inputSerials.ageOf(serial, client, this.#context.now);
    return (age !== undefined && age <= maxAge) || this.findPress(serial)?.surface.client === client;
  }

  grab(kinds: readonly InputKind[], options: GrabOptions = {}): Grab {
    return this.#shared.grabs.start(this, kinds, options);
  }

  sendKey(key: SentKey): void {
    this.#context.guard.run(() => {
      this.#checkKeyboardFocus();
      this.keyboard.sendKey(key);
    });
  }

  notifyActivity(): void {
    this.idle.recordActivity(this.#context.now);
  }

  pressesOf(kind: InputKind): readonly unknown[] {
    if (kind === 'tool') return this.#toolAdapter.pressedTools;
    if (kind === 'touch') return this.touches.map(({ id }) => id);
    return kind === 'pointer' ? this.heldButtons : this.heldKeys;
  }

  handleGrabStart(grab: ActiveGrab): void {
    for (const part of [this.pointer, this.gestures, this.#touch, this.#toolAdapter]) {
      part.handleGrabStart(grab);
    }
  }

  handleGrabEnd({ kinds }: ActiveGrab): void {
    if (kinds.includes('keyboard')) this.keyboard.clients.releaseSynthetic();
  }

  /**
   * The order matters: pads, inhibitors and constraints depend on the keyboard focus, and the pointer's focus
   * depends on a tool's.
   */
  refocus(): void {
    const { now } = this.#context;
    this.keyboard.refocus();
    this.inhibitors.refocus();
    for (const part of [this.#pads, this.#touch, this.#toolAdapter, this.pointer]) part.refocus(now);
  }

  bind(seat: ProtocolObject<'wl_seat'>): void {
    const bindIfAvailable =
      (capability: number, bind: (object: ProtocolObject) => void) => (object: ProtocolObject) => {
        this.#context.registerResource(object);
        const isInert = (this.#lostCapabilities & capability) !== 0 || !this.#seatResources.all.has(seat);
        if (!isInert) bind(object);
      };
    this.#context.registerResource(seat);
    this.#seatResources.add(seat);
    if (seat.version >= NAME_SINCE) seat.send('name', this.name);
    seat.send('capabilities', this.#capabilities);
    seat.handle({
      get_pointer: bindIfAvailable(POINTER, (pointer) => this.pointer.bind(pointer)),
      get_keyboard: bindIfAvailable(KEYBOARD, (keyboard) => this.keyboard.clients.bind(keyboard)),
      get_touch: bindIfAvailable(TOUCH, (touch) => this.#touch.touches.add(touch)),
    });
  }

  bindTablets(resource: ProtocolObject): void {
    const tabletSeat = new TabletSeat(resource, this.#context, this.cursorImage);
    this.#tabletSeats.add(tabletSeat);
    resource.onDestroy(() => this.#tabletSeats.delete(tabletSeat));
    for (const device of this.devices) tabletSeat.addDevice(device);
    this.#context.guard.run(() => this.refocus());
  }

  /** Call when the seat's global is removed. If it is added again, clients have to bind it again. */
  dropResources(): void {
    this.#seatResources.all.clear();
    this.#tabletSeats.clear();
  }

  addDevice(device: Device): void {
    if (this.devices.has(device)) return;
    this.devices.add(device);
    for (const tabletSeat of this.#tabletSeats) tabletSeat.addDevice(device);
    this.#devicesChanged();
    // This comes last because it throws if libxkbcommon is missing, which must only disable the keys.
    this.keymapSelector.add(device);
  }

  removeDevice(device: Device): void {
    this.devices.delete(device);
    this.keymap?.handle({ type: 'device-removed', device });
    this.keymapSelector.remove(device);
    this.keyboard.removeDevice(device);
    // A device that is removed in the middle of a scroll does not send a stop event itself.
    this.#scroll.stop(device, this.#context.now);
    this.#toolAdapter.removeDevice(device);
    for (const tabletSeat of this.#tabletSeats) tabletSeat.removeDevice(device);
    this.#devicesChanged();
  }

  /** Removes every device and focus from clients. */
  close(): void {
    for (const device of this.devices) this.removeDevice(device);
    this.#permanentCapabilities = 0;
    this.#devicesChanged();
    this.idle.close();
  }

  handle(event: InputEvent): void {
    if (event.type === 'device-added') return this.addDevice(event.device);
    if (event.type === 'device-removed') return this.removeDevice(event.device);
    if (event.type === 'switch-toggle') return;
    const isKinetic = event.type === 'pointer-scroll' && event.kinetic;
    if (!isKinetic) this.idle.recordActivity(event.time);
    if (USES_MODIFIERS.has(event.type)) this.keyboard.restoreHeldModifiers();
    const from = { x: this.cursor.x, y: this.cursor.y };
    this.cursor.handle(event);
    this.#route(event, movementBetween(from, this.cursor));
  }

  #route(event: GrabbedEvent | EventOf<'keyboard-key' | 'touch-frame'>, movement: GrabMovement | null): void {
    if ('tool' in event) return this.#toolAdapter.handle(event, movement);
    if ('fingers' in event) return this.gestures.handle(event);
    if ('seatSlot' in event) return this.#touch.handle(event);
    switch (event.type) {
      case 'touch-frame':
        return this.#touch.closeFrame();
      case 'pointer-motion':
      case 'pointer-motion-absolute':
        return this.pointer.handleMotion(event, movement);
      case 'pointer-button':
        return this.pointer.handleButton(event);
      case 'pointer-scroll':
        return this.#scroll.handle(event);
      case 'keyboard-key':
        this.#checkKeyboardFocus();
        if (event.pressed && this.keyboard.usesSeatKeymap(event.device)) {
          this.keymapSelector.markInUse(event.device);
        }
        return this.keyboard.handleKey(event);
      default:
        this.#checkKeyboardFocus();
        return this.#pads.handle(event);
    }
  }

  /** A key must not go to the wrong window, even if the compositor has not called `refocus`. */
  #checkKeyboardFocus(): void {
    const hasChanged = this.keyboard.refocus();
    if (hasChanged) this.refocus();
  }

  #devicesChanged(): void {
    const before = this.#capabilities;
    const ofDevices = [...this.devices]
      .flatMap((device) => device.capabilities)
      .reduce((bits, name) => bits | (CAPABILITY_BITS[name] ?? 0), 0);
    const capabilities = ofDevices | this.#permanentCapabilities;
    this.#capabilities = capabilities;
    this.#lostCapabilities = (this.#lostCapabilities | before) & ~capabilities;
    this.pointer.isPresent = (ofDevices & POINTER) !== 0;
    this.refocus();
    this.#makeResourcesInert(before & ~capabilities);
    if (capabilities === before) return;
    for (const seat of this.#seatResources.all) seat.send('capabilities', capabilities);
  }

  /**
   * Stops sending events to the resources of lost capabilities. The protocol forbids events on them even if
   * the capability returns.
   */
  #makeResourcesInert(lost: number): void {
    if (lost & POINTER) {
      this.gestures.cancel();
      this.pointer.pointers.all.clear();
    }
    if (lost & KEYBOARD) this.keyboard.handleCapabilityLost();
    if (lost & TOUCH) {
      this.#touch.cancelAll();
      this.#touch.touches.all.clear();
    }
  }
}
