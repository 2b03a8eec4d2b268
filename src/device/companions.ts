// A device's capabilities never change, and hosts drop events that fall outside them. So what an option or
// a filter makes beyond them comes from a companion: a further device, with no node, in the same group.
import type { Log } from '../core/log.js';
import {
  Abs,
  Btn,
  codeRange,
  Ev,
  isButtonCode,
  isKeyCode,
  isMouseButton,
  Key,
  MOUSE_BUTTONS,
  Rel,
  STYLUS_BUTTONS,
} from '../evdev/codes.js';
import type { DeviceInfo } from '../evdev/description.js';
import type { TabletDatabase } from '../wacom/model.js';
import { classify } from './classify.js';
import type { SwitchName } from './events.js';
import { SWITCH_NAMES, switchCodeOf } from './switch-names.js';
import type { Traits } from './traits.js';

/** A switch has a companion to itself, since hosts and peers act on every switch that a device claims. */
export type CompanionKind = 'keyboard' | 'pointer' | SwitchName;

const POINTER_AXES: readonly number[] = [
  Rel.X,
  Rel.Y,
  Rel.HWHEEL,
  Rel.WHEEL,
  Rel.WHEEL_HI_RES,
  Rel.HWHEEL_HI_RES,
];

/** The kind of companion that can carry a kernel event, if any. */
export function companionKindOf(type: number, code: number): CompanionKind | undefined {
  if (type === Ev.SW) return SWITCH_NAMES.get(code);
  if (type === Ev.REL) return POINTER_AXES.includes(code) ? 'pointer' : undefined;
  if (type !== Ev.KEY) return undefined;
  if (isKeyCode(code)) return 'keyboard';
  return isButtonCode(code) ? 'pointer' : undefined;
}

/** Whether a device's own handler makes of a kernel event what its name says: a key of a key, and so on. */
export function carriesItself(
  { kind, capabilities, codes, touchpad }: Traits,
  type: number,
  code: number,
): boolean {
  if (kind === 'generic') {
    if (type === Ev.SW) return capabilities.includes('switch');
    return capabilities.includes(companionKindOf(type, code) === 'keyboard' ? 'keyboard' : 'pointer');
  }
  if (type !== Ev.KEY) return false;
  if (touchpad) {
    return code === Btn.LEFT || (!touchpad.clickpad && (code === Btn.RIGHT || code === Btn.MIDDLE));
  }
  if (kind === 'tablet') return STYLUS_BUTTONS.includes(code);
  return codes.hasKey(code) && isButtonCode(code) && !isMouseButton(code);
}

type Hardware = Pick<DeviceInfo, 'codes' | 'axes' | 'udev'>;

function pointerHardware({ capabilities, position }: Traits): Hardware {
  const codes = { [Ev.KEY]: MOUSE_BUTTONS, [Ev.REL]: POINTER_AXES };
  const udev = { ID_INPUT_MOUSE: '1' };
  if (!capabilities.includes('touch') || !position) return { codes, udev, axes: {} };
  // A long press puts the pointer where the finger is.
  const axes = { [Abs.X]: position.x, [Abs.Y]: position.y };
  return { codes: { ...codes, [Ev.ABS]: [Abs.X, Abs.Y] }, udev, axes };
}

function hardwareOf(owner: Traits, kind: CompanionKind): Hardware {
  if (kind === 'pointer') return pointerHardware(owner);
  if (kind !== 'keyboard') {
    return { codes: { [Ev.SW]: [switchCodeOf(kind)] }, axes: {}, udev: { ID_INPUT_SWITCH: '1' } };
  }
  const keys = codeRange(0, Key.COUNT - 1).filter(isKeyCode);
  return { codes: { [Ev.KEY]: keys }, axes: {}, udev: { ID_INPUT_KEY: '1', ID_INPUT_KEYBOARD: '1' } };
}

function describe(owner: Traits, kind: CompanionKind): DeviceInfo {
  const { info } = owner;
  const { codes, axes, udev } = hardwareOf(owner, kind);
  const inherited = Object.entries(info.udev).filter(([name]) => /^(ID_SEAT|WL_SEAT|WL_OUTPUT)$/.test(name));
  return {
    ...info,
    name: `${info.name} (${kind})`,
    sysname: `${info.sysname}-${kind}`,
    node: '',
    syspath: null,
    virtual: true,
    codes,
    axes,
    properties: [],
    udev: { ID_INPUT: '1', ...udev, ...Object.fromEntries(inherited) },
  };
}

/** What a device's companion of one kind is. */
export function companionTraits(
  owner: Traits,
  kind: CompanionKind,
  tablets: TabletDatabase,
  log: Log,
): Traits {
  const traits = classify(describe(owner, kind), {}, tablets, log);
  const onScreen = traits.position !== null;
  return {
    ...traits,
    companion: true,
    capabilities: onScreen ? Object.freeze(['pointer', 'gesture'] as const) : traits.capabilities,
    size: onScreen ? owner.size : null,
    // No hand is on it, so it must not switch a touchpad off.
    externalMouse: false,
    typingKeyboard: false,
  };
}
