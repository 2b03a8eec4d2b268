// An event node and its ancestors as udev sees them, from sysfs or as far as a recording tells.
import { existsSync, lstatSync, readlinkSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Bus } from '../../evdev/codes.js';
import type { DeviceInfo, UdevProperties } from '../../evdev/description.js';
import { readSysfs } from '../../sources/sysfs.js';
import { hex4 } from '../../text/numbers.js';

const SYSFS_DEVICES = '/sys/devices/';
/** What a recording keeps of a device's properties. Of any other it cannot say that it is unset. */
const RECORDED = /^(ID_INPUT|LIBINPUT_(?!DEVICE_GROUP)|MOUSE_|WL_|ID_(SEAT|VENDOR_ID|MODEL_ID)$)/;

/** A value: null if there is none, and undefined if that cannot be known. */
export type Fact = string | null | undefined;

export interface UdevDevice {
  /** `above` stands for all the ancestors of a recorded device that the recording does not show. */
  readonly source: 'live' | 'recorded' | 'above';
  readonly kernel: Fact;
  readonly subsystem: Fact;
  readonly driver: Fact;
  readonly devpath: Fact;
  attribute(name: string): Fact;
  /** The properties that the kernel gives it, before any rule. */
  readonly uevent: UdevProperties;
  /** The properties that it had when udev was last done with it. */
  readonly stored: UdevProperties;
}

/** Whether a property that is not among the stored ones is surely unset. */
export const isStoredIfSet = ({ source }: UdevDevice, name: string): boolean =>
  source === 'live' || RECORDED.test(name);

/**
 * The directory that holds /sys, /run and /etc for a live device: empty, unless it is a copy of a machine.
 */
export const rootOf = (syspath: string): string =>
  syspath.slice(0, Math.max(0, syspath.indexOf(SYSFS_DEVICES)));

function propertiesIn(path: string, prefix = ''): UdevProperties | null {
  const lines = readSysfs(path)?.split('\n');
  const pairs = lines
    ?.filter((line) => line.startsWith(prefix) && line.includes('='))
    .map((line) => [line.slice(prefix.length, line.indexOf('=')), line.slice(line.indexOf('=') + 1)]);
  return pairs ? (Object.fromEntries(pairs) as UdevProperties) : null;
}

/** The properties in udev's database, by an ID such as `c13:64` or `+input:input5`. */
export const storedProperties = (root: string, id: string): UdevProperties | null =>
  propertiesIn(`${root}/run/udev/data/${id}`, 'E:');

function readAttribute(syspath: string, name: string): Fact {
  // udev expands such names, follows links, and as root reads what we may not.
  if (/\.\.|[[$%*\0]/.test(name)) return undefined;
  const path = `${syspath}/${name}`;
  if (!existsSync(path)) return null;
  return lstatSync(path).isFile() ? (readSysfs(path) ?? undefined) : undefined;
}

function liveDevice(syspath: string, otherwise: UdevProperties): UdevDevice {
  const link = (name: string): string | null =>
    existsSync(`${syspath}/${name}`) ? basename(readlinkSync(`${syspath}/${name}`)) : null;
  const root = rootOf(syspath);
  const kernel = basename(syspath);
  const subsystem = link('subsystem');
  const devpath = syspath.slice(`${root}/sys`.length);
  const uevent = propertiesIn(`${syspath}/uevent`) ?? {};
  const id = uevent.MAJOR ? `c${uevent.MAJOR}:${uevent.MINOR}` : `+${subsystem}:${kernel}`;
  const attributes = new Map<string, Fact>();
  return {
    source: 'live',
    kernel,
    subsystem,
    driver: link('driver'),
    devpath,
    attribute(name) {
      if (!attributes.has(name)) attributes.set(name, readAttribute(syspath, name));
      return attributes.get(name);
    },
    uevent: {
      ...uevent,
      ACTION: 'add',
      DEVPATH: devpath,
      SUBSYSTEM: subsystem ?? undefined,
      DEVNAME: uevent.DEVNAME && `/dev/${uevent.DEVNAME}`,
    },
    stored: storedProperties(root, id) ?? otherwise,
  };
}

function liveChain(syspath: string, udev: UdevProperties): UdevDevice[] {
  const chain: UdevDevice[] = [];
  for (let path = syspath; path.includes(SYSFS_DEVICES); path = dirname(path)) {
    // Without a database, the properties that evseat derives stand in for the node's and its parent's.
    if (existsSync(`${path}/uevent`)) chain.push(liveDevice(path, chain.length < 2 ? udev : {}));
  }
  return chain;
}

function recordedChain({ sysname, node, name, id, phys, uniq, udev }: DeviceInfo): UdevDevice[] {
  const [vendor, product] = [hex4(id.vendor), hex4(id.product)];
  const isUsb = id.bus === Bus.USB;
  const usbIds = isUsb ? { ID_BUS: 'usb', ID_VENDOR_ID: vendor, ID_MODEL_ID: product } : {};
  const own = new Map<string, Fact>([
    ['name', name],
    ['phys', phys || undefined],
    ['uniq', uniq || undefined],
    ['id/bustype', hex4(id.bus)],
    ['id/vendor', vendor],
    ['id/product', product],
    ['id/version', hex4(id.version)],
  ]);
  const usbAttributes = new Map<string, Fact>([
    ['idVendor', isUsb ? vendor : null],
    ['idProduct', isUsb ? product : null],
  ]);
  const input = { source: 'recorded', subsystem: 'input', driver: null, devpath: undefined } as const;
  const stored = { ...usbIds, ...udev };
  return [
    {
      ...input,
      kernel: sysname,
      attribute: (key) => (/^(dev$|device\/|power\/)/.test(key) ? undefined : null),
      uevent: { ACTION: 'add', SUBSYSTEM: 'input', DEVNAME: node },
      stored,
    },
    {
      ...input,
      kernel: undefined,
      attribute(key) {
        if (own.has(key)) return own.get(key);
        return /^(modalias|properties|capabilities\/|device\/)/.test(key) ? undefined : null;
      },
      uevent: { ACTION: 'add', SUBSYSTEM: 'input' },
      stored,
    },
    {
      source: 'above',
      kernel: undefined,
      subsystem: undefined,
      driver: undefined,
      devpath: undefined,
      attribute: (key) => (own.has(key) ? null : usbAttributes.get(key)),
      uevent: { ACTION: 'add', ...usbIds },
      stored: {},
    },
  ];
}

/** The event node first, then its `input*` parent, and so on upwards. */
export function chainOf(device: DeviceInfo): UdevDevice[] {
  const chain = device.syspath ? liveChain(device.syspath, device.udev) : [];
  return chain.length >= 2 ? chain : recordedChain(device);
}
