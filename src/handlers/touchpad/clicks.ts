import { Btn } from '../../evdev/codes.js';
import { quirkUnless } from '../../quirks/usage.js';
import type { HandlerContext, Peer } from '../handler.js';
import { swapLeftAndRight } from '../output/buttons.js';
import { MiddleEmulation } from '../output/middle-emulation.js';
import { Zone } from './button-zones.js';
import { buttonForFingers, clickfingerCount, type ButtonMap } from './clickfinger.js';
import type { EdgeScroll } from './edge-scroll.js';
import type { SharedState } from './shared-state.js';
import type { SoftwareButtons } from './software-buttons.js';

const BUTTONS: readonly number[] = [Btn.LEFT, Btn.RIGHT, Btn.MIDDLE];
/**
 * Some trackpoints' buttons are wired to the touchpad, which reports them with these codes, in the same
 * order.
 */
const WIRED_BUTTONS: readonly number[] = [Btn.N0, Btn.N1, Btn.N2];

const bitOf = (code: number): number => 1 << (code - Btn.LEFT);

/**
 * Handles the physical buttons of a touchpad: either separate buttons, or the single button of a clickpad.
 * For a clickpad, the click method (software buttons or clickfinger) decides which button is sent. As in
 * libinput, top software buttons and buttons that are wired to the touchpad are sent through the trackpoint.
 */
export class Clicks {
  /** The paired trackpoint, which sends the top software buttons and the wired buttons. */
  #trackpoint: Peer | null = null;
  /** Bit masks of the buttons that are down now, and of those that were down at the last `post`. */
  #down = 0;
  #posted = 0;
  readonly #wiredDown = new Set<number>();
  /**
   * Whether the clickpad is pressed, but the press is waiting for a touch that decides which button it is.
   */
  #deferred = false;
  /** The button that was sent for the current press, or 0, and the trackpoint that sent it, if one did. */
  #sent = 0;
  #sentThrough: Peer | null = null;
  // Changes to these three settings take effect once the buttons are released.
  #leftHanded = false;
  #emulatesMiddle = false;
  #map: ButtonMap = 'lrm';
  readonly #context: HandlerContext;
  readonly #middle: MiddleEmulation;
  readonly #clickpad: boolean;
  /** Whether the touchpad has only one physical button, whose meaning depends on the touches. */
  readonly #singleButton: boolean;
  /** Whether the touchpad also reports clicks when the laptop's case flexes. */
  readonly #hasPhantomClicks: boolean;
  readonly #shared: SharedState;
  readonly #softwareButtons: SoftwareButtons;
  readonly #edgeScroll: EdgeScroll;

