import { NEVER } from '../../core/timers.js';
import type { OptionName } from '../../device/options.js';
import type { ToolType } from '../../device/tool.js';
import { Abs, Btn, Ev, Msc, Rel } from '../../evdev/codes.js';
import type { AxisInfo } from '../../evdev/description.js';
import type { Frame } from '../../evdev/frame.js';
import { followSendEvents, type Handler, type HandlerContext, type Peer } from '../handler.js';
import { Axis } from './axes.js';
import { Companions } from './companions.js';
import { isFullRange } from './pressure.js';
import { Proximity } from './proximity.js';
import { Readings } from './readings.js';
import { TOOL_BUTTONS, ToolOutput } from './tool-output.js';
import { isPuck, type Tool } from './tool.js';

/** Pens, erasers, airbrushes and pucks. */
export class TabletHandler implements Handler {
  readonly keepsSuspendedPeers = true;
  /** The time of the frame in hand. */
  time = NEVER;
  private readonly proximity: Proximity;
  private readonly readings: Readings;
  private readonly output: ToolOutput;
  private readonly companions: Companions;
  private readonly ownTools = new Map<ToolType, Tool>();
  private readonly pressureAxis: AxisInfo | null;
  private readonly hasDistance: boolean;
  private tool: Tool | null = null;
  private toolId: number;
  private serial = 0;
  private identityChanged = true;
  /** Bits of TOOL_BUTTONS. */
  private buttons = 0;
  private previousButtons = 0;
  private tipIsDown = false;
  private tipGoesDown = false;
  private tipGoesUp = false;
  private pressureIsCustom = false;

  constructor(private readonly context: HandlerContext) {
    const { codes } = context.traits;
    this.proximity = new Proximity(context.state.keys);
    this.toolId = this.proximity.out ? 0 : context.state.axes[Abs.MISC] >>> 0;
    this.readings = new Readings(context);
    this.output = new ToolOutput(context, this.readings.pose, this);
    this.companions = new Companions(context);
    this.pressureAxis = codes.hasAbs(Abs.PRESSURE) ? codes.axis(Abs.PRESSURE) : null;
    this.hasDistance = codes.hasAbs(Abs.DISTANCE);
  }

  process(frame: Frame): void {
    const { proximity, readings } = this;
    this.time = frame.time;
    for (let index = 0; index < frame.length; index++) {
      const type = frame.typeAt(index);
      const code = frame.codeAt(index);
      const value = frame.valueAt(index);
      if (type === Ev.ABS && code !== Abs.MISC) readings.note(code, value);
      else if (type === Ev.ABS) this.toolId = value >>> 0;
      else if (type === Ev.KEY) this.noteKey(code, value !== 0);
      else if (type === Ev.REL && code === Rel.WHEEL) readings.noteWheel(value);
      else if (type === Ev.MSC && code === Msc.SERIAL && value !== -1) this.noteSerial(value);
    }
    proximity.update();
    if (proximity.type !== null) {
      if (this.identityChanged || this.tool?.type !== proximity.type) this.identify(proximity.type);
      if (
        this.hasDistance &&
        isPuck(proximity.type) &&
        proximity.followPuck(this.context.tablet.axes[Abs.DISTANCE])
      ) {
        this.buttons |= this.previousButtons;
        this.previousButtons = 0;
      }
      if (proximity.near) this.report(this.tool!);
      else if (this.output.tool !== null) this.endVisit();
    }
    readings.changed = 0;
    this.previousButtons = this.buttons;
    this.companions.arbitrate(proximity.near ? readings.stored : null, this);
  }

  optionChanged(name: OptionName): void {
    const { context } = this;
    if (name === 'sendEvents') followSendEvents(context, this);
    if (name === 'calibrationMatrix') {
      this.readings.placement.calibration.set(context.settings.calibrationMatrix);
    }
    if (name === 'pressureCurve') this.readings.applyCurve();
    if (name === 'leftHanded') this.companions.tabletTurned();
    this.applyWhenOut();
  }

  releaseAll(): void {
    this.time = this.context.now;
    this.companions.arbitrate(null, this);
    if (this.proximity.near) this.leave();
  }

  dispose(): void {
    if (this.tool) this.tool.onConfigured = null;
  }

  peerAdded(peer: Peer): void {
    this.companions.peerAdded(peer);
    this.applyWhenOut();
  }

  peerRemoved(peer: Peer): void {
    this.companions.peerRemoved(peer);
    this.applyWhenOut();
  }

  partnerTurned(leftHanded: boolean): void {
    this.companions.touchpadTurned(leftHanded);
    this.applyWhenOut();
  }

  /** The pressures at which the tip goes down and up, for the tools that draw them. */
  get thresholds(): Record<string, number> {
    const { tool } = this;
    return tool && tool.axes & Axis.PRESSURE ? { down: tool.pressure.upper, up: tool.pressure.lower } : {};
  }

