// The log lines for a device that has been added. They have libinput's phrases, which people search logs for.
import type { Log } from '../core/log.js';
import { quoted } from '../text/printable.js';
import type { Capability } from './capabilities.js';
import type { DeviceKind, Traits } from './traits.js';
import { typeTagsOf } from './udev-properties.js';

const KINDS: Readonly<Record<Exclude<DeviceKind, 'generic'>, string>> = {
  touchpad: 'touchpad',
  tablet: 'tablet',
  pad: 'tablet pad',
  totem: 'totem',
};

/** A generic device is one of these for each of its capabilities. */
const GENERIC_KINDS: readonly (readonly [Capability, string])[] = [
  ['pointer', 'pointer'],
  ['keyboard', 'keyboard'],
  ['touch', 'touch device'],
  ['switch', 'switch device'],
];

/** Turns `TABLET_PAD` into `TabletPad`. */
const tagName = (tag: string): string =>
  tag.toLowerCase().replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());

export function logAdded(log: Log, { info, kind, capabilities }: Traits): void {
  const name = quoted(info.name);
  const tags = typeTagsOf(info.udev);
  log.info(`${name} is tagged by udev as: ${tags.map(tagName).join(' ')}`);
  const kinds =
    kind === 'generic'
      ? GENERIC_KINDS.filter(([capability]) => capabilities.includes(capability)).map(([, text]) => text)
      : [KINDS[kind]];
  for (const text of kinds) log.info(`${name}: device is a ${text}`);
}
