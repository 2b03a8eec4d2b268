import type { Rectangle } from '../../core/geometry.js';
import type { OptionName } from '../../device/options.js';
import { Abs, Btn, Ev } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import { TOUCH_AXES } from '../generic/multitouch.js';
import type { Arbitration, Handler, HandlerContext, Peer } from '../handler.js';
import { PointerOutput } from '../output/pointer.js';
import { ButtonAreas } from './button-areas.js';
import { Clicks } from './clicks.js';
import { ContactDetector } from './contact.js';
import { EdgeMotion } from './edge-motion.js';
import { EdgeScroll } from './edge-scroll.js';
import { Gestures } from './gestures.js';
import { Jitter } from './jitter.js';
import { Jumps } from './jumps.js';
import { LightTouches } from './light-touches.js';
import { Palms } from './palm.js';
import { Pins } from './pins.js';
import { reportTouch, type Thresholds, type TouchReport } from './report.js';
import { Surface } from './surface.js';
import { Suspension, type Suspendable } from './suspension.js';
import { TabletLink } from './tablet-link.js';
import { Tap } from './tap.js';
import { Thumbs } from './thumb.js';
import { Phase, type Touch } from './touch.js';
import { Touches } from './touches.js';
import { Trackpoint } from './trackpoint.js';
import { TypingTravel } from './typing-travel.js';
import { Typing, type Interruptible } from './typing.js';

export type { TouchReport };

