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
import { PALM_REASONS, Palms } from './palm.js';
import { Surface } from './surface.js';
import { Suspension, type Suspendable } from './suspension.js';
import { TabletLink } from './tablet-link.js';
import { Tap } from './tap.js';
import { Thumb } from './thumb.js';
import { Palm, Phase } from './touch.js';
import { Mark, Touches } from './touches.js';
import { Trackpoint } from './trackpoint.js';
import { Typing, type Interruptible } from './typing.js';

/** A touch as the last frame left it, in mm, for the tools that draw one. */
export interface TouchReport {
  readonly index: number;
  readonly x: number;
  readonly y: number;
  readonly pressure: number;
  readonly kind: 'finger' | 'hover' | 'thumb' | 'palm';
  readonly reason: string;
}

/** Runs the concerns of a touchpad in their order, frame by frame. */
export class TouchpadHandler implements Handler, Interruptible, Suspendable {
  readonly axesRead: readonly number[] | undefined;
  private readonly surface: Surface;
  private readonly touches: Touches;
  private readonly output: PointerOutput;
  private readonly contact: ContactDetector;
  private readonly jumps: Jumps;
  private readonly jitter: Jitter;
  private readonly thumb: Thumb;
  private readonly palms: Palms;
  private readonly areas: ButtonAreas;
  private readonly clicks: Clicks;
  private readonly edgeScroll: EdgeScroll;
  private readonly edgeMotion: EdgeMotion;
  private readonly tap: Tap;
  private readonly gestures: Gestures;
  private readonly typing: Typing;
  private readonly trackpoint: Trackpoint;
  private readonly tablet: TabletLink;
  private readonly suspension: Suspension;
  private scrollMethod: string;
  /** Some setting may be waiting for the fingers or buttons to lift. */
  private settingsPending = false;

  constructor(private readonly context: HandlerContext) {
    const surface = (this.surface = new Surface(context.traits));
    const touches = (this.touches = new Touches(context, surface));
    const thumb = (this.thumb = new Thumb(context, surface, touches));
    const parts = { context, surface, touches, thumb, output: (this.output = new PointerOutput(context)) };
    this.contact = new ContactDetector(context, touches);
    this.jumps = new Jumps(context, surface, touches);
    this.jitter = new Jitter(context.log, surface, touches);
    this.areas = new ButtonAreas(context, surface, touches);
    this.edgeScroll = new EdgeScroll(parts);
    this.clicks = new Clicks(parts, this.areas, this.edgeScroll);
    this.tap = new Tap(parts);
    this.tap.listener = this.gestures = new Gestures(parts, this.tap, this.clicks);
    this.edgeMotion = new EdgeMotion(parts, () => this.wantsEdgeMotion());
    this.typing = new Typing(context, this);
    this.trackpoint = new Trackpoint(context, this);
    this.tablet = new TabletLink(context);
    this.palms = new Palms(context, surface, touches, thumb, this.edgeScroll, {
      typing: this.typing,
      trackpoint: this.trackpoint,
      pen: this.tablet,
    });
    this.suspension = new Suspension(context, this);
    this.scrollMethod = context.settings.scrollMethod;
    if (context.traits.touchpad!.multitouch) {
      this.axesRead = [...TOUCH_AXES, Abs.MT_PRESSURE, Abs.MT_TOUCH_MAJOR, Abs.MT_TOUCH_MINOR];
    }
  }

  process(frame: Frame): void {
    if (frame.repeat) return;
    const { touches } = this;
    touches.time = frame.time;
    for (let index = 0; index < frame.length; index++) {
      const type = frame.typeAt(index);
      const code = frame.codeAt(index);
      if (type === Ev.ABS) touches.readAxis(code, frame.valueAt(index));
      else if (type === Ev.KEY && code >= Btn.TOOL_PEN) touches.readKey(code, frame.valueAt(index) !== 0);
      else if (type === Ev.KEY) this.clicks.read(code, frame.valueAt(index) !== 0);
    }
    this.interpret();
  }

