export interface DeviceId {
  readonly bus: number;
  readonly vendor: number;
  readonly product: number;
  readonly version: number;
}

export interface AxisInfo {
  readonly min: number;
  readonly max: number;
  readonly fuzz: number;
  readonly flat: number;
  /** Units per mm (per radian for tilt); 0 if unknown. */
  readonly resolution: number;
}

/** A device as the kernel describes it, before quirks. */
export interface DeviceDescription {
  readonly name: string;
  readonly id: DeviceId;
  /** Empty if the device has none; `uniq` likewise. */
  readonly phys: string;
  readonly uniq: string;
  /** The codes of each event type. */
  readonly codes: Readonly<Partial<Record<number, readonly number[]>>>;
  /** By `ABS_*` code. */
  readonly axes: Readonly<Partial<Record<number, AxisInfo>>>;
  /** `INPUT_PROP_*` numbers. */
  readonly properties: readonly number[];
}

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
  /** Such as `/dev/input/event3`. */
  readonly node: string;
  /** Null for a recorded or made-up device. */
  readonly syspath: string | null;
  readonly udev: UdevProperties;
  /** Made by a program through uinput. */
  readonly virtual: boolean;
  readonly system: SystemInfo;
}

export function hasCode({ codes }: DeviceDescription, type: number, code: number): boolean {
  return codes[type]?.includes(code) ?? false;
}
