import { HeldCodes } from '../../compositor/held-codes.js';
import { KeyRepeat } from '../../compositor/key-repeat.js';
import type { Keymap, KeyStroke } from '../../compositor/keymap.js';
import type { Device } from '../../device/device.js';
import type { KeyboardKeyEvent } from '../../device/events.js';
import type { ProtocolObject } from '../protocol.js';
import { ClientKeyboards } from './client-keyboards.js';
import type { SeatContext } from './context.js';
import type { ActiveGrab } from './grabs.js';
import { KeyboardState, MAX_KEY_CODE } from './keyboard-state.js';
import { ifAlive } from './resources.js';
import type { SentKey } from './scene.js';

/** The source of the key that the compositor has taken last. */
interface RepeatSource {
  readonly state: KeyboardState;
  /** The grab that took the key, or undefined if a scene hook took it. */
  readonly grab: ActiveGrab | undefined;
}

/**
 * Passes each key to its keyboard's state, offers it to the compositor, and sends it to the focused client.
 * Clients repeat keys themselves, so only the keys that the compositor takes are repeated here.
 */
export class KeyboardAdapter {
  readonly clients: ClientKeyboards;
  /** The keys of all states. */
  readonly held = new HeldCodes();
  /** The surface that the scene wants to focus. A grab may prevent it from getting the focus. */
  requestedFocus: ProtocolObject | null = null;
  /** The shared state, and those of the keyboards with `separateModifiers`. */
  readonly #stateByKeymap = new WeakMap<Keymap, KeyboardState>();
  /** The state of each device that does not use the shared one, as of its latest key. */
  readonly #ownStates = new Map<Device, KeyboardState>();
  readonly #virtualKeyboards = new WeakSet<Device>();
  /** While a key is being handled, modifier changes wait here, because they must be sent after the key. */
  #pendingModifiers: Set<KeyboardState> | null = null;
  #repeat: KeyRepeat | null = null;
  #repeatSource: RepeatSource | null = null;
  readonly #context: SeatContext;

  constructor(context: SeatContext) {
    this.#context = context;
    this.clients = new ClientKeyboards(context);
  }

  get surface(): ProtocolObject | null {
    return this.clients.surface;
  }

