import type { Rectangle } from '../../core/geometry.js';
import type { OptionName } from '../../device/options.js';
import { Abs, Btn, Ev } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import { TOUCH_AXES } from '../generic/multitouch.js';
import {
  NO_TRACKING_ID,
  type Arbitration,
  type Handler,
  type HandlerContext,
  type InputKind,
  type Peer,
} from '../handler.js';
import { PointerOutput } from '../output/pointer.js';
import { Clicks } from './clicks.js';
import { ContactDetector } from './contact.js';
import { JumpDetector } from './cursor-jumps.js';
import { DeliberateUse } from './deliberate-use.js';
import { DisableWhileTrackpointing } from './disable-while-trackpointing.js';
import { DisableWhileTyping, type Pausable } from './disable-while-typing.js';
import { EdgeMotion } from './edge-motion.js';
import { EdgeScroll } from './edge-scroll.js';
import { Gestures } from './gestures.js';
import { HoverDiagnostics } from './hover-diagnostics.js';
import { Hysteresis } from './hysteresis.js';
import { PairedTablet } from './paired-tablet.js';
import { PalmDetector } from './palm.js';
import { PinnedFingers } from './pinned-fingers.js';
import { RemappedTap } from './remapped-tap.js';
import { reportTouch, type PauseCause, type Thresholds, type TouchReport } from './report.js';
import { SoftwareButtons } from './software-buttons.js';
import { Surface } from './surface.js';
import { Suspension, type Suspendable } from './suspension.js';
import { Tap, type TapFailure } from './tap.js';
import { ThumbDetector } from './thumb.js';
import { Phase, type Touch } from './touch.js';
import { Touches } from './touches.js';
import { TypingTravel } from './typing-travel.js';
import { reportZones, type ZoneReport } from './zones.js';

export type { TouchReport };

/**
 * The handler for touchpads, which corresponds to libinput's touchpad dispatch. It reads each frame into
 * `Touches`, and then runs the stages in this folder. `#runStages` shows their order, and is the best place
 * to start reading. docs/touchpads.md describes the behaviour for users.
 */
