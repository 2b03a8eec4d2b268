import { NEVER } from '../../core/timers.js';
import type { DeviceOptions, OptionName } from '../../device/options.js';
import type { ToolType } from '../../device/tool.js';
import { Abs, Btn, Ev, isToolKey, Msc, Rel } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import { applySendEvents, type Handler, type HandlerContext, type InputKind, type Peer } from '../handler.js';
import { Axis } from './axes.js';
import { PairedDevices } from './paired-devices.js';
import { Proximity } from './proximity.js';
import { TabletAxes } from './tablet-axes.js';
import { Tip } from './tip.js';
import { isPuck } from './tool-capabilities.js';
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
  readonly #axes: TabletAxes;
  readonly #output: ToolOutput;
  readonly #paired: PairedDevices;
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
  #areaInEffect: readonly number[];
  /** An option has changed since the tablet area was last computed. */
  #areaIsStale = false;
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    const { codes } = context.traits;
    this.#proximity = new Proximity(context.state.keys);
    this.#toolId = this.#proximity.out ? 0 : context.state.axes[Abs.MISC] >>> 0;
    this.#axes = new TabletAxes(context);
    this.#output = new ToolOutput(context, this.#axes.toolState, this);
    this.#paired = new PairedDevices(context);
    this.#tip = new Tip(context);
    this.#areaInEffect = context.settings.area;
    this.#hasDistance = codes.hasAbs(Abs.DISTANCE);
  }

  process(frame: Frame): void {
    const proximity = this.#proximity;
    this.time = frame.time;
    for (let index = 0; index < frame.length; index++) {
      const type = frame.typeAt(index);
      const code = frame.codeAt(index);
      const value = frame.valueAt(index);
      if (type === Ev.ABS && code !== Abs.MISC) this.#axes.storeAxis(code, value);
      else if (type === Ev.ABS) this.#toolId = value >>> 0;
      else if (type === Ev.KEY) this.#storeKey(code, value !== 0);
      else if (type === Ev.REL && code === Rel.WHEEL) this.#axes.storeWheel(value);
      else if (type === Ev.MSC && code === Msc.SERIAL && value !== NO_SERIAL) this.#storeSerial(value);
    }
    proximity.update();
    if (proximity.type !== null) {
      const sameTool = !this.#serialChanged && this.#tool?.type === proximity.type && !this.#tool.forgotten;
      if (!sameTool) this.#resolveTool(proximity.type);
      if (this.#hasDistance && isPuck(proximity.type)) this.#updatePuckRange();
      if (proximity.inRange) this.#report(this.#tool!);
      else if (this.#output.tool !== null) this.#sendProximityOut();
    }
    this.#axes.changed = 0;
    this.#previousButtons = this.#buttons;
    this.#paired.arbitrate(proximity.inRange ? this.#axes.unsmoothed : null, this);
  }

  optionChanged(name: OptionName): void {
    if (name === 'sendEvents') applySendEvents(this.#context, this);
    if (name === 'calibrationMatrix') {
      this.#axes.transform.calibration.set(this.#context.settings.calibrationMatrix);
    }
    if (name === 'pressureCurve') this.#axes.applyCurve();
    if (name === 'leftHanded') this.#paired.notifyLeftHanded();
    this.#areaIsStale = true;
    this.#applyDeferredSettings();
  }

  optionsInForce(): DeviceOptions {
    return { area: this.#areaInEffect };
  }

  ignoreReason(input: InputKind): string | null {
    if (this.#output.tool === null) {
      return this.#proximity.inRange
        ? 'the tool entered proximity outside the tablet area (option area)'
        : 'udev tags it as a tablet (ID_INPUT_TABLET), and no tool is in proximity';
    }
    if (input === 'stroke') return this.#tip.ignoreReason(this.#output.tool);
    return input === 'key' ? 'udev tags it as a tablet (ID_INPUT_TABLET), which has no keys' : null;
  }

  releaseAll(): void {
    this.time = this.#context.now;
    this.#paired.arbitrate(null, this);
    if (this.#proximity.inRange) this.#leaveProximity();
  }

  dispose(): void {
    this.#tool?.listeners.delete(this.#toolConfigured);
    for (const tool of this.#ownTools.values()) tool.forgotten = true;
  }

  /** A tool that is already in proximity has not been reported yet, so the tablet can still be rotated. */
  reportInitialState(): void {
    this.#axes.transform.mirrored = this.#paired.rotated;
  }

  peerAdded(peer: Peer): void {
    this.#paired.peerAdded(peer);
    this.#applyDeferredSettings();
  }

  peerRemoved(peer: Peer): void {
    this.#paired.peerRemoved(peer);
    this.#applyDeferredSettings();
  }

  pairedLeftHandedChanged(leftHanded: boolean): void {
    this.#paired.setTouchpadLeftHanded(leftHanded);
    this.#applyDeferredSettings();
  }

  /** The pressures at which the tip goes down and up. `evseat view` draws them. */
  get thresholds(): Record<string, number> {
    const tool = this.#tool;
    return tool && tool.axes & Axis.PRESSURE ? { down: tool.pressure.upper, up: tool.pressure.lower } : {};
  }

  #storeKey(code: number, down: boolean): void {
    if (isToolKey(code)) return this.#proximity.storeKey(code, down);
    if (code === Btn.TOUCH) return this.#tip.storeTouch(down);
    // Only a totem has BTN_0.
    if (code === Btn.N0) return;
    if (down) this.#buttons |= buttonBit(code);
    else this.#buttons &= ~buttonBit(code);
  }

  #storeSerial(serial: number): void {
    if (serial !== this.#serial) this.#serialChanged = true;
    this.#serial = serial;
  }

  #resolveTool(type: ToolType): void {
    const { tools, traits } = this.#context;
    this.#serialChanged = false;
    this.#tool?.listeners.delete(this.#toolConfigured);
    this.#tool = tools.resolve(type, this.#serial >>> 0, this.#toolId, traits, this.#ownTools);
    this.#tool.listeners.add(this.#toolConfigured);
  }

  readonly #toolConfigured = (): void => this.#applyDeferredSettings();

  #updatePuckRange(): void {
    const wasInRange = this.#proximity.inRange;
    this.#proximity.updatePuckRange(this.#context.tablet.axes[Abs.DISTANCE]);
    if (wasInRange || !this.#proximity.inRange) return;
    // Buttons that were held while the puck was out of range are reported as pressed now.
    this.#buttons |= this.#previousButtons;
    this.#previousButtons = 0;
  }

  /** Sends the events for a frame in which a tool is in proximity. */
  #report(current: Tool): void {
    const axes = this.#axes;
    const output = this.#output;
    const { entering } = this.#proximity;
    if (entering) this.#prepareProximityIn(current);
    const entersArea = entering && axes.withinArea;
    if (this.#proximity.leaving) {
      axes.setPosition(axes.unsmoothed);
      if (entersArea) output.enter(current);
      return this.#leaveProximity();
    }

    this.#proximity.entering = false;
    // A tool that entered proximity outside the tablet area is ignored until it leaves, and changes no state.
    if (!entersArea && output.tool === null) return;

    // If the serial number changes while the tool is in proximity, the events keep the same tool.
    const tool = output.tool ?? current;
    if (entering) axes.changed = tool.axes;
    const axesMoved = axes.changed !== 0;
    if (axesMoved) this.#tip.updateFromPressure(tool, axes.changed, entering);
    axes.reconcilePressureAndDistance(tool);
    const tipChanges = this.#tip.hasPendingChange;
    // Skip the smoothing, so that a stroke starts and ends exactly where the tip is.
    if (tipChanges) axes.smoothing.restart();
    axes.refresh(tool, !entering && !tipChanges);

    if (entersArea) output.enter(tool);
    if (tipChanges) {
      this.#tip.applyPendingChange();
      output.tip(this.#tip.down);
    } else if (axesMoved && !entering) {
      output.move();
    }
    if (this.#buttons !== this.#previousButtons) this.#reportButtons();
  }

  #reportButtons(): void {
    this.#axes.setPosition(this.#axes.unsmoothed);
    this.#axes.toolState.changed = 0;
    this.#output.buttons(this.#previousButtons & ~this.#buttons, this.#buttons & ~this.#previousButtons);
  }

  #prepareProximityIn(tool: Tool): void {
    // A tool has replaced another one that never reported leaving proximity.
    if (this.#output.tool !== null) this.#sendProximityOut();
    this.#tip.prepareProximityIn(tool);
    this.#applyEraserSetting(tool);
  }

  /** Sends the proximity-out event, after releasing the tip and the buttons. */
  #sendProximityOut(): void {
    const axes = this.#axes;
    const tool = this.#output.tool ?? this.#tool;
    if (tool) tool.range = tool.settings.pressureRange;
    axes.setPosition(axes.unsmoothed);
    axes.toolState.changed = axes.toolState.tipDown ? axes.changed : 0;
    this.#output.leave();
    axes.smoothing.restart();
    this.#tip.down = false;
  }

  /** Handles a tool that really leaves proximity, as opposed to one that is replaced by another. */
  #leaveProximity(): void {
    this.#sendProximityOut();
    this.#buttons = 0;
    this.#previousButtons = 0;
    this.#tip.clearPendingChanges();
    this.#proximity.markOut();
    this.#applyDeferredSettings();
  }

  /** Applies the settings that would make the pointer jump, unless a tool is in proximity. */
  #applyDeferredSettings(): void {
    if (!this.#proximity.out) return;
    this.#axes.transform.mirrored = this.#paired.rotated;
    if (this.#tool) this.#applyEraserSetting(this.#tool);
    if (!this.#areaIsStale) return;
    this.#axes.applyArea();
    this.#areaInEffect = this.#context.settings.area;
    this.#areaIsStale = false;
  }

  #applyEraserSetting({ type, settings }: Tool): void {
    const button = settings.eraserButtonMode === 'button' ? settings.eraserButton : 0;
    if (type !== 'pen' || button === this.#context.tablet.eraserButton) return;
    this.#context.tablet.eraserButton = button;
    this.#context.refreshFilters();
  }
}
