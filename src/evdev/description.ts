/** How the kernel identifies a device's model. */
export interface DeviceId {
  /** A `BUS_*` number, such as 3 for USB. */
  readonly bus: number;
  /** The vendor ID, or 0 if unknown. */
  readonly vendor: number;
  /** The product ID, or 0 if unknown. */
  readonly product: number;
  /** The product's version, or 0 if unknown. */
  readonly version: number;
}

/** An absolute axis, in device units. */
export interface AxisInfo {
  /** The lowest value. */
  readonly min: number;
  /** The highest value. */
  readonly max: number;
  /** Changes up to this size are noise. */
  readonly fuzz: number;
  /** The dead zone of a joystick; evseat does not use it. */
  readonly flat: number;
  /** Units per mm (per radian for tilt); 0 if unknown. */
  readonly resolution: number;
}

/** A device as the kernel describes it, before quirks. */
export interface DeviceDescription {
  /** The name that the hardware reports. Treat it as untrusted text. */
  readonly name: string;
  /** Its bus, vendor, product and version. */
  readonly id: DeviceId;
  /** The physical path of the connection, or an empty string if the device reports none. */
  readonly phys: string;
  /** The serial number or address, or an empty string if the device reports none. */
  readonly uniq: string;
  /** The event codes that the device has, by event type. */
  readonly codes: Readonly<Partial<Record<number, readonly number[]>>>;
  /** The absolute axes, by `ABS_*` code. */
  readonly axes: Readonly<Partial<Record<number, AxisInfo>>>;
  /** The device's properties, as `INPUT_PROP_*` numbers. */
  readonly properties: readonly number[];
}

/** udev's properties, by name. */
export type UdevProperties = Readonly<Partial<Record<string, string>>>;

/** The computer that a device is attached to. Quirks can match on it. */
export interface SystemInfo {
  /** The DMI modalias, starting with `dmi:`. */
  readonly dmi: string | null;
  /** The first `compatible` string of the device tree. */
  readonly deviceTree: string | null;
}

/** A device's description and location. Quirks, seat rules and configuration files match on these fields. */
export interface DeviceInfo extends DeviceDescription {
  /** The kernel's name for the event node, such as `event3`. */
  readonly sysname: string;
  /** The path of the event node, such as `/dev/input/event3`. It is empty for a companion. */
  readonly node: string;
  /** The device's path in sysfs. It is null for a device from a recording or a virtual backend. */
  readonly syspath: string | null;
  /** The properties that udev has given it or its parents. */
  readonly udev: UdevProperties;
  /** Whether a program created the device through uinput. */
  readonly virtual: boolean;
  /** The computer that the device is attached to. */
  readonly system: SystemInfo;
}

export function hasCode({ codes }: DeviceDescription, type: number, code: number): boolean {
  return codes[type]?.includes(code) ?? false;
}
