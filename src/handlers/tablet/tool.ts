import {
  TOOL_OPTIONS,
  type ToolOptionName,
  type ToolOptions,
  type ToolSettings,
  type ToolTraits,
} from '../../device/tool-options.js';
import type { TabletTool, ToolAxis, ToolType } from '../../device/tool.js';
import type { Traits } from '../../device/traits.js';
import type { StylusModel } from '../../wacom/model.js';
import { Axis } from './axes.js';
import { isFullRange, ToolPressure } from './pressure.js';
import { toolCapabilities } from './tool-capabilities.js';

const AXIS_BITS: Readonly<Record<ToolAxis, Axis>> = {
  pressure: Axis.PRESSURE,
  distance: Axis.DISTANCE,
  tilt: Axis.TILT,
  rotation: Axis.ROTATION,
  slider: Axis.SLIDER,
  wheel: Axis.WHEEL,
  size: Axis.SIZE,
};

/** The internal state of a tablet tool. The host sees only its `public` member. */
export class Tool {
  /** The object that events carry. */
  readonly public: TabletTool;
  /** The `Axis` bits of the axes that the tool has. */
  readonly axes: number;
  readonly settings: ToolSettings;
  readonly pressure: ToolPressure;
  /** The pressure range in effect. It is updated from the setting at each proximity-out. */
  range: readonly number[];
  /** A custom pressure range has been requested, whether or not it is in effect yet. */
  customRangeRequested = false;
  /** The tool has been discarded, and no further event will carry it. */
  forgotten = false;
  /** These are called after `configure`. Each tablet on which this is the latest tool has one here. */
  readonly listeners = new Set<() => void>();

  constructor(
    readonly type: ToolType,
    serial: number,
    id: number,
    model: StylusModel | null,
    tablet: Traits,
  ) {
    const { axes, buttons } = toolCapabilities(type, model, tablet.codes);
    const traits = {
      hasPressure: axes.includes('pressure'),
      eraserCanBeButton: type === 'pen' && !model?.hasEraserEnd,
      buttons,
    };
    this.axes = axes.reduce<number>((bits, axis) => bits | AXIS_BITS[axis], Axis.POSITION);
    this.settings = TOOL_OPTIONS.defaults(traits);
    this.range = this.settings.pressureRange;
    this.pressure = new ToolPressure(tablet);
    this.public = new ToolHandle(
      type,
      serial,
      id,
      model?.name ?? null,
      Object.freeze(axes),
      Object.freeze(buttons),
      this,
      traits,
    );
  }
}

/** The public view of a `Tool`. */
class ToolHandle implements TabletTool {
  readonly #tool: Tool;
  readonly #traits: ToolTraits;

  constructor(
    readonly type: ToolType,
    readonly serial: number,
    readonly id: number,
    readonly name: string | null,
    readonly axes: readonly ToolAxis[],
    readonly buttons: readonly number[],
    tool: Tool,
    traits: ToolTraits,
  ) {
    this.#tool = tool;
    this.#traits = traits;
  }

  get forgotten(): boolean {
    return this.#tool.forgotten;
  }

  get defaults(): ToolOptions {
    return TOOL_OPTIONS.available(this.#traits, TOOL_OPTIONS.defaults(this.#traits));
  }

  get options(): ToolOptions {
    return TOOL_OPTIONS.available(this.#traits, this.#tool.settings);
  }

  supports(option: ToolOptionName): boolean {
    return TOOL_OPTIONS.supports(this.#traits, option);
  }

  configure(options: ToolOptions): void {
    const tool = this.#tool;
    const changes = TOOL_OPTIONS.check(this.#traits, this.name ?? this.type, options);
    Object.assign(tool.settings, Object.fromEntries(changes));
    tool.customRangeRequested = !isFullRange(tool.settings.pressureRange);
    for (const listener of tool.listeners) listener();
  }
}
