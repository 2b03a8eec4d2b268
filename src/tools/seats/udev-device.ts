// Describes an event node and its ancestors as udev sees them, from sysfs or, less completely, from a
// recording.
import { existsSync, lstatSync, readlinkSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Bus } from '../../evdev/codes.js';
import type { DeviceInfo, UdevProperties } from '../../evdev/description.js';
import { readSysfs } from '../../sources/sysfs.js';
import { hex4 } from '../../text/numbers.js';

const SYSFS_DEVICES = '/sys/devices/';
/** The properties that a recording keeps. If any other property is missing, it may still have been set. */
const RECORDED = /^(ID_INPUT|LIBINPUT_(?!DEVICE_GROUP)|MOUSE_|WL_|ID_(SEAT|VENDOR_ID|MODEL_ID)$)/;

/** The value of a property or attribute: null if it is not set, and undefined if it is unknown. */
export type UdevValue = string | null | undefined;

export interface UdevDevice {
  /** One `unrecorded` device stands for all the ancestors that a recording does not describe. */
  readonly source: 'live' | 'recorded' | 'unrecorded';
  readonly kernel: UdevValue;
  readonly subsystem: UdevValue;
  readonly driver: UdevValue;
  readonly devpath: UdevValue;
  attribute(name: string): UdevValue;
  /** The properties that the kernel provides, before any rule runs. */
  readonly uevent: UdevProperties;
  /** The properties that the device had after udev last processed it. */
  readonly stored: UdevProperties;
}

/**
 * Whether a property would be among the stored ones if it were set, so that its absence means it is not set.
 */
export const isStoredIfSet = ({ source }: UdevDevice, name: string): boolean =>
  source === 'live' || RECORDED.test(name);

/**
 * Returns the directory that contains /sys, /run and /etc for a live device. It is '' except for a copy of a
 * machine's files.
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

/** Reads a device's properties from udev's database, by an ID such as `c13:64` or `+input:input5`. */
export const storedProperties = (root: string, id: string): UdevProperties | null =>
  propertiesIn(`${root}/run/udev/data/${id}`, 'E:');

function readAttribute(syspath: string, name: string): UdevValue {
  // The value is unknown for names that udev would expand, for links, and for files that only root can read.
  if (/\.\.|[[$%*\0]/.test(name)) return undefined;
  const path = `${syspath}/${name}`;
  try {
    return lstatSync(path).isFile() ? (readSysfs(path) ?? undefined) : undefined;
  } catch {
    return null;
  }
}

/** Returns null if there is no such link, also because the device has just been unplugged. */
function linkedName(path: string): string | null {
  try {
    return basename(readlinkSync(path));
  } catch {
    return null;
  }
}

function liveDevice(syspath: string, otherwise: UdevProperties): UdevDevice {
  const root = rootOf(syspath);
  const kernel = basename(syspath);
  const subsystem = linkedName(`${syspath}/subsystem`);
  const devpath = syspath.slice(`${root}/sys`.length);
  const uevent = propertiesIn(`${syspath}/uevent`) ?? {};
  const id = uevent.MAJOR ? `c${uevent.MAJOR}:${uevent.MINOR}` : `+${subsystem}:${kernel}`;
  const attributes = new Map<string, UdevValue>();
  return {
    source: 'live',
    kernel,
    subsystem,
    driver: linkedName(`${syspath}/driver`),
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
    // Without a udev database, the node and its parent get the properties that evseat derives.
    if (existsSync(`${path}/uevent`)) chain.push(liveDevice(path, chain.length < 2 ? udev : {}));
  }
  return chain;
}

function recordedChain({ sysname, node, name, id, phys, uniq, udev }: DeviceInfo): UdevDevice[] {
  const [vendor, product] = [hex4(id.vendor), hex4(id.product)];
  const isUsb = id.bus === Bus.USB;
  const usbIds = isUsb ? { ID_BUS: 'usb', ID_VENDOR_ID: vendor, ID_MODEL_ID: product } : {};
  const own = new Map<string, UdevValue>([
    ['name', name],
    ['phys', phys || undefined],
    ['uniq', uniq || undefined],
    ['id/bustype', hex4(id.bus)],
    ['id/vendor', vendor],
    ['id/product', product],
    ['id/version', hex4(id.version)],
  ]);
  const usbAttributes = new Map<string, UdevValue>([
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
      source: 'unrecorded',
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

/** Returns the event node, followed by its `input*` parent and the further ancestors. */
export function chainOf(device: DeviceInfo): UdevDevice[] {
  const chain = device.syspath ? liveChain(device.syspath, device.udev) : [];
  return chain.length >= 2 ? chain : recordedChain(device);
}
