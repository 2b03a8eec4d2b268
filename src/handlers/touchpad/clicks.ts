import { Btn } from '../../evdev/codes.js';
import { quirkUnless } from '../../quirks/usage.js';
import type { HandlerContext, Peer } from '../handler.js';
import { swapLeftAndRight } from '../output/buttons.js';
import { MiddleEmulation } from '../output/middle-emulation.js';
import type { ButtonAreas } from './button-areas.js';
import { Zone } from './button-zones.js';
import { buttonForFingers, clickingFingers, type ButtonMap } from './clickfinger.js';
import type { EdgeScroll } from './edge-scroll.js';
import type { Parts } from './parts.js';

const BUTTONS: readonly number[] = [Btn.LEFT, Btn.RIGHT, Btn.MIDDLE];
/** Some pointing sticks' buttons are wired to the pad, which reports these in place of BUTTONS. */
const WIRED_BUTTONS: readonly number[] = [Btn.N0, Btn.N1, Btn.N2];

const bitOf = (code: number): number => 1 << (code - Btn.LEFT);

/** The physical buttons of a pad: separate ones, or the one under a clickpad. */
export class Clicks {
  /** The pointing stick that owns the top buttons and the wired ones. */
  #trackpoint: Peer | null = null;
  /** The buttons that are down, and those that were at the last `post`, as bits. */
  #down = 0;
  #posted = 0;
  readonly #wiredDown = new Set<number>();
  /** Whether the pad is pressed, but no finger has yet said which button that is. */
  #deferred = false;
  /** The button that the pad's press went out as, or 0, and the other device that sent it, if any. */
  #sent = 0;
  #sentThrough: Peer | null = null;
  // These settings wait for the buttons to be up.
  #leftHanded = false;
  #emulatesMiddle = false;
  #map: ButtonMap = 'lrm';
  readonly #context: HandlerContext;
  readonly #middle: MiddleEmulation;
  readonly #clickpad: boolean;
  /** Whether it has just one button, whose meaning depends on the fingers. */
  readonly #singleButton: boolean;
  /** Whether it also clicks when the laptop's case flexes. */
  readonly #hasPhantomClicks: boolean;
  readonly #parts: Parts;
  readonly #areas: ButtonAreas;
  readonly #edgeScroll: EdgeScroll;