/** Runs the stages of a touchpad in their order, frame by frame. */
export class TouchpadHandler implements Handler, Interruptible, Suspendable {
  readonly axesRead: readonly number[] | undefined;
  readonly #surface: Surface;
  readonly #touches: Touches;
  readonly #output: PointerOutput;
  readonly #contact: ContactDetector;
  readonly #lightTouches: LightTouches;
  readonly #jumps: Jumps;
  readonly #jitter: Jitter;
  readonly #thumbs: Thumbs;
  readonly #palms: Palms;
  readonly #pins: Pins;
  readonly #areas: ButtonAreas;
  readonly #clicks: Clicks;
  readonly #edgeScroll: EdgeScroll;
  readonly #edgeMotion: EdgeMotion;
  readonly #tap: Tap;
  readonly #gestures: Gestures;
  readonly #typing: Typing;
  readonly #typingTravel: TypingTravel;
  readonly #trackpoint: Trackpoint;
  readonly #tablet: TabletLink;
  readonly #suspension: Suspension;
  /** Whether some setting may be waiting for the fingers or buttons to lift. */
  #settingsPending = false;
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    this.#surface = new Surface(context.traits);
    this.#touches = new Touches(context, this.#surface);
    this.#thumbs = new Thumbs(context, this.#surface, this.#touches);
    this.#output = new PointerOutput(context);
    const surface = this.#surface;
    const touches = this.#touches;
    const parts = { context, surface, touches, thumbs: this.#thumbs, output: this.#output };
    this.#contact = new ContactDetector(context, touches);
    this.#lightTouches = new LightTouches(context, touches, this.#contact);
    this.#jumps = new Jumps(context, surface, touches);
    this.#jitter = new Jitter(context.log, surface, touches);
    this.#pins = new Pins(surface, touches);
    this.#areas = new ButtonAreas(context, surface, touches);
    this.#edgeScroll = new EdgeScroll(parts);
    this.#clicks = new Clicks(parts, this.#areas, this.#edgeScroll);
    this.#tap = new Tap(parts);
    this.#gestures = new Gestures(parts, this.#tap, this.#clicks);
    this.#tap.listener = this.#gestures;
    this.#edgeMotion = new EdgeMotion(parts, this.#gestures);
    this.#typing = new Typing(context, this);
    this.#trackpoint = new Trackpoint(context, this);
    this.#tablet = new TabletLink(context, () => this.#wipe());
    this.#palms = new Palms(parts, this.#edgeScroll, {
      typing: this.#typing,
      trackpoint: this.#trackpoint,
      pen: this.#tablet,
    });
    this.#typingTravel = new TypingTravel(parts, this.#typing, this.#palms);
    this.#suspension = new Suspension(context, this);
    if (context.traits.touchpad!.multitouch) {
      this.axesRead = [...TOUCH_AXES, Abs.MT_PRESSURE, Abs.MT_TOUCH_MAJOR, Abs.MT_TOUCH_MINOR];
    }
  }

  process(frame: Frame): void {
    if (frame.repeat) return;
    this.#touches.time = frame.time;
    for (let index = 0; index < frame.length; index++) {
      const type = frame.typeAt(index);
      const code = frame.codeAt(index);
      // The keys that tell of fingers come after all buttons.
      if (type === Ev.ABS) this.#touches.readAxis(code, frame.valueAt(index));
      else if (type === Ev.KEY && code >= Btn.TOOL_PEN) {
        this.#touches.readKey(code, frame.valueAt(index) !== 0);
      } else if (type === Ev.KEY) this.#clicks.read(code, frame.valueAt(index) !== 0);
    }
    this.#interpret();
  }

  optionChanged(name: OptionName): void {
    const { settings, now } = this.#context;
    this.#output.optionChanged(name);
    switch (name) {
      case 'scrollMethod':
        this.#edgeScroll.stop(now);
        this.#edgeScroll.applySettings();
        this.#gestures.stopScrolling(now);
        break;
      case 'rightEdgeScroll':
      case 'bottomEdgeScroll':
      case 'circularScroll':
        this.#edgeScroll.stop(now);
        this.#edgeScroll.applySettings();
        break;
      case 'clickMethod':
        this.#areas.layout.layOutBottom(settings.middleEmulation);
        break;
      case 'touchSensitivity':
        this.#contact.applySettings();
        this.#palms.applySettings();
        break;
      case 'disableWhileTypingKeyboard':
        this.#typing.chooseKeyboards();
        break;
      case 'leftHanded':
        this.#tablet.padTurned();
        break;
      case 'sendEvents':
        this.#suspension.applySettings();
        break;
    }
    this.#applyDeferred();
  }

  releaseAll(): void {
    this.#wipe();
    // As in libinput, a pad that leaves sends no stop for an edge.
    if (!this.#context.removed) this.#edgeScroll.stop(this.#context.now);
    this.#gestures.reset(this.#context.now);
    this.#output.releaseAll(this.#context.now);
  }

  interrupt(time: number): void {
    this.#edgeScroll.stop(time);
    this.#gestures.cancel(time);
    this.#tap.pause(true, time);
  }

  carryOn(time: number): void {
    this.#tap.pause(false, time);
  }

  /** A pad with top buttons stays open, since they are the pointing stick's. */
  suspend(): void {
    this.releaseAll();
    this.#areas.layout.layOutTop(true);
    this.#context.suspend(this.#context.traits.touchpad!.topButtons);
  }

  resume(): void {
    if (this.#context.traits.touchpad!.topButtons) this.#wipe();
    this.#areas.layout.layOutTop(false);
    this.#context.resume();
    this.#touches.resync();
  }

  peerAdded(peer: Peer): void {
    this.#trackpoint.peerAdded(peer);
    this.#clicks.routeTo(this.#trackpoint.peer);
    this.#typing.peerAdded(peer);
    this.#suspension.peerAdded(peer);
    this.#tablet.peerAdded(peer);
    this.#applyDeferred();
  }

  peerRemoved(peer: Peer): void {
    this.#trackpoint.peerRemoved(peer);
    this.#clicks.routeTo(this.#trackpoint.peer);
    this.#typing.peerRemoved(peer);
    this.#suspension.peerRemoved(peer);
    this.#tablet.peerRemoved(peer);
    this.#applyDeferred();
  }

  arbitrate(mode: Arbitration, _area: Rectangle, time: number): void {
    this.#tablet.arbitrate(mode, time);
  }

  countMice(): void {
    this.#suspension.applySettings();
  }

  partnerTurned(leftHanded: boolean): void {
    this.#tablet.tabletTurned(leftHanded);
    this.#applyDeferred();
  }

  get thresholds(): Thresholds {
    return {
      down: this.#contact.high,
      up: this.#contact.low,
      palm: this.#palms.pressureLimit,
      palmSize: this.#palms.sizeLimit,
    };
  }

  /** The number of jumps that have been left out so far. */
  get jumpCount(): number {
    return this.#jumps.count;
  }

  reportTouches(): TouchReport[] {
    const touches = this.#touches.all.filter((touch) => touch.phase !== Phase.IDLE);
    return touches.map((touch) => reportTouch(touch, this.#surface, this.#lightTouches));
  }

  /** Ends all touches and buttons, as if the hand had left. */
  #wipe(): void {
    const { now } = this.#context;
    this.#touches.time = now;
    this.#tap.reset(now);
    this.#clicks.letGo();
    this.#touches.closeAll();
    this.#thumbs.reset();
    this.#interpret();
    this.#output.scroll.haltCoasting(now);
  }

  /**
   * Each step needs the answers of those before it. The order is libinput's, and shows in the events. A
   * steady frame leaves out the steps that could find nothing new.
   */
  #interpret(): void {
    const touches = this.#touches;
    const { steadiness } = touches;

    // Which touches are down? The finger count and the pressure may each lift or revive one, so only then
    // is a lift final. Touches without a slot can follow only one that is still there.
    if (!steadiness.steady) touches.followFingerCount();
    this.#contact.decide();
    if (!steadiness.steady) touches.endLifted();
    if (touches.keys.announced > touches.realSlots) touches.placeSlotless();
    if (this.#context.log.debugging) this.#lightTouches.watch();

    // What is each one, and where? From here on, positions are free of jumps and jitter.
    const someBegan = this.#judgeTouches();
    let caughtCoast = false;
    if (someBegan) caughtCoast = this.#touchBegan();

    // Which are taken by a button or an edge? Pinning is last, so that no pin is undone in its own frame.
    if (!steadiness.steady || this.#areas.busy) this.#areas.update();
    if (!steadiness.steady || this.#edgeScroll.busy) this.#edgeScroll.update();
    if (touches.hasPress && this.#context.traits.touchpad!.clickpad) this.#pins.pinAll();

    // The rest are eligible. A gesture whose fingers have left ends before the tap or click that they make.
    this.#gestures.followFingerCount();
    this.#postEvents(caughtCoast);

    // What waits for an empty pad must see the phases as the next frame will.
    touches.endFrame();
    if (touches.downCount === 0) this.#thumbs.reset();
    if (this.#settingsPending) this.#applyDeferred();
  }

  /** Returns whether some touch began. */
  #judgeTouches(): boolean {
    let someBegan = false;
    this.#jumps.checkFrame();
    for (let index = 0; index < this.#touches.inUse; index++) {
      const touch = this.#touches.all[index];
      if (touch.phase === Phase.IDLE) continue;
      if (!this.#touches.steadiness.steady) this.#startAfresh(touch);
      if (touch.phase === Phase.BEGINNING) someBegan = true;
      if (touch.updated) {
        // These three go by the raw position, which the jitter filter then overwrites.
        this.#jumps.check(touch);
        this.#thumbs.judgeAlone(touch, this.#gestures.inProgress);
        this.#palms.judge(touch);
        this.#jitter.filter(touch);
        if (touch.pinned) this.#pins.unpinIfMoved(touch);
      }
      touch.history.append(touch.x, touch.y, this.#touches);
      this.#thumbs.trackPace(touch);
    }
    return someBegan;
  }

  /** Drops what no longer holds of a touch that has appeared, landed or lifted. */
  #startAfresh(touch: Touch): void {
    if (touch.fresh) this.#jitter.forget(touch);
    if (touch.fresh || touch.phase === Phase.ENDED) {
      this.#palms.forget(touch);
      this.#pins.unpin(touch);
      this.#thumbs.restartPace(touch);
    }
    if (touch.phase === Phase.BEGINNING) {
      this.#jitter.touchBegan();
      this.#thumbs.restartPace(touch);
    }
  }

  /** Returns true if the touch has stopped a kinetic scroll. */
  #touchBegan(): boolean {
    const { time, downCount } = this.#touches;
    if (downCount >= 2) this.#thumbs.judgeTogether();
    this.#output.accelerator.restart(time);
    return this.#context.seatHooks.interrupt(time);
  }

  /** Buttons go first, since a tap or a click may claim the frame's movement. */
  #postEvents(caughtCoast: boolean): void {
    const { settings } = this.#context;
    if (this.#suspension.suspended || this.#context.removed) {
      this.#clicks.post(true);
      return;
    }
    this.#tap.process(caughtCoast);
    const clicked = this.#clicks.post(false);
    if (this.#typing.active && settings.disableWhileTypingTravel > 0) this.#typingTravel.watch();
    if (this.#typing.active || this.#trackpoint.active) {
      this.#edgeScroll.stop(this.#touches.time);
      this.#gestures.cancel(this.#touches.time);
      return;
    }
    const heldBack = clicked || this.#tap.holdsBack;
    if (heldBack) this.#edgeScroll.stop(this.#touches.time);
    else if (this.#edgeScroll.busy) this.#edgeScroll.post();
    this.#gestures.process(heldBack);
    if (settings.edgeMotion !== 'off') this.#edgeMotion.update();
  }

  /** Applies the settings that would upset a touch, tap or click that is under way, as far as none is. */
  #applyDeferred(): void {
    this.#tap.applySettings(this.#context.now);
    this.#clicks.applySettings();
    this.#gestures.applySettings();
    if (this.#touches.downCount === 0) this.#touches.rotated = this.#tablet.wantsRotation;
    this.#settingsPending = this.#touches.downCount > 0 || this.#clicks.anyDown || !this.#tap.idle;
  }
}
