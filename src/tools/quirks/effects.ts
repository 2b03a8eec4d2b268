// Sets a device up in the real engine, to find out which of its quirks have an effect.
import { VirtualBackend } from '../../backend/virtual-backend.js';
import type { Traits } from '../../device/traits.js';
import { Abs, Ev } from '../../evdev/codes.js';
import { hasCode, type DeviceInfo } from '../../evdev/description.js';
import { quirkKey, type QuirkName, type Quirks } from '../../quirks/keys.js';
import { watchQuirks } from '../../quirks/usage.js';
import type { CodeChange, PropertyChange } from '../../quirks/values.js';
import { VirtualHardware, VirtualNode } from '../../sources/virtual-node.js';
import { messageOf } from '../../text/printable.js';
import { RawInput } from '../raw-input.js';

export const NOTHING_READS_IT = 'nothing in evseat reads this key';

export interface Effect {
  readonly status: 'in effect' | 'no effect' | 'cannot tell';
  /** Why the quirk has no effect, or why that is unknown. Null if it is in effect. */
  readonly reason: string | null;
}

export interface QuirkEffects {
  /** Why the engine excludes the device. Null if it accepts the device, or if that is unknown. */
  readonly leftOut: string | null;
  ofKey(key: QuirkName): Effect;
  /**
   * Returns the effect of one item of AttrEventCode or AttrInputProp. `isOnlyMention` is true if no other
   * item names the same code or property.
   */
  ofItem(item: CodeChange | PropertyChange, isOnlyMention: boolean): Effect;
}

const IN_EFFECT: Effect = { status: 'in effect', reason: null };
export const noEffect = (reason: string): Effect => ({ status: 'no effect', reason });

export const hasAxisRanges = ({ codes, axes }: DeviceInfo): boolean =>
  (codes[Ev.ABS] ?? []).every((code) => axes[code]);

/**
 * Adds the axis ranges to a live device that was described from sysfs, which does not have them. Throws if
 * the device cannot be opened, or if it is not live and lacks the ranges of its position.
 */
function withAxes(device: DeviceInfo): DeviceInfo {
  if (hasAxisRanges(device)) return device;
  if (device.syspath === null) {
    // No quirk depends on the range of another axis alone, such as a keyboard's ABS_VOLUME.
    const lacksRange = (code: number): boolean => hasCode(device, Ev.ABS, code) && !device.axes[code];
    if (![Abs.X, Abs.MT_POSITION_X].some(lacksRange)) return device;
    throw new Error('the file lacks their ranges; use "evseat record"');
  }
  const input = new RawInput([device.node]);
  input.close();
  return { ...device, axes: input.devices[0].axes };
}

function effectOfItem(item: CodeChange | PropertyChange, isOnlyMention: boolean, traits: Traits): Effect {
  const { info, codes } = traits;
  let before: boolean;
  let after: boolean;
  if ('property' in item) {
    before = info.properties.includes(item.property);
    after = codes.properties.has(item.property);
  } else if (item.type === Ev.SYN || item.type > Ev.SW) {
    return noEffect('evseat reads only keys, axes, switches and MSC codes');
  } else if (item.code === null) {
    before = (info.codes[item.type] ?? []).length > 0;
    after = item.enable || codes.list(item.type).length > 0;
  } else {
    before = hasCode(info, item.type, item.code);
    after = codes.has(item.type, item.code);
  }
  if (after !== item.enable) {
    return noEffect('a later item, or the handling of this kind of device, undoes it');
  }
  return !item.enable && !before && isOnlyMention
    ? noEffect('the device does not have it anyway')
    : IN_EFFECT;
}

/**
 * If the range lies outside the pressure axis, a touchpad reads the key, but turns pressure detection off.
 */
function effectOfPressureRange({ touchpad, quirks }: Traits): Effect {
  const range = quirks.AttrPressureRange!;
  const isOutsideAxis = touchpad?.contact.method === 'key' && range.high !== range.low;
  return isOutsideAxis
    ? noEffect('it lies outside the pressure axis, so pressure is not used at all, as with "none"')
    : IN_EFFECT;
}

/** Sets the device up with the given quirks, and returns the effect that each of them had. */
export function probeQuirkEffects(described: DeviceInfo, quirks: Quirks): QuirkEffects {
  let device: DeviceInfo;
  try {
    device = withAxes(described);
  } catch (error) {
    const reason = `that depends on its axes, which cannot be read: ${messageOf(error)}`;
    const unknown = (): Effect => ({ status: 'cannot tell', reason });
    const ofKey = (key: QuirkName): Effect => (quirkKey(key).readBy ? unknown() : noEffect(NOTHING_READS_IT));
    return { leftOut: null, ofKey, ofItem: unknown };
  }

  const usage = watchQuirks(quirks);
  const backend = new VirtualBackend({ log: () => {} });
  const node = new VirtualNode(new VirtualHardware(device, usage.quirks));
  backend.virtual.plug(node);
  const read = new Set(usage.read);
  const traits = backend.manager.devices.get(node)?.traits;
  const leftOut = backend.excluded.at(0)?.explanation ?? null;
  backend.close();

  function ofKey(key: QuirkName): Effect {
    const { readBy } = quirkKey(key);
    if (!readBy) return noEffect(NOTHING_READS_IT);
    if (read.has(key)) {
      return key === 'AttrPressureRange' && traits ? effectOfPressureRange(traits) : IN_EFFECT;
    }
    const unread = traits ? `this device never reads it; only ${readBy.name} do` : 'the device is left out';
    return noEffect(usage.ignored.get(key) ?? unread);
  }
  return {
    leftOut,
    ofKey,
    ofItem: (item, isOnlyMention) =>
      traits ? effectOfItem(item, isOnlyMention, traits) : ofKey('AttrEventCode'),
  };
}
