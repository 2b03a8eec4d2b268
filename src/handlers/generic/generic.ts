import type { Rectangle } from '../../core/geometry.js';
import { MS, type Timer } from '../../core/timers.js';
import type { OptionName } from '../../device/options.js';
import type { Traits } from '../../device/traits.js';
import { Btn, Ev, isButtonCode, isKeyCode, Key, Rel, Sw } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import {
  followSendEvents,
  type Arbitration,
  type Handler,
  type HandlerContext,
  type Peer,
} from '../handler.js';
import { SwitchFollower } from '../switch-follower.js';
import { Coordinates } from './coordinates.js';
import { Keyboard } from './keyboard.js';
import { Multitouch, TOUCH_AXES } from './multitouch.js';
import { Pointer } from './pointer.js';
import { SinglePoint } from './single-point.js';
import { isInternalKeyboard, Switches } from './switches.js';
import type { AbsoluteInput } from './touch-output.js';

/** A hand lifts a moment after its pen. */
export const PEN_AFTERMATH = 90 * MS;

const enum Pending {
  MOTION = 1,
  ABSOLUTE = 2,
  WHEELS = 4,
  BUTTONS = 8,
}

function foldsAway(traits: Traits): boolean {
  const externalKeyboard = traits.typingKeyboard && traits.quirks.AttrKeyboardIntegration === 'external';
  if (
    traits.quirks.ModelTabletModeNoSuspend ||
    externalKeyboard ||
    (traits.trackpoint && traits.externalMouse)
  ) {
    return false;
  }
  return traits.trackpoint || isInternalKeyboard(traits);
}

/** Keyboards, mice, touchscreens and switches: one device can be any mix of them. */
export class GenericHandler implements Handler {
  readonly axesRead: readonly number[] | undefined;
  private readonly keyboard: Keyboard | null;
  private readonly pointer: Pointer | null;
  private readonly switches: Switches | null;
  private readonly coordinates: Coordinates | null;
  private readonly absolute: AbsoluteInput | null = null;
  private readonly tabletMode: SwitchFollower | null;
  private sendEvents = 'enabled';
  private arbitration: Arbitration = 'off';
  private mutedArea: Rectangle | null = null;
  private silenced = false;
  private readonly silenceTimer: Timer;

  constructor(private readonly context: HandlerContext) {
    const { traits } = context;
    const { capabilities, position } = traits;
    this.keyboard = capabilities.includes('keyboard') ? new Keyboard(context) : null;
    this.pointer = capabilities.includes('pointer') ? new Pointer(context) : null;
    this.switches = capabilities.includes('switch') ? new Switches(context) : null;
    this.switches?.adoptState([Sw.TABLET_MODE, Sw.KEYPAD_SLIDE]);
    this.coordinates = position && new Coordinates(position, traits.calibration);
    if (this.coordinates && (capabilities.includes('touch') || (this.pointer && traits.slots === 0))) {
      this.absolute = new (traits.slots > 0 ? Multitouch : SinglePoint)(context, this.coordinates);
    }
    this.axesRead = traits.slots > 0 ? TOUCH_AXES : undefined;
    this.tabletMode = foldsAway(traits) ? new SwitchFollower('tablet-mode', (on) => this.fold(on)) : null;
    this.silenceTimer = context.createTimer(() => (this.silenced = false));
  }

  process(frame: Frame): void {
    const { pointer, absolute } = this;
    // A pure touchscreen, or one that a pen has silenced, has nothing else to look for.
    if (this.silenced || (pointer === null && this.keyboard === null && this.switches === null)) {
      absolute?.process(frame, this.silenced, this.mutedArea);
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
        else if (pointer !== null && code < Rel.COUNT) pointer.wheels.sums[code] += value;
        pending |= code <= Rel.Y ? Pending.MOTION : Pending.WHEELS;
      } else if (type === Ev.KEY) {
        if (isKeyCode(code)) {
          this.keyboard?.set(frame.time, code, value !== 0);
        } else if (isButtonCode(code)) {
          pointer?.noteButton(code, value !== 0);
          pending |= Pending.BUTTONS;
        } else if (code === Btn.TOUCH) {
          pending |= Pending.ABSOLUTE;
        }
      } else if (type === Ev.ABS) {
        pending |= Pending.ABSOLUTE;
      } else if (type === Ev.SW) {
        this.switches?.set(frame.time, code, value !== 0);
      }
    }

    if (pending & Pending.MOTION && pointer !== null) {
      pointer.movement.set(dx, dy, frame.time);
      pointer.move();
      if (pointer.divertsMotion) pending |= Pending.WHEELS;
    }
    if (pending & Pending.ABSOLUTE) absolute?.process(frame, false, this.mutedArea);
    if (pending & Pending.WHEELS) pointer?.wheels.flush(frame.time);
    if (pending & Pending.BUTTONS) pointer?.flushButtons(frame.time);
  }

  optionChanged(name: OptionName): void {
    const { settings } = this.context;
    this.pointer?.optionChanged(name);
    if (name === 'calibrationMatrix') this.coordinates?.calibration.set(settings.calibrationMatrix);
    if (settings.sendEvents === this.sendEvents) return;
    this.sendEvents = settings.sendEvents;
    this.followSendEvents();
  }

  releaseAll(): void {
    const { now } = this.context;
    this.absolute?.cancel(now, null);
    for (let code = 0; code < Key.COUNT; code++) {
      this.keyboard?.set(now, code, false);
      this.pointer?.output.buttons.release(now, code);
    }
    this.pointer?.output.releaseAll(now);
    this.pointer?.reset();
  }

  announce(): void {
    this.switches?.announce();
  }

  peerAdded(peer: Peer): void {
    this.switches?.peerAdded(peer);
    this.tabletMode?.peerAdded(peer);
  }

  peerRemoved(peer: Peer): void {
    this.switches?.peerRemoved(peer);
    this.tabletMode?.peerRemoved(peer);
  }

  inTabletMode(): boolean {
    return this.switches?.isOn(Sw.TABLET_MODE) ?? false;
  }

  pressOnBehalf(button: number, pressed: boolean, time: number): void {
    this.pointer?.noteButton(button, pressed);
    this.pointer?.flushButtons(time);
  }

  arbitrate(mode: Arbitration, area: Rectangle, time: number): void {
    this.mutedArea = mode === 'rectangle' ? area : null;
    if (mode === this.arbitration) return;
    this.arbitration = mode;
    if (mode === 'rectangle') return this.absolute?.cancel(time, area);
    if (mode === 'off') return this.silenceTimer.set(time + PEN_AFTERMATH);
    this.context.log.debug('touches are ignored while the pen is near');
    this.silenceTimer.cancel();
    this.silenced = true;
    this.releaseAll();
  }

  private fold(folded: boolean): void {
    if (!folded) return this.followSendEvents();
    this.context.suspend();
    this.releaseAll();
  }

  private followSendEvents(): void {
    const wasSuspended = this.context.suspended;
    followSendEvents(this.context, this);
    if (wasSuspended && !this.context.suspended) this.absolute?.resync();
  }
}
