/** How the kernel identifies a device's model. */
export interface DeviceId {
  /** A `BUS_*` number, such as 3 for USB. */
  readonly bus: number;
  /** The maker's ID; 0 if unknown. */
  readonly vendor: number;
  /** The model's ID; 0 if unknown. */
  readonly product: number;
  /** The model's version; 0 if unknown. */
  readonly version: number;
}

/** An absolute axis, in device units. */
export interface AxisInfo {
  /** The lowest value. */
  readonly min: number;
  /** The highest value. */
  readonly max: number;
  /** Changes up to this are noise. */
  readonly fuzz: number;
  /** The dead zone of a joystick; evseat does not use it. */
  readonly flat: number;
  /** Units per mm (per radian for tilt); 0 if unknown. */
  readonly resolution: number;
}

/** A device as the kernel describes it, before quirks. */
export interface DeviceDescription {
  /** As the hardware gives it: untrusted. */
  readonly name: string;
  /** Its bus, vendor, product and version. */
  readonly id: DeviceId;
  /** Where it is attached; empty if it does not say. */
  readonly phys: string;
  /** Its serial number or address; empty if it has none. */
  readonly uniq: string;
  /** The codes of each event type. */
  readonly codes: Readonly<Partial<Record<number, readonly number[]>>>;
  /** By `ABS_*` code. */
  readonly axes: Readonly<Partial<Record<number, AxisInfo>>>;
  /** `INPUT_PROP_*` numbers. */
  readonly properties: readonly number[];
}

/** udev's properties, by name. */
export type UdevProperties = Readonly<Partial<Record<string, string>>>;

/** The machine that a device is attached to, as quirks match it. */
export interface SystemInfo {
  /** The DMI modalias, starting with `dmi:`. */
  readonly dmi: string | null;
  /** The first `compatible` string of the device tree. */
  readonly deviceTree: string | null;
}

/** A device and where it was found: all that quirks, seat rules and configuration files match on. */
export interface DeviceInfo extends DeviceDescription {
  /** Such as `event3`. */
  readonly sysname: string;
  /** Such as `/dev/input/event3`; empty for a companion. */
  readonly node: string;
  /** Null for a recorded or made-up device. */
  readonly syspath: string | null;
  /** The properties that udev has given it or its parents. */
  readonly udev: UdevProperties;
  /** Made by a program through uinput. */
  readonly virtual: boolean;
  /** The machine that it is attached to. */
  readonly system: SystemInfo;
}

export function hasCode({ codes }: DeviceDescription, type: number, code: number): boolean {
  return codes[type]?.includes(code) ?? false;
}