  optionChanged(name: OptionName): void {
    const { settings, now } = this.context;
    this.output.optionChanged(name);
    if (
      settings.scrollMethod !== this.scrollMethod ||
      name === 'rightEdgeScroll' ||
      name === 'bottomEdgeScroll'
    ) {
      this.edgeScroll.stop(now);
    }
    if (settings.scrollMethod !== this.scrollMethod) this.gestures.stopScrolling(now);
    this.scrollMethod = settings.scrollMethod;
    if (name === 'clickMethod') this.areas.layOutBottom(settings.middleEmulation);
    if (name === 'disableWhileTypingKeyboard') this.typing.chooseKeyboards();
    if (name === 'leftHanded') this.tablet.padTurned();
    this.edgeScroll.applySettings();
    this.contact.applySettings();
    this.suspension.applySettings();
    this.applyDeferred();
  }

  releaseAll(): void {
    this.wipe();
    if (!this.context.removed) this.edgeScroll.stop(this.context.now);
    this.gestures.reset(this.context.now);
    this.output.releaseAll(this.context.now);
  }

  interrupt(time: number): void {
    this.edgeScroll.stop(time);
    this.gestures.cancel(time);
    this.tap.pause(true, time);
  }

  carryOn(time: number): void {
    this.tap.pause(false, time);
  }

  suspend(): void {
    this.releaseAll();
    this.areas.layOutTop(true);
    this.context.suspend(this.context.traits.touchpad!.topButtons);
  }

  resume(): void {
    if (this.context.traits.touchpad!.topButtons) this.wipe();
    this.areas.layOutTop(false);
    this.context.resume();
    this.touches.resync();
  }

  peerAdded(peer: Peer): void {
    if (this.trackpoint.peerAdded(peer)) this.clicks.routeTo(peer);
    this.typing.peerAdded(peer);
    this.suspension.peerAdded(peer);
    this.tablet.peerAdded(peer);
    this.applyDeferred();
  }

  peerRemoved(peer: Peer): void {
    if (this.trackpoint.peerRemoved(peer)) this.clicks.routeTo(null);
    this.typing.peerRemoved(peer);
    this.suspension.peerRemoved(peer);
    this.tablet.peerRemoved(peer);
    this.applyDeferred();
  }

  arbitrate(mode: Arbitration, _area: Rectangle, time: number): void {
    this.tablet.arbitrate(mode, time, this.wipe);
  }

  partnerTurned(leftHanded: boolean): void {
    this.tablet.tabletTurned(leftHanded);
    this.applyDeferred();
  }

  get thresholds(): { down: number; up: number; palm: number } {
    return { down: this.contact.high, up: this.contact.low, palm: this.palms.pressureLimit };
  }

  reportTouches(): TouchReport[] {
    const { surface } = this;
    return this.touches.all
      .filter((touch) => touch.phase !== Phase.IDLE)
      .map((touch) => ({
        index: touch.index,
        x: surface.mmX(touch.x - surface.x.min),
        y: surface.mmY(touch.y - surface.y.min),
        pressure: touch.pressure,
        kind: !touch.down
          ? 'hover'
          : touch.palm !== Palm.NONE
            ? 'palm'
            : this.thumb.ignores(touch)
              ? 'thumb'
              : 'finger',
        reason: PALM_REASONS[touch.palm],
      }));
  }

  /** Ends all touches and buttons, as if the hand had left. */
  private readonly wipe = (): void => {
    this.touches.time = this.context.now;
    this.tap.reset(this.context.now);
    this.clicks.letGo();
    this.touches.closeAll();
    this.thumb.reset();
    this.interpret();
    this.output.scroll.haltCoasting(this.context.now);
  };

