import { GridPoint } from '../../core/geometry.js';
import { Btn } from '../../evdev/codes.js';
import type { HandlerContext, Peer } from '../handler.js';
import { swapLeftAndRight } from '../output/buttons.js';
import { MiddleEmulation } from '../output/middle-emulation.js';
import { Zone, type ButtonAreas } from './button-areas.js';
import { buttonForFingers, clickingFingers, type ButtonMap } from './clickfinger.js';
import type { EdgeScroll } from './edge-scroll.js';
import type { Parts } from './parts.js';
import type { Touch } from './touch.js';
import { Mark } from './touches.js';

/** Pressing a clickpad rolls the fingers; they stay put until they have gone this far, in mm. */
const UNPIN_DISTANCE = 1.5;
const LEFT_AND_RIGHT = 0b011;

/** The physical buttons of a pad: separate ones, or the one under a clickpad. */
export class Clicks {
  /** The pointing stick that owns the top buttons. */
  private trackpoint: Peer | null = null;
  /** Bits from BTN_LEFT. */
  private down = 0;
  private reported = 0;
  /** The pad is pressed, but no finger has yet said which button that is. */
  private deferred = false;
  /** What the press went out as, and through which other device, if any. */
  private sent = 0;
  private sentThrough: Peer | null = null;
  /** BTN_0 to BTN_2, as bits, where they are the pointing stick's buttons. */
  private wiredDown = 0;
  private leftHanded = false;
  private emulatesMiddle = false;
  private map: ButtonMap = 'lrm';
  private readonly context: HandlerContext;
  private readonly middle: MiddleEmulation;
  private readonly clickpad: boolean;
  private readonly pins: GridPoint[];

  constructor(
    private readonly parts: Parts,
    private readonly areas: ButtonAreas,
    private readonly edgeScroll: EdgeScroll,
  ) {
    this.context = parts.context;
    this.clickpad = this.context.traits.touchpad!.clickpad;
    this.middle = new MiddleEmulation(this.context, (time, code, pressed) =>
      parts.output.buttons.set(time, code, pressed),
    );
    this.pins = parts.touches.all.map(() => new GridPoint());
  }

  get clickpadDown(): boolean {
    return this.clickpad && this.down !== 0;
  }

  get anyDown(): boolean {
    return this.down !== 0;
  }

  read(code: number, pressed: boolean): void {
    const { touches } = this.parts;
    if (code >= Btn.N0 && code <= Btn.N2) {
      this.wiredDown = pressed
        ? this.wiredDown | (1 << (code - Btn.N0))
        : this.wiredDown & ~(1 << (code - Btn.N0));
      this.trackpoint?.requests.pressOnBehalf?.(code - Btn.N0 + Btn.LEFT, pressed, touches.time);
    } else if (code === Btn.LEFT || (!this.clickpad && (code === Btn.RIGHT || code === Btn.MIDDLE))) {
      const bit = 1 << (code - Btn.LEFT);
      this.down = pressed ? this.down | bit : this.down & ~bit;
      if (pressed) touches.marks |= Mark.PRESS;
      touches.stir();
    }
  }

  routeTo(trackpoint: Peer | null): void {
    // A pointing stick that leaves releases its own buttons.
    if (this.sentThrough) this.sent = 0;
    this.sentThrough = null;
    this.trackpoint = trackpoint;
  }

  pinFingers(): void {
    if (!this.clickpad) return;
    for (const touch of this.parts.touches.all) {
      touch.pinned = true;
      this.pins[touch.index].x = touch.x;
      this.pins[touch.index].y = touch.y;
    }
  }

  unpinIfMoved(touch: Touch): void {
    const pin = this.pins[touch.index];
    if (this.parts.surface.mm(touch.x - pin.x, touch.y - pin.y) < UNPIN_DISTANCE) return;
    touch.pinned = false;
    this.parts.touches.stir();
  }

  /** Returns whether a clickpad's button went out, which voids the frame's motion. */
  post(suspended: boolean): boolean {
    const changed = this.down ^ this.reported;
    if (changed === 0 && !this.deferred) return false;
    this.reported = this.down;
    if (this.clickpad || this.context.traits.touchpad!.oneButton) {
      return this.down === 0 ? this.release() : this.sent === 0 && this.press(suspended);
    }
    for (let code = Btn.LEFT; code <= Btn.MIDDLE; code++) {
      const bit = 1 << (code - Btn.LEFT);
      if (changed & bit) {
        this.middle.handle(
          this.parts.touches.time,
          this.leftHanded ? swapLeftAndRight(code) : code,
          (this.down & bit) !== 0,
        );
      }
    }
    return false;
  }

  /** Counts every button as up; the next `post` sends that. */
  letGo(): void {
    for (let code = Btn.N0; code <= Btn.N2; code++) {
      if (this.wiredDown & (1 << (code - Btn.N0))) this.read(code, false);
    }
    this.down = 0;
  }

  /** Applies the settings that can change now that the buttons are as they are. */
  applySettings(): void {
    const { settings } = this.context;
    this.middle.applySetting();
    if (!(this.down & LEFT_AND_RIGHT)) this.leftHanded = settings.leftHanded;
    if (this.down !== 0) return;
    this.map = settings.clickfingerButtonMap;
    if (this.emulatesMiddle !== settings.middleEmulation) {
      this.areas.layOutBottom((this.emulatesMiddle = settings.middleEmulation));
    }
  }

  private press(suspended: boolean): boolean {
    const { surface, touches, thumb, output } = this.parts;
    const { zones } = this.areas;
    const byFingers = this.context.settings.clickMethod === 'clickfinger';
    const phantom = this.context.traits.quirks.ModelTouchpadPhantomClicks === true && touches.liveSlots === 0;
    this.deferred = phantom || (!byFingers && zones === 0);
    if (this.deferred) return false;

    if (this.trackpoint && zones & Zone.TOP) {
      this.sentThrough = this.trackpoint;
      this.trackpoint.requests.pressOnBehalf?.((this.sent = this.buttonOf(zones)), true, touches.time);
      return true;
    }
    if (this.trackpoint && suspended) return false;
    this.edgeScroll.stop(touches.time);
    this.sent = byFingers
      ? buttonForFingers(this.map, clickingFingers(surface, touches.all, thumb))
      : this.buttonOf(zones);
    if (this.sent !== 0) output.buttons.set(touches.time, this.sent, true);
    return this.sent !== 0;
  }

  private release(): boolean {
    const { sent, sentThrough, deferred } = this;
    const { time } = this.parts.touches;
    this.deferred = false;
    this.sent = 0;
    this.sentThrough = null;
    if (sentThrough) {
      sentThrough.requests.pressOnBehalf?.(sent, false, time);
    } else if (!deferred) {
      this.edgeScroll.stop(time);
      if (sent !== 0) this.parts.output.buttons.set(time, sent, false);
    }
    return sent !== 0;
  }

  private buttonOf(zones: number): number {
    const top = (zones & Zone.TOP) !== 0;
    if (zones & Zone.MIDDLE || (zones & Zone.LEFT && zones & Zone.RIGHT && (this.emulatesMiddle || top))) {
      return Btn.MIDDLE;
    }
    const button = zones & Zone.RIGHT ? Btn.RIGHT : Btn.LEFT;
    return this.leftHanded && !top && zones & Zone.SIDES ? swapLeftAndRight(button) : button;
  }
}
