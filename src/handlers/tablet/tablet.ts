import { NEVER } from '../../core/timers.js';
import type { DeviceOptions, OptionName } from '../../device/options.js';
import type { ToolType } from '../../device/tool.js';
import { Abs, Btn, Ev, isToolKey, Msc, Rel } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import { followSendEvents, type Handler, type HandlerContext, type Peer } from '../handler.js';
import { isPuck } from './abilities.js';
import { Axis } from './axes.js';
import { Companions } from './companions.js';
import { Proximity } from './proximity.js';
import { Readings } from './readings.js';
import { Tip } from './tip.js';
import { buttonBit, ToolOutput } from './tool-output.js';
import type { Tool } from './tool.js';

/** The value that some drivers send when they have no serial number. */
const NO_SERIAL = -1;

/**
 * Handles a graphics tablet and its tools: pens, erasers, airbrushes and pucks. It reports proximity, tip
 * contact, axes and buttons, and drives touch arbitration. This is libinput's tablet dispatch.
 */
export class TabletHandler implements Handler {
  readonly keepsSuspendedPeers = true;
  /** The time of the current frame. It makes the handler a `Clock`. */
  time = NEVER;
  readonly #proximity: Proximity;
  readonly #readings: Readings;
  readonly #output: ToolOutput;
  readonly #companions: Companions;
  /** The tools without a serial number, which belong to this tablet only. */
  readonly #ownTools = new Map<ToolType, Tool>();
  readonly #tip: Tip;
  readonly #hasDistance: boolean;
  /** The tool that is in proximity, or the last one that was. */
  #tool: Tool | null = null;
  #toolId: number;
  #serial = 0;
  #serialChanged = false;
  /** The buttons that are down, as bits from `buttonBit`. */
  #buttons = 0;
  #previousButtons = 0;
  #areaInForce: readonly number[];
  /** An option has changed since the tablet area was last computed. */
  #areaIsStale = false;
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    const { codes } = context.traits;
    this.#proximity = new Proximity(context.state.keys);
    this.#toolId = this.#proximity.out ? 0 : context.state.axes[Abs.MISC] >>> 0;
    this.#readings = new Readings(context);
    this.#output = new ToolOutput(context, this.#readings.pose, this);
    this.#companions = new Companions(context);
    this.#tip = new Tip(context);
    this.#areaInForce = context.settings.area;
    this.#hasDistance = codes.hasAbs(Abs.DISTANCE);
  }

  process(frame: Frame): void {
    const proximity = this.#proximity;
    this.time = frame.time;
    for (let index = 0; index < frame.length; index++) {
      const type = frame.typeAt(index);
      const code = frame.codeAt(index);
      const value = frame.valueAt(index);
      if (type === Ev.ABS && code !== Abs.MISC) this.#readings.note(code, value);
      else if (type === Ev.ABS) this.#toolId = value >>> 0;
      else if (type === Ev.KEY) this.#noteKey(code, value !== 0);
      else if (type === Ev.REL && code === Rel.WHEEL) this.#readings.noteWheel(value);
      else if (type === Ev.MSC && code === Msc.SERIAL && value !== NO_SERIAL) this.#noteSerial(value);
    }
    proximity.update();
    if (proximity.type !== null) {
      const sameTool = !this.#serialChanged && this.#tool?.type === proximity.type && !this.#tool.forgotten;
      if (!sameTool) this.#identify(proximity.type);
      if (this.#hasDistance && isPuck(proximity.type)) this.#followPuck();
      if (proximity.near) this.#report(this.#tool!);
      else if (this.#output.tool !== null) this.#endVisit();
    }
    this.#readings.changed = 0;
    this.#previousButtons = this.#buttons;
    this.#companions.arbitrate(proximity.near ? this.#readings.stored : null, this);
  }

  optionChanged(name: OptionName): void {
    if (name === 'sendEvents') followSendEvents(this.#context, this);
    if (name === 'calibrationMatrix') {
      this.#readings.placement.calibration.set(this.#context.settings.calibrationMatrix);
    }
    if (name === 'pressureCurve') this.#readings.applyCurve();
    if (name === 'leftHanded') this.#companions.tabletTurned();
    this.#areaIsStale = true;
    this.#applyWhenOut();
  }

  optionsInForce(): DeviceOptions {
    return { area: this.#areaInForce };
  }

  releaseAll(): void {
    this.time = this.#context.now;
    this.#companions.arbitrate(null, this);
    if (this.#proximity.near) this.#leave();
  }

  dispose(): void {
    this.#tool?.listeners.delete(this.#toolConfigured);
    for (const tool of this.#ownTools.values()) tool.forgotten = true;
  }

  peerAdded(peer: Peer): void {
    this.#companions.peerAdded(peer);
    this.#applyWhenOut();
  }

  peerRemoved(peer: Peer): void {
    this.#companions.peerRemoved(peer);
    this.#applyWhenOut();
  }

  partnerTurned(leftHanded: boolean): void {
    this.#companions.touchpadTurned(leftHanded);
    this.#applyWhenOut();
  }

  /** The pressures at which the tip goes down and up. `evseat view` draws them. */
  get thresholds(): Record<string, number> {
    const tool = this.#tool;
    return tool && tool.axes & Axis.PRESSURE ? { down: tool.pressure.upper, up: tool.pressure.lower } : {};
  }

  #noteKey(code: number, down: boolean): void {
    if (isToolKey(code)) return this.#proximity.noteKey(code, down);
    if (code === Btn.TOUCH) return this.#tip.noteTouch(down);
    // Only a totem has BTN_0.
    if (code === Btn.N0) return;
    if (down) this.#buttons |= buttonBit(code);
    else this.#buttons &= ~buttonBit(code);
  }

  #noteSerial(serial: number): void {
    if (serial !== this.#serial) this.#serialChanged = true;
    this.#serial = serial;
  }

  #identify(type: ToolType): void {
    const { tools, traits } = this.#context;
    this.#serialChanged = false;
    this.#tool?.listeners.delete(this.#toolConfigured);
    this.#tool = tools.resolve(type, this.#serial >>> 0, this.#toolId, traits, this.#ownTools);
    this.#tool.listeners.add(this.#toolConfigured);
  }

  readonly #toolConfigured = (): void => this.#applyWhenOut();

  #followPuck(): void {
    const wasNear = this.#proximity.near;
    this.#proximity.followPuck(this.#context.tablet.axes[Abs.DISTANCE]);
    if (wasNear || !this.#proximity.near) return;
    // Buttons that were held while the puck was out of range are reported as pressed now.
    this.#buttons |= this.#previousButtons;
    this.#previousButtons = 0;
  }

  /** Sends the events for a frame in which a tool is in proximity. */
  #report(current: Tool): void {
    const readings = this.#readings;
    const output = this.#output;
    const { entering } = this.#proximity;
    if (entering) this.#prepareVisit(current);
    const admitted = entering && readings.withinArea;
    if (this.#proximity.leaving) {
      readings.show(readings.stored);
      if (admitted) output.enter(current);
      return this.#leave();
    }

    this.#proximity.entering = false;
    // A tool that entered proximity outside the tablet area is ignored until it leaves, and changes no state.
    if (!admitted && output.tool === null) return;

    // If the serial number changes while the tool is in proximity, the events keep the same tool.
    const tool = output.tool ?? current;
    if (entering) readings.changed = tool.axes;
    const axesMoved = readings.changed !== 0;
    if (axesMoved) this.#tip.followPressure(tool, readings.changed, entering);
    readings.reconcile(tool);
    const tipChanges = this.#tip.changes;
    // Skip the smoothing, so that a stroke starts and ends exactly where the tip is.
    if (tipChanges) readings.smoothing.restart();
    readings.refresh(tool, !entering && !tipChanges);

    if (admitted) output.enter(tool);
    if (tipChanges) {
      this.#tip.advance();
      output.tip(this.#tip.down);
    } else if (axesMoved && !entering) {
      output.move();
    }
    if (this.#buttons !== this.#previousButtons) this.#reportButtons();
  }

  #reportButtons(): void {
    const buttons = this.#buttons;
    const previousButtons = this.#previousButtons;
    this.#readings.show(this.#readings.stored);
    this.#readings.pose.changed = 0;
    this.#output.buttons(previousButtons & ~buttons, buttons & ~previousButtons);
  }

  #prepareVisit(tool: Tool): void {
    // A tool has replaced another one that never reported leaving proximity.
    if (this.#output.tool !== null) this.#endVisit();
    this.#tip.prepareVisit(tool);
    this.#followEraserSetting(tool);
  }

  /** Sends the proximity-out event, after releasing the tip and the buttons. */
  #endVisit(): void {
    const readings = this.#readings;
    const tool = this.#output.tool ?? this.#tool;
    if (tool) tool.range = tool.settings.pressureRange;
    readings.show(readings.stored);
    readings.pose.changed = readings.pose.tipDown ? readings.changed : 0;
    this.#output.leave();
    readings.smoothing.restart();
    this.#tip.down = false;
  }

  /** Handles a tool that really leaves proximity, as opposed to one that is replaced by another. */
  #leave(): void {
    this.#endVisit();
    this.#buttons = 0;
    this.#previousButtons = 0;
    this.#tip.forgetChanges();
    this.#proximity.left();
    this.#applyWhenOut();
  }

  /** Applies the settings that would make the pointer jump, unless a tool is in proximity. */
  #applyWhenOut(): void {
    if (!this.#proximity.out) return;
    this.#readings.placement.mirrored = this.#companions.turnedRound;
    if (this.#tool) this.#followEraserSetting(this.#tool);
    if (!this.#areaIsStale) return;
    this.#readings.applyArea();
    this.#areaInForce = this.#context.settings.area;
    this.#areaIsStale = false;
  }

  #followEraserSetting({ type, settings }: Tool): void {
    const button = settings.eraserButtonMode === 'button' ? settings.eraserButton : 0;
    if (type !== 'pen' || button === this.#context.tablet.eraserButton) return;
    this.#context.tablet.eraserButton = button;
    this.#context.refreshFilters();
  }
}