  constructor(shared: SharedState, softwareButtons: SoftwareButtons, edgeScroll: EdgeScroll) {
    this.#shared = shared;
    this.#softwareButtons = softwareButtons;
    this.#edgeScroll = edgeScroll;
    this.#context = shared.context;
    const { touchpad, quirks } = this.#context.traits;
    this.#clickpad = touchpad!.clickpad;
    this.#singleButton = this.#clickpad || touchpad!.oneButton;
    const ignoreReason = !this.#singleButton && 'it is not a clickpad';
    this.#hasPhantomClicks = quirkUnless(quirks, 'ModelTouchpadPhantomClicks', ignoreReason) === true;
    this.#middle = new MiddleEmulation(this.#context, (time, code, pressed) =>
      shared.output.buttons.set(time, code, pressed),
    );
  }

  get clickpadDown(): boolean {
    return this.#clickpad && this.anyDown;
  }

  get anyDown(): boolean {
    return this.#down !== 0;
  }

  /** Why a button that is down gives no event, as a clause for a message, or null. */
  get ignoreReason(): string | null {
    const { keys } = this.#context.state;
    const isIgnored = this.#clickpad && (keys[Btn.RIGHT] || keys[Btn.MIDDLE]);
    return isIgnored ? 'it is a clickpad (INPUT_PROP_BUTTONPAD), on which only BTN_LEFT counts' : null;
  }

  read(code: number, pressed: boolean): void {
    if (WIRED_BUTTONS.includes(code)) return this.#readWired(code, pressed);
    const exists = this.#clickpad ? code === Btn.LEFT : BUTTONS.includes(code);
    if (!exists) return;
    this.#down = pressed ? this.#down | bitOf(code) : this.#down & ~bitOf(code);
    if (pressed) this.#shared.touches.markPress();
  }

  routeTo(trackpoint: Peer | null): void {
    if (trackpoint === this.#trackpoint) return;
    // A trackpoint that is removed releases its own buttons.
    if (this.#sentThrough) this.#sent = 0;
    this.#sentThrough = null;
    this.#trackpoint = trackpoint;
  }

  /**
   * Sends the button changes of this frame. Returns true if it sent a press or release of the single button,
   * in which case the frame's motion must be discarded.
   */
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

  /** Marks every button as released. Wired buttons are sent at once, and the others by the next `post`. */
  releaseAll(): void {
    // An ordinary release of the trackpoint's scroll button would count as a middle click.
    if (this.#wiredDown.size > 0) {
      this.#trackpoint?.requests.cancelTouchpadButtons?.(this.#shared.touches.time);
    }
    this.#wiredDown.clear();
    this.#down = 0;
  }

  /** Applies the changed settings, except those that would affect a button that is down. */
  applySettings(): void {
    const { settings } = this.#context;
    this.#middle.applySetting();
    if (!(this.#down & (bitOf(Btn.LEFT) | bitOf(Btn.RIGHT)))) this.#leftHanded = settings.leftHanded;
    if (this.anyDown) return;
    this.#map = settings.clickfingerButtonMap;
    if (this.#emulatesMiddle === settings.middleEmulation) return;
    this.#emulatesMiddle = settings.middleEmulation;
    this.#softwareButtons.layout.layOutBottom(this.#emulatesMiddle);
  }

  #readWired(code: number, pressed: boolean): void {
    if (pressed) this.#wiredDown.add(code);
    else this.#wiredDown.delete(code);
    const button = BUTTONS[WIRED_BUTTONS.indexOf(code)];
    this.#trackpoint?.requests.sendTouchpadButton?.(button, pressed, this.#shared.touches.time);
  }

  #postSeparate(changed: number): void {
    for (const code of BUTTONS) {
      if (!(changed & bitOf(code))) continue;
      const button = this.#leftHanded ? swapLeftAndRight(code) : code;
      this.#middle.handle(this.#shared.touches.time, button, (this.#down & bitOf(code)) !== 0);
    }
  }

  #press(suspended: boolean): void {
    const { surface, touches, output } = this.#shared;
    const { settings } = this.#context;
    const trackpoint = this.#trackpoint;
    const { zones } = this.#softwareButtons;
    const clickfinger = settings.clickMethod === 'clickfinger';
    const phantom = this.#hasPhantomClicks && touches.liveSlots === 0;
    this.#deferred = phantom || (!clickfinger && zones === Zone.NONE);
    if (this.#deferred) return;

    if (trackpoint && zones & Zone.TOP) {
      this.#sent = this.#buttonOf(zones);
      this.#sentThrough = trackpoint;
      trackpoint.requests.sendTouchpadButton?.(this.#sent, true, touches.time);
    } else if (!trackpoint || !suspended) {
      this.#edgeScroll.stop(touches.time);
      if (clickfinger) this.#sent = buttonForFingers(this.#map, clickfingerCount(surface, touches.all));
      else this.#sent = this.#buttonOf(zones);
      if (this.#sent !== 0) output.buttons.set(touches.time, this.#sent, true);
    }
  }

  /** Returns true if it sent a release. */
  #release(): boolean {
    const sent = this.#sent;
    const sentThrough = this.#sentThrough;
    const deferred = this.#deferred;
    const { time } = this.#shared.touches;
    this.#deferred = false;
    this.#sent = 0;
    this.#sentThrough = null;
    if (sentThrough) {
      sentThrough.requests.sendTouchpadButton?.(sent, false, time);
    } else if (deferred) {
      this.#context.log.ignoredPress('no-finger', time);
    } else {
      this.#edgeScroll.stop(time);
      if (sent !== 0) this.#shared.output.buttons.set(time, sent, false);
    }
    return sent !== 0;
  }

  #buttonOf(zones: Zone): number {
    const top = (zones & Zone.TOP) !== 0;
    const left = (zones & Zone.LEFT) !== 0;
    const right = (zones & Zone.RIGHT) !== 0;
    if (zones & Zone.MIDDLE || (left && right && (this.#emulatesMiddle || top))) return Btn.MIDDLE;
    // The main area is the left button, even in left-handed mode.
    if (!left && !right) return Btn.LEFT;
    const button = right ? Btn.RIGHT : Btn.LEFT;
    return this.#leftHanded && !top ? swapLeftAndRight(button) : button;
  }
}
