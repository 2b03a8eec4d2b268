// Works out a tool's capabilities: the axes and buttons that both the tool and its tablet have. The tool's
// side comes from libwacom's database, or from the tool's type if it has no entry there.
import type { ToolAxis, ToolType } from '../../device/tool.js';
import type { CodeSet } from '../../evdev/code-set.js';
import { Abs, Btn, codeRange, Rel, STYLUS_BUTTONS } from '../../evdev/codes.js';
import type { StylusModel } from '../../wacom/model.js';

const PUCK_BUTTONS = codeRange(Btn.LEFT, Btn.JOYSTICK - 1);

/** The parts of a libwacom entry that are needed here. The two constants stand in for missing entries. */
type Design = Pick<StylusModel, 'puck' | 'buttons' | 'axes' | 'wheel'>;
const ANY_PEN: Design = {
  puck: false,
  buttons: 3,
  axes: ['pressure', 'distance', 'tilt', 'slider'],
  wheel: false,
};
const ANY_PUCK: Design = { puck: true, buttons: 5, axes: ['rotationz'], wheel: true };

/** A puck is a mouse-like tool that lies flat on the tablet: libinput's mouse and lens tool types. */
export const isPuck = (type: ToolType): boolean => type === 'mouse' || type === 'lens';

export interface Abilities {
  readonly axes: readonly ToolAxis[];
  /** The evdev codes, in ascending order. */
  readonly buttons: readonly number[];
}

function axesOf(design: Design, codes: CodeSet): ToolAxis[] {
  const claims = (name: string): boolean => design.axes.includes(name);
  // A puck reports its rotation through the tilt axes.
  const tabletRotates = codes.hasAbs(Abs.Z) || (codes.hasKey(Btn.TOOL_MOUSE) && codes.hasAbs(Abs.TILT_X));
  const axes: ToolAxis[] = [];
  if (claims('pressure') && codes.hasAbs(Abs.PRESSURE)) axes.push('pressure');
  if (claims('distance') && codes.hasAbs(Abs.DISTANCE)) axes.push('distance');
  if (claims('tilt') && !design.puck && codes.hasAbs(Abs.TILT_X)) axes.push('tilt');
  if ((claims('tilt') && design.puck) || (claims('rotationz') && tabletRotates)) axes.push('rotation');
  if (claims('slider') && codes.hasAbs(Abs.WHEEL)) axes.push('slider');
  if (design.wheel && codes.hasRel(Rel.WHEEL)) axes.push('wheel');
  return axes;
}

function buttonsOf(design: Design, codes: CodeSet): number[] {
  return (design.puck ? PUCK_BUTTONS : STYLUS_BUTTONS)
    .slice(0, design.buttons)
    .filter((code) => codes.hasKey(code))
    .sort((a, b) => a - b);
}

function assumedDesign(type: ToolType, codes: CodeSet): Design {
  if (isPuck(type)) return ANY_PUCK;
  return codes.hasAbs(Abs.Z) ? { ...ANY_PEN, axes: [...ANY_PEN.axes, 'rotationz'] } : ANY_PEN;
}

/** @param codes The evdev codes of the tablet. */
export function abilitiesOf(type: ToolType, model: StylusModel | null, codes: CodeSet): Abilities {
  if (type === 'totem') return { axes: ['rotation', 'size'], buttons: [Btn.N0] };
  const design = model ?? assumedDesign(type, codes);
  return { axes: axesOf(design, codes), buttons: buttonsOf(design, codes) };
}