  private interpret(): void {
    const { touches } = this;
    if (touches.turbulent) touches.followFingerCount();
    this.contact.decide();
    if (touches.turbulent || touches.announced > touches.realSlots) touches.settle();
    if (this.judgeTouches()) this.touchBegan();
    if (touches.turbulent || this.areas.inUse) this.areas.update();
    if (touches.turbulent || this.edgeScroll.busy) this.edgeScroll.update();
    if (touches.marks & Mark.PRESS) this.clicks.pinFingers();
    this.gestures.countFingers();
    this.postEvents();
    touches.endFrame();
    if (touches.downCount === 0) this.thumb.reset();
    if (this.settingsPending) this.applyDeferred();
  }

  /** Returns whether any touch began. */
  private judgeTouches(): boolean {
    const { touches, thumb } = this;
    const unsettled = this.jumps.frameIsUnsettled();
    let began = false;
    for (let index = 0; index < touches.inUse; index++) {
      const touch = touches.all[index];
      if (touch.phase === Phase.IDLE) continue;
      if (touch.fresh) {
        touch.fresh = false;
        thumb.forget(touch);
        this.jitter.forget(touch);
      }
      if (unsettled) touch.history.clear();
      if (touch.phase === Phase.BEGINNING) {
        began = true;
        this.jitter.touchBegan();
      }
      if (touch.updated) {
        this.jumps.check(touch);
        thumb.judgeAlone(touch, this.gestures.inProgress);
        this.palms.judge(touch);
        this.jitter.filter(touch);
        if (touch.pinned) this.clicks.unpinIfMoved(touch);
      }
      touch.history.append(touch.x, touch.y, touches);
      thumb.trackSpeed(touch);
    }
    return began;
  }

  private touchBegan(): void {
    const { time, downCount } = this.touches;
    if (downCount >= 2) this.thumb.judgeTogether();
    this.output.accelerator.restart(time);
    this.context.seat.coasting?.halt(time);
  }

  private postEvents(): void {
    const { touches, typing } = this;
    const suspended = this.suspension.suspended || this.context.removed;
    const { settings } = this.context;
    if (!suspended) this.tap.process();
    const heldBack = this.clicks.post(suspended) || this.tap.holdsBack;
    if (suspended) return;
    if (typing.active && settings.disableWhileTypingTravel > 0) this.watchTravel();
    if (typing.active || this.trackpoint.active) {
      this.edgeScroll.stop(touches.time);
      this.gestures.cancel(touches.time);
      return;
    }
    if (this.edgeScroll.busy && heldBack) this.edgeScroll.stop(touches.time);
    else if (this.edgeScroll.busy) this.edgeScroll.post();
    this.gestures.process(heldBack);
    if (settings.edgeMotion !== 'off') this.edgeMotion.update();
  }

  /** A finger that travels far enough is no resting palm, and ends the typing pause. */
  private watchTravel(): void {
    for (const touch of this.touches.all) {
      if (!touch.down || (touch.palm !== Palm.NONE && touch.palm !== Palm.TYPING)) continue;
      if (!this.typing.endsByTravel(this.surface.mm(touch.history.dx, touch.history.dy), this.touches.time)) {
        continue;
      }
      for (const freed of this.touches.all) {
        if (freed.palm === Palm.TYPING && freed.updated) freed.palm = Palm.NONE;
      }
      this.touches.stir();
      return;
    }
  }

  private wantsEdgeMotion(): boolean {
    const { edgeMotion } = this.context.settings;
    const dragging = this.tap.dragging || this.clicks.anyDown || this.gestures.dragging;
    return this.gestures.movesPointer && (edgeMotion === 'always' || (edgeMotion === 'dragging' && dragging));
  }

  private applyDeferred(): void {
    const { touches } = this;
    this.tap.applySettings(this.context.now);
    this.clicks.applySettings();
    this.gestures.applySettings();
    if (touches.downCount === 0) touches.rotated = this.tablet.wantsRotation;
    this.settingsPending = touches.downCount > 0 || this.clicks.anyDown || !this.tap.idle;
  }
}