export class TouchpadHandler implements Handler, Pausable, Suspendable {
  readonly axesRead: readonly number[] | undefined;
  readonly #surface: Surface;
  readonly #touches: Touches;
  readonly #output: PointerOutput;
  readonly #contact: ContactDetector;
  readonly #hoverDiagnostics: HoverDiagnostics;
  readonly #jumps: JumpDetector;
  readonly #hysteresis: Hysteresis;
  readonly #thumbs: ThumbDetector;
  readonly #palms: PalmDetector;
  readonly #pinnedFingers: PinnedFingers;
  readonly #softwareButtons: SoftwareButtons;
  readonly #clicks: Clicks;
  readonly #edgeScroll: EdgeScroll;
  readonly #edgeMotion: EdgeMotion;
  readonly #tap: Tap;
  readonly #gestures: Gestures;
  readonly #remappedTap: RemappedTap;
  readonly #deliberateUse: DeliberateUse;
  readonly #dwt: DisableWhileTyping;
  readonly #typingTravel: TypingTravel;
  readonly #dwtp: DisableWhileTrackpointing;
  readonly #tablet: PairedTablet;
  readonly #suspension: Suspension;
  /** Whether a changed setting may be waiting for the fingers to lift or the buttons to be released. */
  #settingsPending = false;
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    const surface = new Surface(context.traits);
    const touches = new Touches(context, surface);
    this.#surface = surface;
    this.#touches = touches;
    this.#thumbs = new ThumbDetector(context, surface, touches);
    this.#output = new PointerOutput(context);
    const shared = { context, surface, touches, thumbs: this.#thumbs, output: this.#output };
    this.#contact = new ContactDetector(context, touches);
    this.#hoverDiagnostics = new HoverDiagnostics(context, touches, this.#contact);
    this.#jumps = new JumpDetector(context, surface, touches);
    this.#hysteresis = new Hysteresis(context, surface, touches);
    this.#pinnedFingers = new PinnedFingers(surface, touches);
    this.#softwareButtons = new SoftwareButtons(context, surface, touches);
    this.#edgeScroll = new EdgeScroll(shared);
    this.#clicks = new Clicks(shared, this.#softwareButtons, this.#edgeScroll);
    this.#tap = new Tap(shared);
    this.#gestures = new Gestures(shared, this.#tap, this.#clicks);
    this.#tap.listener = this.#gestures;
    this.#edgeMotion = new EdgeMotion(shared, this.#gestures);
    const stages = {
      clicks: this.#clicks,
      edgeScroll: this.#edgeScroll,
      gestures: this.#gestures,
      tap: this.#tap,
    };
    this.#remappedTap = new RemappedTap(shared, stages);
    this.#deliberateUse = new DeliberateUse(shared, stages);
    this.#dwt = new DisableWhileTyping(context, this, this.#deliberateUse);
    this.#dwtp = new DisableWhileTrackpointing(context, this);
    this.#tablet = new PairedTablet(context, () => this.#clearState());
    this.#palms = new PalmDetector(shared, this.#edgeScroll, {
      typing: this.#dwt,
      trackpoint: this.#dwtp,
      pen: this.#tablet,
    });
    this.#typingTravel = new TypingTravel(shared, this.#dwt, this.#palms);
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
      // BTN_TOUCH and BTN_TOOL_* have higher codes than all of a touchpad's buttons.
      if (type === Ev.ABS) this.#touches.readAxis(code, frame.valueAt(index));
      else if (type === Ev.KEY && code >= Btn.TOOL_PEN) {
        this.#touches.readKey(code, frame.valueAt(index) !== 0);
      } else if (type === Ev.KEY) this.#clicks.read(code, frame.valueAt(index) !== 0);
    }
    this.#runStages();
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
        this.#softwareButtons.layout.layOutBottom(settings.middleEmulation);
        break;
      case 'touchSensitivity':
        this.#contact.applySettings();
        this.#palms.applySettings();
        break;
      case 'palmEdgeWidth':
        this.#palms.applySettings();
        break;
      case 'disableWhileTypingKeyboard':
        this.#dwt.updatePairing();
        break;
      case 'leftHanded':
        this.#tablet.notifyTabletOfRotation();
        break;
      case 'remap':
        this.#remappedTap.applySettings();
        break;
      case 'sendEvents':
        this.#suspension.applySettings();
        break;
    }
    this.#applyDeferredSettings();
  }

  releaseAll(): void {
    this.#clearState();
    // As in libinput, a touchpad that is removed sends no stop for an edge scroll.
    if (!this.#context.removed) this.#edgeScroll.stop(this.#context.now);
    this.#gestures.reset(this.#context.now);
    this.#output.releaseAll(this.#context.now);
  }

  beginPause(time: number): void {
    this.#edgeScroll.stop(time);
    this.#gestures.cancel(time);
    this.#tap.pause(true, time);
    this.#remappedTap.cancel(time);
  }

  endPause(time: number): void {
    this.#tap.pause(false, time);
  }

  /** A touchpad with top software buttons stays open while suspended, because the trackpoint needs them. */
  suspend(): void {
    this.releaseAll();
    this.#softwareButtons.layout.layOutTop(true);
    this.#context.suspend(this.#context.traits.touchpad!.topButtons);
  }

  resume(): void {
    if (this.#context.traits.touchpad!.topButtons) this.#clearState();
    this.#softwareButtons.layout.layOutTop(false);
    this.#context.resume();
    this.#touches.resync();
  }

  peerAdded(peer: Peer): void {
    this.#dwtp.peerAdded(peer);
    this.#clicks.routeTo(this.#dwtp.peer);
    this.#dwt.peerAdded(peer);
    this.#suspension.peerAdded(peer);
    this.#tablet.peerAdded(peer);
    this.#applyDeferredSettings();
  }

  peerRemoved(peer: Peer): void {
    this.#dwtp.peerRemoved(peer);
    this.#clicks.routeTo(this.#dwtp.peer);
    this.#dwt.peerRemoved(peer);
    this.#suspension.peerRemoved(peer);
    this.#tablet.peerRemoved(peer);
    this.#applyDeferredSettings();
  }

  arbitrate(mode: Arbitration, _area: Rectangle, time: number): void {
    this.#tablet.arbitrate(mode, time);
  }

  markMiceInUse(): void {
    this.#suspension.applySettings();
  }

  pairedLeftHandedChanged(leftHanded: boolean): void {
    this.#tablet.setTabletLeftHanded(leftHanded);
    this.#applyDeferredSettings();
  }

  get thresholds(): Thresholds {
    return {
      down: this.#contact.high,
      up: this.#contact.low,
      palm: this.#palms.pressureLimit,
      palmSize: this.#palms.sizeLimit,
    };
  }

  /** The number of cursor jumps that have been discarded so far. */
  get jumpCount(): number {
    return this.#jumps.count;
  }

  suspensionReasons(): string[] {
    return this.#suspension.reasons;
  }

  ignoreReason(input: InputKind): string | null {
    if (input === 'button') return this.#clicks.ignoreReason;
    if (input !== 'touch') {
      return 'udev tags it as a touchpad (ID_INPUT_TOUCHPAD), which has only touches and buttons';
    }
    const touches = this.reportTouches();
    if (touches.length > 0) return touches.find(({ reason }) => reason !== '')?.reason ?? null;
    return this.#context.traits.touchpad!.multitouch
      ? NO_TRACKING_ID
      : 'a touch begins only when the kernel sends BTN_TOOL_FINGER';
  }

  /** What makes the touchpad ignore all fingers at the moment, including those that are not palms. */
  get pauseCause(): PauseCause | null {
    if (this.#dwt.active) return 'typing';
    return this.#dwtp.active ? 'trackpoint' : null;
  }

  get tapCount(): number {
    return this.#tap.tapCount;
  }

  /** Why the latest fingers have not tapped, or null if they have or still may. */
  get tapFailure(): TapFailure | null {
    return this.#tap.failure;
  }

  reportTouches(): TouchReport[] {
    const touches = this.#touches.all.filter((touch) => touch.phase !== Phase.IDLE);
    return touches.map((touch) => reportTouch(touch, this.#surface, this.#hoverDiagnostics));
  }

  /** The zones that are in effect. Where palm and scroll zones overlap, the later one in the list decides. */
  reportZones(): ZoneReport[] {
    const { vertical, horizontal } = this.#edgeScroll.reportZones();
    const zones = [
      horizontal,
      ...this.#palms.reportZones(),
      vertical,
      ...this.#thumbs.reportZones(),
      ...this.#softwareButtons.layout.report(),
    ];
    return reportZones(zones, this.#surface);
  }

  /** Ends all touches and releases all buttons, as if the user had lifted every finger. */
  #clearState(): void {
    const { now } = this.#context;
    this.#touches.time = now;
    this.#tap.reset(now);
    this.#remappedTap.cancel(now);
    this.#clicks.releaseAll();
    this.#touches.closeAll();
    this.#thumbs.reset();
    this.#runStages();
    this.#output.scroll.haltCoasting(now);
  }

  /**
   * Runs the stages for one frame. Each stage needs the results of the earlier ones. The order is the same as
   * in libinput, and it determines the order of the events. The fast path skips the stages whose results
   * cannot have changed.
   */
  #runStages(): void {
    const touches = this.#touches;
    const { fastPath } = touches;

    // 1. Decide which touches are down. The fake finger count and the pressure can each lift a touch or undo
    // a lift, so lifts are final only after both. Fake touches then copy a real touch that remains.
    if (!fastPath.active) touches.updateFakeTouches();
    this.#contact.update();
    if (!fastPath.active) touches.endLifted();
    if (touches.fakeFingers.fingerCount > touches.realSlots) touches.positionFakeTouches();
    if (this.#context.log.debugging) this.#hoverDiagnostics.update();

    // 2. Detect palms and thumbs. After this step, positions are free of cursor jumps and jitter.
    const anyBegan = this.#processTouches();
    let stoppedKineticScroll = false;
    if (anyBegan) stoppedKineticScroll = this.#onTouchBegin();

    // 3. Assign touches to software buttons and scroll edges. Pinning comes last, so that a touch cannot be
    // unpinned in the frame of the press.
    if (!fastPath.active || this.#softwareButtons.needsUpdate) this.#softwareButtons.update();
    if (!fastPath.active || this.#edgeScroll.needsUpdate) this.#edgeScroll.update();
    if (touches.hasPress && this.#context.traits.touchpad!.clickpad) this.#pinnedFingers.pinAll();

    // 4. Send events. The touches that steps 2 and 3 have not excluded are eligible for gestures. A gesture
    // whose fingers have lifted ends before the tap or click that those fingers make.
    this.#gestures.updateFingerCount();
    this.#postEvents(stoppedKineticScroll);

    // 5. Advance the phases first, so that work that waits for all fingers to lift sees the final state.
    touches.endFrame();
    if (touches.downCount === 0) this.#thumbs.reset();
    if (this.#settingsPending) this.#applyDeferredSettings();
  }

  /** Runs the stages that work on one touch at a time. Returns true if any touch began. */
  #processTouches(): boolean {
    let anyBegan = false;
    this.#jumps.checkFrame();
    for (let index = 0; index < this.#touches.inUse; index++) {
      const touch = this.#touches.all[index];
      if (touch.phase === Phase.IDLE) continue;
      if (!this.#touches.fastPath.active) this.#resetStaleState(touch);
      if (touch.phase === Phase.BEGINNING) anyBegan = true;
      if (touch.updated) {
        // These three use the raw position, which hysteresis then overwrites.
        this.#jumps.check(touch);
        this.#thumbs.updateTouch(touch, this.#gestures.inProgress);
        this.#palms.update(touch);
        this.#hysteresis.filter(touch);
        if (touch.pinned) this.#pinnedFingers.unpinIfMoved(touch);
      }
      touch.history.append(touch.x, touch.y, this.#touches);
      this.#thumbs.updateSpeed(touch);
      this.#deliberateUse.measurePath(touch);
    }
    return anyBegan;
  }

  /** Resets the state that is out of date for a touch that has appeared, landed or lifted. */
  #resetStaleState(touch: Touch): void {
    if (touch.isNew) this.#hysteresis.resetTouch(touch);
    if (touch.isNew || touch.phase === Phase.ENDED) {
      this.#palms.resetTouch(touch);
      this.#pinnedFingers.unpin(touch);
      this.#thumbs.resetSpeed(touch);
    }
    if (touch.phase === Phase.BEGINNING) {
      this.#hysteresis.onTouchBegin();
      this.#thumbs.resetSpeed(touch);
    }
  }

  /** Returns true if the touch has stopped a kinetic scroll. */
  #onTouchBegin(): boolean {
    const { time, downCount } = this.#touches;
    if (downCount >= 2) this.#thumbs.updateMultiFinger();
    this.#output.accelerator.restart(time);
    return this.#context.seatHooks.interrupt(time);
  }

  /** Taps and clicks are sent first, because they may suppress the frame's motion. */
  #postEvents(stoppedKineticScroll: boolean): void {
    const { settings } = this.#context;
    if (this.#suspension.suspended || this.#context.removed) {
      this.#clicks.post(true);
      return;
    }
    this.#tap.process(stoppedKineticScroll);
    const clicked = this.#clicks.post(false);
    if (this.#dwt.active && settings.disableWhileTypingTravel > 0) this.#typingTravel.update();
    const paused = this.#dwt.active || this.#dwtp.active;
    const fourFingersMayTap = this.#remappedTap.enabled && this.#remappedTap.process(paused);
    if (paused) {
      this.#edgeScroll.stop(this.#touches.time);
      this.#gestures.cancel(this.#touches.time);
      return;
    }
    const motionSuppressed = clicked || this.#tap.suppressesMotion || fourFingersMayTap;
    if (motionSuppressed) this.#edgeScroll.stop(this.#touches.time);
    else if (this.#edgeScroll.needsUpdate) this.#edgeScroll.post();
    this.#gestures.process(motionSuppressed);
    if (settings.edgeMotion !== 'off') this.#edgeMotion.update();
  }

  /**
   * Applies the settings that must not change during a touch, tap or click, unless one is still in progress.
   */
  #applyDeferredSettings(): void {
    this.#tap.applySettings(this.#context.now);
    this.#clicks.applySettings();
    this.#gestures.applySettings();
    if (this.#touches.downCount === 0) this.#touches.rotated = this.#tablet.wantsRotation;
    this.#settingsPending = this.#touches.downCount > 0 || this.#clicks.anyDown || !this.#tap.idle;
  }
}