  constructor(parts: Parts, areas: ButtonAreas, edgeScroll: EdgeScroll) {
    this.#parts = parts;
    this.#areas = areas;
    this.#edgeScroll = edgeScroll;
    this.#context = parts.context;
    const { touchpad, quirks } = this.#context.traits;
    this.#clickpad = touchpad!.clickpad;
    this.#singleButton = this.#clickpad || touchpad!.oneButton;
    const obstacle = !this.#singleButton && 'it is no clickpad';
    this.#hasPhantomClicks = quirkUnless(quirks, 'ModelTouchpadPhantomClicks', obstacle) === true;
    this.#middle = new MiddleEmulation(this.#context, (time, code, pressed) =>
      parts.output.buttons.set(time, code, pressed),
    );
  }

  get clickpadDown(): boolean {
    return this.#clickpad && this.anyDown;
  }

  get anyDown(): boolean {
    return this.#down !== 0;
  }

  read(code: number, pressed: boolean): void {
    if (WIRED_BUTTONS.includes(code)) return this.#readWired(code, pressed);
    const exists = this.#clickpad ? code === Btn.LEFT : BUTTONS.includes(code);
    if (!exists) return;
    this.#down = pressed ? this.#down | bitOf(code) : this.#down & ~bitOf(code);
    if (pressed) this.#parts.touches.notePress();
  }

  routeTo(trackpoint: Peer | null): void {
    if (trackpoint === this.#trackpoint) return;
    // A pointing stick that leaves releases its own buttons.
    if (this.#sentThrough) this.#sent = 0;
    this.#sentThrough = null;
    this.#trackpoint = trackpoint;
  }

  /** Sends what has changed. Returns whether a clickpad's button went out, which voids the frame's motion. */
  post(suspended: boolean): boolean {
    const changed = this.#down ^ this.#posted;
    if (changed === 0 && !this.#deferred) return false;
    this.#posted = this.#down;
    if (!this.#singleButton) {
      this.#postSeparate(changed);
      return false;
    }
    if (this.#down === 0) return this.#release();
    if (this.#sent !== 0) return false;
    this.#press(suspended);
    return this.#sent !== 0;
  }

  /** Counts every button as up; the next `post` sends that. */
  letGo(): void {
    for (const code of WIRED_BUTTONS) {
      if (this.#wiredDown.has(code)) this.#readWired(code, false);
    }
    this.#down = 0;
  }

  /** Applies the settings that can change now that the buttons are as they are. */
  applySettings(): void {
    const { settings } = this.#context;
    this.#middle.applySetting();
    if (!(this.#down & (bitOf(Btn.LEFT) | bitOf(Btn.RIGHT)))) this.#leftHanded = settings.leftHanded;
    if (this.anyDown) return;
    this.#map = settings.clickfingerButtonMap;
    if (this.#emulatesMiddle === settings.middleEmulation) return;
    this.#emulatesMiddle = settings.middleEmulation;
    this.#areas.layout.layOutBottom(this.#emulatesMiddle);
  }

  #readWired(code: number, pressed: boolean): void {
    if (pressed) this.#wiredDown.add(code);
    else this.#wiredDown.delete(code);
    const button = BUTTONS[WIRED_BUTTONS.indexOf(code)];
    this.#trackpoint?.requests.pressOnBehalf?.(button, pressed, this.#parts.touches.time);
  }

  #postSeparate(changed: number): void {
    for (const code of BUTTONS) {
      if (!(changed & bitOf(code))) continue;
      const button = this.#leftHanded ? swapLeftAndRight(code) : code;
      this.#middle.handle(this.#parts.touches.time, button, (this.#down & bitOf(code)) !== 0);
    }
  }

  #press(suspended: boolean): void {
    const { surface, touches, output } = this.#parts;
    const { settings } = this.#context;
    const trackpoint = this.#trackpoint;
    const { zones } = this.#areas;
    const byFingers = settings.clickMethod === 'clickfinger';
    const phantom = this.#hasPhantomClicks && touches.liveSlots === 0;
    this.#deferred = phantom || (!byFingers && zones === Zone.NONE);
    if (this.#deferred) return;

    if (trackpoint && zones & Zone.TOP) {
      this.#sent = this.#buttonOf(zones);
      this.#sentThrough = trackpoint;
      trackpoint.requests.pressOnBehalf?.(this.#sent, true, touches.time);
    } else if (!trackpoint || !suspended) {
      this.#edgeScroll.stop(touches.time);
      if (byFingers) this.#sent = buttonForFingers(this.#map, clickingFingers(surface, touches.all));
      else this.#sent = this.#buttonOf(zones);
      if (this.#sent !== 0) output.buttons.set(touches.time, this.#sent, true);
    }
  }

  /** Returns whether a button went out. */
  #release(): boolean {
    const sent = this.#sent;
    const sentThrough = this.#sentThrough;
    const deferred = this.#deferred;
    const { time } = this.#parts.touches;
    this.#deferred = false;
    this.#sent = 0;
    this.#sentThrough = null;
    if (sentThrough) {
      sentThrough.requests.pressOnBehalf?.(sent, false, time);
    } else if (!deferred) {
      this.#edgeScroll.stop(time);
      if (sent !== 0) this.#parts.output.buttons.set(time, sent, false);
    }
    return sent !== 0;
  }

  #buttonOf(zones: Zone): number {
    const top = (zones & Zone.TOP) !== 0;
    const left = (zones & Zone.LEFT) !== 0;
    const right = (zones & Zone.RIGHT) !== 0;
    if (zones & Zone.MIDDLE || (left && right && (this.#emulatesMiddle || top))) return Btn.MIDDLE;
    // The main area is the left button for either hand.
    if (!left && !right) return Btn.LEFT;
    const button = right ? Btn.RIGHT : Btn.LEFT;
    return this.#leftHanded && !top ? swapLeftAndRight(button) : button;
  }
}
