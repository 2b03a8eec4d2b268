import { clamp } from '../../core/geometry.js';
import { times } from '../../core/lists.js';
import { NEVER } from '../../core/timers.js';
import type { OptionName } from '../../device/options.js';
import { Abs, Btn, Ev } from '../../evdev/codes.js';
import type { Frame } from '../../evdev/frame.js';
import { applySendEvents, type Handler, type HandlerContext, type Peer } from '../handler.js';
import { Axis, PEN_PIXELS_PER_MM } from './axes.js';
import { buttonBit, ToolOutput } from './tool-output.js';
import { ToolState } from './tool-state.js';
import { Tool } from './tool.js';
import { TouchArbitration, wholeMm } from './touch-arbitration.js';

/** The touch arbitration square around a totem, in mm. It starts `offset` left of and above the centre. */
const ARBITRATION_RECT = { offset: 30, size: 100 };
const BUTTON = buttonBit(Btn.N0);
const AXIS_OF_CODE = new Map<number, Axis>([
  [Abs.MT_POSITION_X, Axis.X],
  [Abs.MT_POSITION_Y, Axis.Y],
  [Abs.MT_ORIENTATION, Axis.ROTATION],
  [Abs.MT_TOUCH_MAJOR, Axis.SIZE_MAJOR],
  [Abs.MT_TOUCH_MINOR, Axis.SIZE_MINOR],
]);

interface Slot {
  readonly tool: Tool;
  readonly toolState: ToolState;
  readonly output: ToolOutput;
  /** The slot's axis values, indexed by evdev code. */
  readonly values: Int32Array;
  /** The `Axis` bits of the axes that have changed in the current frame. */
  changed: number;
  /** Whether the totem is put down or lifted in the current frame. */
  change: 'enters' | 'leaves' | null;
}

/**
 * Handles the Dell Canvas totem, a dial that stands on a touchscreen. The kernel reports each totem in a
 * multitouch slot, and the host sees it as a tablet tool. This is libinput's totem dispatch.
 */
export class TotemHandler implements Handler {
  /** The time of the current frame. It makes the handler a `Clock`. */
  time = NEVER;
  readonly #slots: Slot[];
  #current: Slot;
  readonly #arbitration = new TouchArbitration();
  #buttonDown = false;
  #buttonReported = false;
  readonly #context: HandlerContext;

