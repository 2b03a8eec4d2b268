import { Bus } from '../../evdev/codes.js';
import type { DeviceInfo } from '../../evdev/description.js';
import { quirkKey } from '../../quirks/keys.js';
import { busNameOf, udevTypesOf } from '../../quirks/matches.js';
import { parseKeyLine } from '../../quirks/parse-line.js';
import { formatId } from '../../quirks/values.js';
import { printable, quoted } from '../../text/printable.js';

const LONGEST_PATTERN = 200;

/** A pattern for just this text. What a quirks file cannot hold becomes a wildcard. */
function literalPattern(text: string): string {
  const cut = text.length > LONGEST_PATTERN / 2;
  const escaped = text
    .slice(0, LONGEST_PATTERN / 2)
    .replace(/[*?[\\]/g, '\\$&')
    .replace(/[#=]|^[ "']| $/g, '?');
  // One ? stands for a byte in some locales and for a character in others.
  return escaped.replace(/[^ -~]+/g, '*') + (cut ? '*' : '') || '*';
}

/** The part of the DMI string that names the model of the machine. */
export function machinePattern({ system }: DeviceInfo): string | null {
  const [vendor, product, version] = ['svn', 'pn', 'pvr'].map(
    (field) => new RegExp(`:${field}[^:]*`).exec(system.dmi ?? '')?.[0],
  );
  if (!vendor || !product) return null;
  // Lenovo puts the model's name in the version.
  return `dmi:*${literalPattern(vendor)}${/lenovo/i.test(vendor) && version ? `:*${literalPattern(version.slice(1))}` : literalPattern(product)}:*`;
}

/** A section that matches just this device. Throws for a setting that is not valid; without any, it holds one that changes nothing. */
export function newQuirksSection(device: DeviceInfo, settings: readonly string[] = []): string {
  const { name, id } = device;
  const [type] = udevTypesOf(device);
  const lines = settings.map((setting) => {
    const { entry, flaws, corrected } = parseKeyLine(setting.trim());
    if (entry?.kind !== 'setting' || corrected === null || /[#\p{Cc}]/u.test(corrected)) {
      throw new Error(
        `${quoted(setting)}: ${flaws.at(-1)?.message ?? 'give a Model or Attr key and its value'}`,
      );
    }
    return type && !quirkKey(entry.key).readBy.includes(type)
      ? `${corrected}  # no effect: a ${type} never reads this`
      : corrected;
  });
  // Built-in devices share their IDs with those of other machines.
  const machine = id.bus === Bus.USB || id.bus === Bus.BLUETOOTH ? null : machinePattern(device);
  return [
    `[${printable(name)
      .replace(/[#[\]]/g, '?')
      .slice(0, 100)}]`,
    type && `MatchUdevType=${type}`,
    busNameOf(device) && `MatchBus=${busNameOf(device)}`,
    `MatchVendor=${formatId(id.vendor)}`,
    id.product !== 0 && `MatchProduct=${formatId(id.product)}`,
    `MatchName=${literalPattern(name)}`,
    machine && `MatchDMIModalias=${machine}`,
    ...(lines.length > 0 ? lines : ['ModelDellCanvasTotem=0  # changes nothing; put your own settings here']),
  ]
    .filter(Boolean)
    .map((line) => `${line as string}\n`)
    .join('');
}
