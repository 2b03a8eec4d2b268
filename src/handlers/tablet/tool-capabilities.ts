// Works out a tool's capabilities: the axes and buttons that both the tool and its tablet have. The tool's
// side comes from libwacom's database, or from the tool's type if it has no entry there.
import type { ToolAxis, ToolType } from '../../device/tool.js';
import type { CodeSet } from '../../evdev/code-set.js';
import { Abs, Btn, codeRange, Rel, STYLUS_BUTTONS } from '../../evdev/codes.js';
import type { StylusModel } from '../../wacom/model.js';

const PUCK_BUTTONS = codeRange(Btn.LEFT, Btn.JOYSTICK - 1);

/**
 * The parts of a libwacom entry that are needed here. `DEFAULT_PEN` and `DEFAULT_PUCK` replace missing
 * entries.
 */
type ToolModel = Pick<StylusModel, 'puck' | 'buttons' | 'axes' | 'wheel'>;
const DEFAULT_PEN: ToolModel = {
  puck: false,
  buttons: 3,
  axes: ['pressure', 'distance', 'tilt', 'slider'],
  wheel: false,
};
const DEFAULT_PUCK: ToolModel = { puck: true, buttons: 5, axes: ['rotationz'], wheel: true };

/** A puck is a mouse-like tool that lies flat on the tablet: libinput's mouse and lens tool types. */
export const isPuck = (type: ToolType): boolean => type === 'mouse' || type === 'lens';

export interface ToolCapabilities {
  readonly axes: readonly ToolAxis[];
  /** The evdev codes, in ascending order. */
  readonly buttons: readonly number[];
}

function axesOf(model: ToolModel, codes: CodeSet): ToolAxis[] {
  const toolHas = (name: string): boolean => model.axes.includes(name);
  // A puck reports its rotation through the tilt axes.
  const tabletRotates = codes.hasAbs(Abs.Z) || (codes.hasKey(Btn.TOOL_MOUSE) && codes.hasAbs(Abs.TILT_X));
  const axes: ToolAxis[] = [];
  if (toolHas('pressure') && codes.hasAbs(Abs.PRESSURE)) axes.push('pressure');
  if (toolHas('distance') && codes.hasAbs(Abs.DISTANCE)) axes.push('distance');
  if (toolHas('tilt') && !model.puck && codes.hasAbs(Abs.TILT_X)) axes.push('tilt');
  if ((toolHas('tilt') && model.puck) || (toolHas('rotationz') && tabletRotates)) axes.push('rotation');
  if (toolHas('slider') && codes.hasAbs(Abs.WHEEL)) axes.push('slider');
  if (model.wheel && codes.hasRel(Rel.WHEEL)) axes.push('wheel');
  return axes;
}

function buttonsOf(model: ToolModel, codes: CodeSet): number[] {
  return (model.puck ? PUCK_BUTTONS : STYLUS_BUTTONS)
    .slice(0, model.buttons)
    .filter((code) => codes.hasKey(code))
    .sort((a, b) => a - b);
}

function defaultModel(type: ToolType, codes: CodeSet): ToolModel {
  if (isPuck(type)) return DEFAULT_PUCK;
  return codes.hasAbs(Abs.Z) ? { ...DEFAULT_PEN, axes: [...DEFAULT_PEN.axes, 'rotationz'] } : DEFAULT_PEN;
}

/** @param codes The evdev codes of the tablet. */
export function toolCapabilities(
  type: ToolType,
  entry: StylusModel | null,
  codes: CodeSet,
): ToolCapabilities {
  if (type === 'totem') return { axes: ['rotation', 'size'], buttons: [Btn.N0] };
  const model = entry ?? defaultModel(type, codes);
  return { axes: axesOf(model, codes), buttons: buttonsOf(model, codes) };
}