  setKeymap(keymap: Keymap): void {
    this.#repeat = new KeyRepeat(this.#context.input, keymap, (key, time) => this.#repeatKey(key, time));
    this.clients.start(this.#createState(keymap, keymap));
  }

  /** Gives a client's virtual keyboard a state, or a new one. None of its keys may be down. */
  setVirtualState(device: Device, state: KeyboardState): void {
    this.#virtualKeyboards.add(device);
    this.#setOwnState(device, state);
  }

  /** Call when a virtual keyboard has set its modifiers. They also apply to clicks, so they are sent now. */
  handleVirtualModifiers(state: KeyboardState): void {
    state.masks = state.keymap.masks;
    this.clients.activate(state);
  }

  removeDevice(device: Device): void {
    this.#setOwnState(device, null);
  }

  /** Called when the seat loses its last keyboard. */
  handleCapabilityLost(): void {
    this.#repeat?.stop();
    this.clients.dropResources();
    this.clients.releaseSynthetic();
  }

  /** Call before other input. The modifiers that the user holds apply to a click, even after a scan. */
  restoreHeldModifiers(): void {
    const { active, shared } = this.clients;
    if (active?.masks.depressed === 0 && shared?.masks.depressed) this.clients.activate(shared);
  }

  /** Asks the scene for the keyboard focus, and sends leave and enter. Returns whether the focus changed. */
  refocus(): boolean {
    const { guard, scene, seat } = this.#context;
    this.requestedFocus = ifAlive(guard.ask(() => scene.keyboardFocus(seat), this.requestedFocus));
    const isAllowed = this.#context.allows('keyboard', this.requestedFocus);
    return this.clients.setFocus(isAllowed ? this.requestedFocus : null);
  }

  /** Whether a device types with the seat's keymap, and so can select it. */
  usesSeatKeymap(device: Device): boolean {
    return this.#updateStateOf(device) === this.clients.shared;
  }

  handleKey(event: KeyboardKeyEvent): void {
    const { device, key, pressed, time } = event;
    const state = this.#updateStateOf(device);
    this.held.update(key, pressed);
    const changesState = state.held.update(key, pressed);
    if (!changesState) return void state.interpret(event);

    const pending = new Set<KeyboardState>();
    this.#pendingModifiers = pending;
    try {
      const isTaken = this.#offerToCompositor(event, state);
      if (!pressed) this.clients.release(state, key, time);
      else if (!isTaken) this.clients.press(state, key, time);
    } finally {
      this.#pendingModifiers = null;
      for (const changed of pending) this.#handleModifiers(changed);
    }
  }

  sendKey({ key, pressed, device }: SentKey): void {
    if (!Number.isInteger(key) || key < 0 || key > MAX_KEY_CODE) {
      throw new RangeError(`${key} is not a key code`);
    }
    const ownState = device && this.#ownStates.get(device);
    // The key code of a virtual keyboard that is gone would type something else in the seat's keymap.
    const isGone = device && !ownState && this.#virtualKeyboards.has(device);
    const state = ownState ?? this.clients.shared;
    if (!state || isGone) return;
    if (!pressed) this.clients.release(state, key, this.#context.now);
    else if (this.surface) this.clients.press(state, key, this.#context.now);
  }

  #createState(keymap: Keymap, seatKeymap: Keymap): KeyboardState {
    const state = new KeyboardState(keymap, (event) => seatKeymap.handle(event));
    this.#stateByKeymap.set(keymap, state);
    keymap.on('modifiers', () => this.#handleModifiers(state));
    keymap.on('configure', () => {
      state.text = keymap.text;
      this.clients.sendSettings();
    });
    return state;
  }

  /** Returns the state for a device's next key, which changes with the option `separateModifiers`. */
  #updateStateOf(device: Device): KeyboardState {
    if (this.#virtualKeyboards.has(device)) return this.#ownStates.get(device)!;
    const shared = this.clients.shared!;
    const keymap = shared.keymap.keymapOf(device);
    const state = this.#stateByKeymap.get(keymap) ?? this.#createState(keymap, shared.keymap);
    this.#setOwnState(device, state === shared ? null : state);
    return state;
  }

  #setOwnState(device: Device, state: KeyboardState | null): void {
    const previous = this.#ownStates.get(device);
    if (state) this.#ownStates.set(device, state);
    else this.#ownStates.delete(device);
    if (!previous || previous === state) return;
    this.clients.releaseSynthetic(previous);
    if (this.clients.active === previous) this.clients.activate(state ?? this.clients.shared!);
  }

  /** A separate keyboard's modifiers wait for a key that is sent, since the compositor may take them all. */
  #handleModifiers(state: KeyboardState): void {
    if (this.#pendingModifiers) return void this.#pendingModifiers.add(state);
    state.masks = state.keymap.masks;
    if (state === this.clients.active || state === this.clients.shared) this.clients.activate(state);
  }

  /** Feeds a key to the keymap and offers it to the compositor. Returns whether the compositor took it. */
  #offerToCompositor(event: KeyboardKeyEvent, state: KeyboardState): boolean {
    const { key, pressed, time } = event;
    const grab = this.#blockingGrab();
    // `intercept` sees the keymap as it was before the key.
    const isIntercepted =
      pressed &&
      !grab &&
      this.#context.callHook(() => this.#context.scene.intercept?.(event, this.#context.seat));
    const isTaken = this.#context.callHook(() => {
      const stroke = state.interpret(event)!;
      return !isIntercepted && this.#callKeyHook(stroke, grab);
    });

    if (state.held.countOf(key) === 0) {
      if (state === this.#repeatSource?.state) this.#repeat!.release(key);
      // If this was a press, a hook has closed the adapter and so released the key.
      return true;
    }
    if (state.keymap.repeats(key)) {
      this.#repeatSource = { state, grab };
      if (isTaken) this.#repeat!.start(key, time);
      else this.#repeat!.stop();
    }
    // A hook may have started a grab.
    return isIntercepted || isTaken || this.#blockingGrab() !== undefined;
  }

  #callKeyHook(stroke: KeyStroke, grab: ActiveGrab | undefined): boolean | void {
    const { scene, seat } = this.#context;
    if (!grab) return scene.takeKey?.(stroke, seat);
    grab.options.onKey?.(stroke, seat);
    return true;
  }

  /** The repeat stops if the grab changes, so that a lock shortcut does not repeat into the password. */
  #repeatKey(key: number, time: number): void {
    const { state, grab } = this.#repeatSource!;
    const keepsRepeating =
      grab === this.#blockingGrab() &&
      this.#context.guard.ask(() => this.#callKeyHook(state.keymap.repeatOf(key, time), grab), false);
    if (!keepsRepeating) this.#repeat!.stop();
  }

  #blockingGrab(): ActiveGrab | undefined {
    return this.#context.blockingGrab('keyboard', () => this.requestedFocus);
  }
}
