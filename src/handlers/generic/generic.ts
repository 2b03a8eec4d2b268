import type { Rectangle } from '../../core/geometry.js';
import { MS, type Timer } from '../../core/timers.js';
import type { CompanionKind } from '../../device/companions.js';
import type { DeviceOptions, OptionName } from '../../device/options.js';
import type { Traits } from '../../device/traits.js';
import { Btn, Ev, isButtonCode, isKeyCode, Key, Rel, Sw } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import { quirkUnless } from '../../quirks/usage.js';
import {
  applySendEvents,
  type Arbitration,
  type Handler,
  type HandlerContext,
  type InputKind,
  type Peer,
} from '../handler.js';
import { PairedSwitch } from '../paired-switch.js';
import { Coordinates } from './coordinates.js';
import { Keyboard } from './keyboard.js';
import { Multitouch, TOUCH_AXES } from './multitouch.js';
import { Pointer } from './pointer.js';
import { SinglePoint } from './single-point.js';
import { Switches } from './switches.js';
import type { AbsoluteInput } from './touch-output.js';

/**
 * How long touches are still ignored after the pen has left proximity. The hand that holds the pen lifts off
 * the surface a moment later than the pen does.
 */
export const ARBITRATION_TIMEOUT = 90 * MS;

/** Bits for the kinds of input in a frame. Their events are sent in this order, after keys and switches. */
const enum Pending {
  MOTION = 1,
  ABSOLUTE = 2,
  WHEELS = 4,
  BUTTONS = 8,
}

/** Whether the device is behind the screen when a convertible is in tablet mode, and so must be suspended. */
function suspendsInTabletMode(traits: Traits): boolean {
  const { quirks, keyboardIntegration: keyboard, trackpoint, externalMouse } = traits;
  const builtIn = trackpoint ? !externalMouse && keyboard !== 'external' : keyboard === 'internal';
  const staysOn = quirkUnless(
    quirks,
    'ModelTabletModeNoSuspend',
    !builtIn && 'only built-in keyboards, trackpoints and touchpads are turned off in tablet mode',
  );
  return builtIn && !staysOn;
}

/** Returns null for a device whose absolute axes are of no use to a compositor, such as a keyboard. */
function createAbsoluteInput(context: HandlerContext, coordinates: Coordinates): AbsoluteInput | null {
  const { capabilities, slots } = context.traits;
  const touchscreen = capabilities.includes('touch');
  if (slots > 0) return touchscreen ? new Multitouch(context, coordinates) : null;
  return touchscreen || capabilities.includes('pointer') ? new SinglePoint(context, coordinates) : null;
}

/**
 * Handles keyboards, mice, trackpoints, absolute pointers, touchscreens and switches. One device can be any
 * combination of these. libinput calls this the fallback dispatch.
 */