  private noteKey(code: number, down: boolean): void {
    if (code >= Btn.TOOL_PEN && code <= Btn.TOOL_LENS) return this.proximity.noteKey(code, down);
    if (code === Btn.TOUCH && this.pressureAxis === null) {
      if (down) this.tipGoesDown = true;
      else this.tipGoesUp = true;
    }
    const index = code === Btn.N0 ? -1 : TOOL_BUTTONS.indexOf(code);
    if (index >= 0) this.buttons = down ? this.buttons | (1 << index) : this.buttons & ~(1 << index);
  }

  private noteSerial(serial: number): void {
    this.identityChanged ||= serial !== this.serial;
    this.serial = serial;
  }

  private identify(type: ToolType): void {
    const { tools, traits } = this.context;
    this.identityChanged = false;
    this.dispose();
    this.tool = tools.resolve(type, this.serial >>> 0, this.toolId, traits, this.ownTools);
    this.tool.onConfigured = () => this.applyWhenOut();
  }

  private report(current: Tool): void {
    const { proximity, readings, output } = this;
    const { entering } = proximity;
    // One tool has taken another's place without a word.
    if (entering && output.tool !== null) this.endVisit();
    const admitted = entering && readings.withinArea;
    if (entering) this.prepare(current);
    if (proximity.leaving) {
      readings.show(readings.stored);
      if (admitted) output.enter(current);
      return this.leave();
    }

    const tool = output.tool ?? current;
    const axesMoved = readings.changed !== 0;
    if (entering) readings.changed = tool.axes;
    if (readings.changed !== 0) this.weigh(tool, entering);
    const tipChanges = this.tipGoesDown || this.tipGoesUp;
    if (tipChanges) readings.smoothing.restart();
    readings.refresh(tool, !entering && !tipChanges);
    proximity.entering = false;

    if (admitted) output.enter(tool);
    if (tipChanges) {
      this.tipIsDown = this.tipGoesDown;
      if (this.tipGoesDown) this.tipGoesDown = false;
      else this.tipGoesUp = false;
      output.tip(this.tipIsDown);
    } else if (axesMoved && !entering) {
      output.move();
    }
    if (this.buttons === this.previousButtons) return;
    readings.show(readings.stored);
    readings.pose.changed = 0;
    output.buttons(this.previousButtons & ~this.buttons, this.buttons & ~this.previousButtons);
  }

  private prepare(tool: Tool): void {
    const { traits, settings } = this.context;
    this.pressureIsCustom = tool.wantsRange || !isFullRange(settings.toolPressureRange);
    tool.pressure.enter(
      traits,
      isFullRange(tool.range) ? settings.toolPressureRange : tool.range,
      this.pressureIsCustom,
    );
    this.followEraserSetting(tool);
  }

  /** Lets the pressure decide on the tip. */
  private weigh(tool: Tool, entering: boolean): void {
    const { pressureAxis, readings, context } = this;
    if (pressureAxis === null) return;
    const scale = tool.pressure;
    const pressure = context.tablet.axes[Abs.PRESSURE];
    if (tool.axes & Axis.PRESSURE) {
      const adapts = !this.pressureIsCustom && !tool.wantsRange;
      if (adapts && readings.changed & Axis.PRESSURE) scale.observe(pressureAxis, pressure);
      if (
        adapts &&
        entering &&
        scale.detectOffset(context.traits, pressure, context.tablet.axes[Abs.DISTANCE])
      ) {
        context.log.info(
          `the ${tool.type} reports pressure in the air, as a worn tip does; that much is taken off`,
        );
      }
      if (this.tipIsDown) this.tipGoesUp = pressure <= scale.lower;
      else this.tipGoesDown = pressure >= scale.upper;
    }
    if (this.hasDistance && readings.changed & (Axis.PRESSURE | Axis.DISTANCE)) readings.reconcile(tool);
  }

  private endVisit(): void {
    const { readings, output } = this;
    const tool = output.tool ?? this.tool;
    if (tool) tool.range = tool.settings.pressureRange;
    readings.show(readings.stored);
    readings.pose.changed = readings.pose.tipDown ? readings.changed : 0;
    output.leave();
    readings.smoothing.restart();
    this.tipIsDown = false;
  }

  private leave(): void {
    this.endVisit();
    this.buttons = this.previousButtons = 0;
    this.tipGoesDown = this.tipGoesUp = false;
    this.proximity.left();
    this.applyWhenOut();
  }

  /** These settings would make a tool jump, so they wait until it has left. */
  private applyWhenOut(): void {
    if (!this.proximity.out) return;
    this.readings.placement.mirrored = this.companions.wantMirror;
    this.readings.applyArea();
    if (this.tool) this.followEraserSetting(this.tool);
  }

  private followEraserSetting({ type, settings }: Tool): void {
    const button = settings.eraserButtonMode === 'button' ? settings.eraserButton : 0;
    if (type !== 'pen' || button === this.context.tablet.eraserButton) return;
    this.context.tablet.eraserButton = button;
    this.context.refreshFilters();
  }
}