  constructor(context: HandlerContext) {
    this.#context = context;
    const { traits, state, device } = context;
    this.#slots = times(traits.slots, (index) => {
      const toolState = new ToolState(device);
      toolState.applySettings(context.settings, traits.position!);
      const values = new Int32Array(Abs.COUNT);
      for (const code of AXIS_OF_CODE.keys()) values[code] = state.slotValue(index, code);
      const change = state.slotValue(index, Abs.MT_TRACKING_ID) >= 0 ? 'enters' : null;
      return {
        tool: new Tool('totem', 0, 0, null, traits),
        toolState,
        output: new ToolOutput(context, toolState, this),
        values,
        changed: 0,
        change,
      };
    });
    this.#current = this.#slots[Math.min(state.currentSlot, traits.slots - 1)];
  }

  reportInitialState(): void {
    this.#report(this.#context.now);
  }

  process(frame: Frame): void {
    for (let index = 0; index < frame.length; index++) {
      const code = frame.codeAt(index);
      const value = frame.valueAt(index);
      const slot = this.#current;
      if (frame.typeAt(index) === Ev.KEY && code === Btn.N0) this.#buttonDown = value !== 0;
      if (frame.typeAt(index) !== Ev.ABS) continue;
      if (code === Abs.MT_SLOT) this.#current = this.#slots[clamp(value, 0, this.#slots.length - 1)];
      else if (code === Abs.MT_TRACKING_ID) slot.change = value >= 0 ? 'enters' : 'leaves';
      slot.values[code] = value;
      slot.changed |= AXIS_OF_CODE.get(code) ?? 0;
    }
    this.#report(frame.time);
  }

  optionChanged(name: OptionName): void {
    const { settings, traits } = this.#context;
    if (name === 'sendEvents') applySendEvents(this.#context, this);
    for (const { toolState } of this.#slots) toolState.applySettings(settings, traits.position!);
  }

  releaseAll(): void {
    this.time = this.#context.now;
    for (const { output, toolState } of this.#slots) {
      toolState.dx = 0;
      toolState.dy = 0;
      output.buttons(BUTTON, 0);
      output.leave();
    }
    this.#buttonDown = false;
    this.#buttonReported = false;
    this.#arbitration.request('off', this.time);
  }

  dispose(): void {
    for (const { tool } of this.#slots) tool.forgotten = true;
  }

  peerAdded(peer: Peer): void {
    const { device } = this.#context;
    const ungrouped = [device, peer.device].every(({ info }) => !info.udev.LIBINPUT_DEVICE_GROUP);
    const sameProduct =
      peer.device.id.vendor === device.id.vendor && peer.device.id.product === device.id.product;
    if (!this.#arbitration.peer && sameProduct && (ungrouped || peer.device.group === device.group)) {
      this.#arbitration.setPeer(peer, this.#context.now);
    }
  }

  peerRemoved(peer: Peer): void {
    if (peer === this.#arbitration.peer) this.#arbitration.setPeer(null, this.#context.now);
  }

  #report(time: number): void {
    this.time = time;
    let first: ToolState | undefined;
    for (const slot of this.#slots) {
      if (slot.change === 'enters' || slot.output.tool !== null) this.#reportSlot(slot);
      if (slot.output.tool !== null) first ??= slot.toolState;
      slot.changed = 0;
      slot.change = null;
    }
    if (!first) return this.#arbitration.request('off', time);
    const { x, y } = this.#context.traits.position!;
    const { area } = this.#arbitration;
    area.x = wholeMm(x, first.x) - ARBITRATION_RECT.offset;
    area.y = wholeMm(y, first.y) - ARBITRATION_RECT.offset;
    area.width = ARBITRATION_RECT.size;
    area.height = ARBITRATION_RECT.size;
    this.#arbitration.request('rectangle', time);
  }

  #reportSlot(slot: Slot): void {
    const { output, toolState, tool, change } = slot;
    if (change === 'enters' && output.tool !== null) output.leave();
    this.#read(slot, change !== 'enters');
    if (change === 'enters') {
      toolState.changed = tool.axes;
      output.enter(tool);
      output.tip(true);
    } else if (change === null && slot.changed !== 0) {
      toolState.changed = slot.changed;
      output.move();
    }
    toolState.changed = 0;
    this.#reportButton(output);
    if (change === 'leaves') {
      toolState.changed = slot.changed;
      output.leave();
    }
  }

  /**
   * The device has one button for all totems. The first totem gets the press, and the same one the release.
   */
  #reportButton(first: ToolOutput): void {
    if (this.#buttonDown === this.#buttonReported) return;
    this.#buttonReported = this.#buttonDown;
    if (this.#buttonDown) return first.buttons(0, BUTTON);
    for (const { output } of this.#slots) output.buttons(BUTTON, 0);
  }

  #read({ toolState, values }: Slot, withDelta: boolean): void {
    const { position, codes } = this.#context.traits;
    const gain = withDelta ? (1 + this.#context.settings.accelSpeed) * PEN_PIXELS_PER_MM : 0;
    toolState.dx = ((values[Abs.MT_POSITION_X] - toolState.x) * gain) / position!.x.resolution;
    toolState.dy = ((values[Abs.MT_POSITION_Y] - toolState.y) * gain) / position!.y.resolution;
    toolState.x = values[Abs.MT_POSITION_X];
    toolState.y = values[Abs.MT_POSITION_Y];
    toolState.rotation = (360 - values[Abs.MT_ORIENTATION]) % 360;
    toolState.sizeMajor = values[Abs.MT_TOUCH_MAJOR] / codes.axis(Abs.MT_TOUCH_MAJOR).resolution;
    toolState.sizeMinor = values[Abs.MT_TOUCH_MINOR] / codes.axis(Abs.MT_TOUCH_MINOR).resolution;
  }
}