export class GenericHandler implements Handler {
  readonly axesRead: readonly number[] | undefined;
  readonly keyboard: Keyboard | null;
  readonly #pointer: Pointer | null;
  readonly #switches: Switches | null;
  readonly #coordinates: Coordinates | null;
  readonly #absolute: AbsoluteInput | null;
  readonly #tabletModeSwitch: PairedSwitch | null;
  /** The machine is in tablet mode, and this device is behind its screen. */
  #suspendedForTabletMode = false;
  /** The touch arbitration mode that the paired tablet last requested. */
  #arbitration: Arbitration = 'off';
  /** In `rectangle` mode, the area in which new touches are ignored, in mm. */
  #blockedArea: Rectangle | null = null;
  /** Touch arbitration is discarding all input, because a pen is in proximity or has only just left. */
  #blocked = false;
  readonly #arbitrationTimer: Timer;
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    const { traits } = context;
    const { capabilities, position } = traits;
    this.keyboard = capabilities.includes('keyboard') ? new Keyboard(context) : null;
    this.#pointer = capabilities.includes('pointer') ? new Pointer(context) : null;
    this.#switches = capabilities.includes('switch') ? new Switches(context) : null;
    this.#coordinates = position && new Coordinates(position, traits.calibration);
    this.#absolute = this.#coordinates && createAbsoluteInput(context, this.#coordinates);
    this.axesRead = traits.slots > 0 ? TOUCH_AXES : undefined;
    this.#tabletModeSwitch = suspendsInTabletMode(traits)
      ? new PairedSwitch('tablet-mode', (on) => this.#setTabletMode(on))
      : null;
    this.#arbitrationTimer = context.createTimer(() => {
      this.#blocked = false;
    });
  }

  get companions(): readonly CompanionKind[] {
    return this.#context.settings.wakeTouchAfter > 0 ? ['keyboard'] : [];
  }

  process(frame: Frame): void {
    const pointer = this.#pointer;
    // Only the absolute axes matter on a plain touchscreen, or while touch arbitration discards all input.
    if (this.#blocked || (pointer === null && this.keyboard === null && this.#switches === null)) {
      this.#absolute?.process(frame, this.#blocked, this.#blockedArea);
      return;
    }
    let pending = 0;
    let dx = 0;
    let dy = 0;
    for (let index = 0; index < frame.length; index++) {
      const type = frame.typeAt(index);
      const code = frame.codeAt(index);
      const value = frame.valueAt(index);
      if (type === Ev.REL) {
        if (code === Rel.X) dx += value;
        else if (code === Rel.Y) dy += value;
        else pointer?.wheels.add(code, value);
        pending |= code <= Rel.Y ? Pending.MOTION : Pending.WHEELS;
      } else if (type === Ev.KEY) {
        if (isKeyCode(code)) {
          this.keyboard?.set(frame.time, code, value !== 0);
        } else if (isButtonCode(code)) {
          pointer?.storeButton(code, value !== 0);
          pending |= Pending.BUTTONS;
        } else if (code === Btn.TOUCH) {
          pending |= Pending.ABSOLUTE;
        }
      } else if (type === Ev.ABS) {
        pending |= Pending.ABSOLUTE;
      } else if (type === Ev.SW) {
        this.#switches?.set(frame.time, code, value !== 0);
      }
    }

    if (pending & Pending.MOTION && pointer !== null) {
      pointer.movement.set(dx, dy, frame.time);
      pointer.move();
      if (pointer.divertsMotion) pending |= Pending.WHEELS;
    }
    if (pending & Pending.ABSOLUTE) this.#absolute?.process(frame, false, this.#blockedArea);
    if (pending & Pending.WHEELS) pointer?.wheels.flush(frame.time);
    if (pending & Pending.BUTTONS) {
      // Some touchscreens also press a button for each touch.
      if (this.#absolute?.waking?.inProgress) pointer?.discardPresses();
      pointer?.flushButtons(frame.time);
    }
  }

  optionChanged(name: OptionName): void {
    this.#pointer?.optionChanged(name);
    this.#coordinates?.applySettings(this.#context.settings);
    if (name === 'wakeTouchAfter') this.#absolute?.waking?.applySettings();
    if (name === 'sendEvents') this.#followSendEvents();
  }

  optionsInForce(): DeviceOptions {
    return { scrollButtonLock: this.#pointer?.buttonScroll.lock };
  }

  activeTouchCount(): number {
    return this.#absolute?.activeTouchCount() ?? 0;
  }

  suspensionReasons(): string[] {
    return [this.#suspendedForTabletMode ? 'the machine is in tablet mode' : 'sendEvents is disabled'];
  }

  ignoreReason(input: InputKind): string | null {
    const { capabilities, emulatesHighResolutionWheel } = this.#context.traits;
    if (input === 'key') return this.keyboard ? null : 'udev does not tag it as having keys (ID_INPUT_KEY)';
    if (input === 'touch' || input === 'stroke') {
      if (this.#absolute && capabilities.includes('touch')) return this.#absolute.ignoreReason();
      return 'udev does not tag it as a touchscreen, a touchpad or a tablet';
    }
    if (!this.#pointer) return 'udev does not tag it as a mouse (ID_INPUT_MOUSE)';
    if (input !== 'wheel' || emulatesHighResolutionWheel || !this.#context.settings.highResolutionWheel) {
      return null;
    }
    return 'it announces a high-resolution wheel, so only REL_WHEEL_HI_RES and REL_HWHEEL_HI_RES scroll, by 120 for each click';
  }

  releaseAll(): void {
    const { now } = this.#context;
    this.#absolute?.cancel(now, null);
    // Keys and buttons are released in one sequence by ascending code, as in libinput.
    for (let code = 0; code < Key.COUNT; code++) {
      this.keyboard?.set(now, code, false);
      this.#pointer?.output.buttons.release(now, code);
    }
    this.#pointer?.releaseAll(now);
  }

  reportInitialState(): void {
    this.#switches?.reportInitialState();
  }

  peerAdded(peer: Peer): void {
    this.#switches?.peerAdded(peer);
    this.#tabletModeSwitch?.peerAdded(peer);
  }

  peerRemoved(peer: Peer): void {
    this.#switches?.peerRemoved(peer);
    const switchIsGone = this.#tabletModeSwitch?.peerRemoved(peer);
    // Without the switch, no event would ever end tablet mode.
    if (switchIsGone && this.#suspendedForTabletMode) this.#setTabletMode(false);
  }

  inTabletMode(): boolean {
    // Tablet mode may have ended while this device was closed, and no event reports that.
    const kernelAgrees = this.#context.state.switches[Sw.TABLET_MODE] !== 0;
    return kernelAgrees && this.#switches?.isOn(Sw.TABLET_MODE) === true;
  }

  holdsButton(): boolean {
    return this.#pointer?.holdsButton === true;
  }

  sendTouchpadButton(button: number, pressed: boolean, time: number): void {
    this.#pointer?.storeButton(button, pressed);
    this.#pointer?.flushButtons(time);
  }

  /** Releases all buttons, because a trackpoint whose buttons are wired to the touchpad has no others. */
  cancelTouchpadButtons(time: number): void {
    this.#pointer?.releaseAll(time);
  }

  arbitrate(mode: Arbitration, area: Rectangle, time: number): void {
    if (mode === this.#arbitration) return;
    this.#arbitration = mode;
    this.#blockedArea = mode === 'rectangle' ? area : null;
    if (mode === 'rectangle') this.#absolute?.cancel(time, area);
    else if (mode === 'all') this.#blockAllInput();
    else this.#arbitrationTimer.set(time + ARBITRATION_TIMEOUT);
  }

  #blockAllInput(): void {
    this.#context.log.debug('touches are ignored while the pen is near');
    this.#arbitrationTimer.cancel();
    this.#blocked = true;
    this.releaseAll();
  }

  #setTabletMode(on: boolean): void {
    this.#suspendedForTabletMode = on;
    if (!on) return this.#followSendEvents();
    this.#context.suspend();
    this.releaseAll();
  }

  #followSendEvents(): void {
    const wasSuspended = this.#context.suspended;
    applySendEvents(this.#context, this);
    if (wasSuspended && !this.#context.suspended) this.#absolute?.resync();
  }
}
