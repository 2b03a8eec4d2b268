// The messages on the control socket, through which the commands inspect and change a running engine process.
//
// A connection carries one request, which is a line of JSON. The engine process answers with a line of JSON
// and, for `recent`, with binary data up to the end of the stream. The format is private, but a command may
// be newer than the engine process that it talks to, so raise PROTOCOL_VERSION with any incompatible change.
import type { SessionSetting } from '../config/session-settings.js';
import type { Capability } from '../device/device.js';
import type { PluginStatus } from '../plugins/plugin-set.js';
import type { ExcludedDevice } from '../seat/device-node.js';

export const PROTOCOL_VERSION = 1;
export const MAX_REQUEST_BYTES = 64 * 1024;
/** How long either side waits for the other to finish, in ms. */
export const CONNECTION_TIMEOUT = 15_000;

/** No request carries code, a path or an input event. */
export type ControlRequest =
  | { readonly is: 'status' }
  | { readonly is: 'recent' }
  | {
      readonly is: 'set';
      /** Each as OPTION=VALUE. */
      readonly settings: readonly string[];
      readonly applyTo?: string;
      /** Only checks that the settings would be accepted. */
      readonly checkOnly?: boolean;
    }
  | { readonly is: 'toggle'; readonly setting: string; readonly applyTo?: string }
  | {
      readonly is: 'unset';
      readonly names: readonly string[];
      readonly applyTo?: string;
      /** The options have just been removed from a configuration file, so the files must be read again. */
      readonly afterSaving?: boolean;
    };

/** The program that has loaded libinput.so.10. It is usually a compositor. */
export interface Host {
  readonly pid: number;
  readonly name: string;
}

/** Where the value of an option comes from. */
export type OptionSource =
  | { readonly kind: 'file'; readonly file: string; readonly line: number }
  /** `other` is a filter, or the recording under `evseat run --replay`. */
  | { readonly kind: 'flag' | 'set' | 'compositor' | 'default' | 'other' };

export interface OptionStatus {
  readonly name: string;
  readonly value: unknown;
  readonly default: unknown;
  readonly source: OptionSource;
}

export interface DeviceStatus {
  readonly sysname: string;
  readonly name: string;
  readonly capabilities: readonly Capability[];
  readonly physicalSeat: string;
  readonly logicalSeat: string;
  /** The sysname of the owner, if this is a companion. */
  readonly companionOf: string | null;
  /** The options that differ from the default. */
  readonly options: readonly OptionStatus[];
}

/** A tablet tool that has been in proximity. */
export interface ToolStatus {
  readonly type: string;
  /** The sysname of the tablet that it was last used on. */
  readonly tablet: string;
  /** The options that differ from the default. */
  readonly options: readonly OptionStatus[];
}

/** One of the user's frame filters. An error switches it off, either altogether or for one device. */
export interface FilterStatus {
  readonly name: string;
  readonly file: string;
  readonly active: boolean;
  /** The sysnames of the devices. */
  readonly switchedOffFor: readonly string[];
}

export interface RecentWarning {
  /** When it was last logged, in the format of ISO 8601. */
  readonly time: string;
  readonly message: string;
  /** How often it has been logged. */
  readonly count: number;
}

export interface EngineStatus {
  readonly enginePid: number;
  /** The configuration files and folders that the engine process reads. */
  readonly configuration: readonly string[];
  /** The recording that it plays in place of the machine's devices, if any. */
  readonly replay: string | null;
  readonly safeMode: 'off' | 'withoutFilters' | 'withoutSettings';
  /** Whether the host has closed all devices, as it does while its terminal is not the active one. */
  readonly suspended: boolean;
  readonly devices: readonly DeviceStatus[];
  readonly tools: readonly ToolStatus[];
  readonly excluded: readonly ExcludedDevice[];
  /** What `evseat set` and `evseat toggle` have set, oldest first. */
  readonly sessionSettings: readonly SessionSetting[];
  readonly filters: readonly FilterStatus[];
  /** An engine process of a version without plugins does not send this. */
  readonly plugins?: readonly PluginStatus[];
  /** Oldest first. */
  readonly warnings: readonly RecentWarning[];
}

/** The result of `set`, `toggle` or `unset`. */
export interface ChangeReport {
  /** The options that the request named, as they are now, on each device that it applies to. */
  readonly devices: readonly Pick<DeviceStatus, 'sysname' | 'name' | 'options'>[];
  readonly warnings: readonly string[];
  /** As in `EngineStatus`. */
  readonly configuration: readonly string[];
}

/** The reply to each request. */
export interface Replies {
  readonly status: EngineStatus;
  /** The description that goes with the binary data. */
  readonly recent: unknown;
  readonly set: ChangeReport;
  readonly toggle: ChangeReport;
  readonly unset: ChangeReport;
}

/** The line that the engine process answers with. It has either `reply` or `error`. */
export interface Envelope {
  readonly version: number;
  readonly host: Host;
  readonly reply?: unknown;
  readonly error?: string;
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);

function hasItsFields(request: Record<string, unknown>): boolean {
  if (request.applyTo !== undefined && !isText(request.applyTo)) return false;
  if (request.is === 'set') return isTexts(request.settings);
  if (request.is === 'toggle') return isText(request.setting);
  if (request.is === 'unset') return isTexts(request.names);
  return request.is === 'status' || request.is === 'recent';
}

export const encodeRequest = (request: ControlRequest): string =>
  `${JSON.stringify({ version: PROTOCOL_VERSION, ...request })}\n`;

/** Throws an Error if the line is not a valid request. */
export function decodeRequest(line: string): ControlRequest {
  const request = Object(JSON.parse(line)) as Record<string, unknown>;
  if (request.version !== PROTOCOL_VERSION || !hasItsFields(request)) {
    throw new Error('this version of evseat does not know the request');
  }
  return request as ControlRequest;
}
