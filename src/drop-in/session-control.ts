// Performs `evseat set`, `evseat toggle` and `evseat unset` in the engine process.
import { optionsNamedBy, SettingError, splitSetting } from '../config/command-line.js';
import { checkGlobMatches, findIneffectiveLines } from '../config/ineffective-lines.js';
import { checkKeyboards } from '../config/keyboard-check.js';
import { sectionsFor } from '../config/matching.js';
import { resolveOptions } from '../config/resolve.js';
import { matchesName } from '../config/selectors.js';
import {
  readSessionSetting,
  unsetBy,
  withSettings,
  type SessionSetting,
} from '../config/session-settings.js';
import type { UserSettings } from '../config/user-settings.js';
import type { ChangeReport } from '../control/protocol.js';
import type { Device } from '../device/device.js';
import { DEVICE_OPTIONS, type OptionName } from '../device/options.js';
import { LAYOUT_OPTIONS } from '../device/options/keyboards.js';
import type { InputBackend } from '../index.js';
import { quoted } from '../text/printable.js';
import type { EventForwarder } from './event-forwarder.js';
import type { HostDevice } from './host-objects.js';
import { optionsOfDevice } from './option-status.js';
import { checkTouchMode } from './touch-mode-warning.js';

/** The named values that switch a feature off. */
const OFF_NAMES = ['disabled', 'off', 'none'];

/** The engine only stores these options, and libinput's interface has no way to pass them to the host. */
const NOT_FOR_HOSTS = [...Object.keys(LAYOUT_OPTIONS), 'output'];

export interface SessionControlHooks {
  /** Undefined until the host has asked for devices. */
  backend(): InputBackend | undefined;
  /** Keeps the settings for the next engine process. */
  store(settings: readonly SessionSetting[]): void;
}

/** Returns the value that switches an option off, or undefined if it has none. */
function offValueOf(option: OptionName): unknown {
  const { values } = DEVICE_OPTIONS.declarations[option];
  return [false, ...OFF_NAMES].find((value) => (value === false || values.names) && values.accepts(value));
}

/** Returns the first value that switches an option on, among those that the device supports. */
function onValueOf(option: OptionName, device: Device): unknown {
  const choices = (device.choices as Partial<Record<OptionName, readonly unknown[]>>)[option];
  return choices?.find((choice) => choice !== offValueOf(option)) ?? true;
}

const nameOf = ({ text }: SessionSetting): string => splitSetting(text).name;

function whyNotForHosts(setting: SessionSetting): string[] {
  const options = optionsNamedBy(nameOf(setting)).filter((option) => NOT_FOR_HOSTS.includes(option));
  return options.map(
    (option) => `${option} has no effect here: the compositor handles this, so set it there`,
  );
}

/** Each method throws a SettingError before it has changed anything. */
export class SessionControl {
  readonly #user: UserSettings;
  readonly #forwarder: EventForwarder;
  readonly #hooks: SessionControlHooks;

  constructor(user: UserSettings, forwarder: EventForwarder, hooks: SessionControlHooks) {
    this.#user = user;
    this.#forwarder = forwarder;
    this.#hooks = hooks;
  }

  set(texts: readonly string[], applyTo: string | undefined, checkOnly = false): ChangeReport {
    const added = texts.map((text) => ({ text, applyTo }));
    const settings = withSettings(this.#user.sessionSettings, added);
    this.#assertSupported(added, applyTo);
    if (checkOnly) return this.#report([], applyTo, []);
    const touchModeBefore = this.#checkTouchMode();
    this.#apply(settings);
    const warnings = [...added.flatMap(whyNotForHosts), ...this.#whyIneffective(texts, applyTo)];
    const touchMode = this.#checkTouchMode();
    if (touchMode && !touchModeBefore) warnings.push(touchMode);
    return this.#report(added.map(nameOf), applyTo, warnings);
  }

  unset(names: readonly string[], applyTo: string | undefined, afterSaving = false): ChangeReport {
    const warnings = afterSaving ? [] : names.flatMap((name) => this.#whyNothingToUnset(name, applyTo) ?? []);
    const isUnwanted = unsetBy(names, applyTo);
    // The files are watched too, but the report must not come before the change is noticed.
    if (afterSaving) this.#user.config.reload();
    this.#remove(isUnwanted);
    return this.#report(names, applyTo, warnings);
  }

  /** Switches an option on or off. With a value, sets that value, or takes it back if it is set already. */
  toggle(text: string, applyTo: string | undefined): ChangeReport {
    const { name, value } = splitSetting(text);
    if (value === undefined) return this.#switchOnOrOff(name, applyTo);
    const isSame = (setting: SessionSetting): boolean => setting.text === text && setting.applyTo === applyTo;
    if (!this.#user.sessionSettings.some(isSame)) return this.set([text], applyTo);
    this.#remove(isSame);
    return this.#report([name], applyTo, []);
  }

  #switchOnOrOff(name: string, applyTo: string | undefined): ChangeReport {
    const [option, ...others] = optionsNamedBy(name);
    if (others.length > 0 || !DEVICE_OPTIONS.has(option) || offValueOf(option) === undefined) {
      throw new SettingError(
        `${name} cannot be switched on and off; give it a value to toggle, as in ${name}=VALUE`,
      );
    }
    const devices = this.#devicesMatching(applyTo)
      .map(({ device }) => device)
      .filter((device) => device.supports(option));
    if (devices.length === 0) {
      const scope = applyTo === undefined ? 'no device' : `no device whose name matches ${quoted(applyTo)}`;
      throw new SettingError(`${scope} has the option ${option}; "evseat status" lists the devices`);
    }
    const isOn = ({ options }: Device): boolean => options[option] !== offValueOf(option);
    const wasOn = devices.some(isOn);
    // Taking back an earlier toggle is often enough, and then the option follows the compositor again.
    this.#remove(unsetBy([option], applyTo));
    if (devices.every((device) => isOn(device) !== wasOn)) return this.#report([option], applyTo, []);
    const value = wasOn ? offValueOf(option) : onValueOf(option, devices[0]);
    return this.set([`${option}=${String(value)}`], applyTo);
  }

  #devicesMatching(applyTo: string | undefined): HostDevice[] {
    return this.#forwarder.devices.filter(
      ({ device }) => applyTo === undefined || matchesName(applyTo, device.name),
    );
  }

  /**
   * Rejects a value if some devices have the option and none of them supports the value. If no device has the
   * option, the setting may be meant for one that is plugged in later.
   */
  #assertSupported(added: readonly SessionSetting[], applyTo: string | undefined): void {
    const sections = added.map(readSessionSetting);
    const trials = this.#devicesMatching(applyTo).map(({ device }) => {
      const applying = sectionsFor([...this.#user.config.sections, ...sections], device.info);
      return { device, outcomes: resolveOptions(applying, device).outcomes };
    });
    added.forEach((setting, index) => {
      const options = optionsNamedBy(nameOf(setting)).filter((name) => DEVICE_OPTIONS.has(name));
      const reasons = trials
        .filter(({ device }) => options.some((option) => device.supports(option)))
        .map(
          ({ outcomes }) => outcomes.find(({ section }) => section === sections[index])?.unsupportedReason,
        );
      if (reasons.length > 0 && !reasons.includes(undefined)) throw new SettingError(reasons[0]);
    });
  }

  #whyIneffective(texts: readonly string[], applyTo: string | undefined): string[] {
    const devices = this.#forwarder.devices.map(({ device }) => device);
    if (devices.length === 0 || texts.length === 0) return [];
    const section = readSessionSetting({ text: texts[0], applyTo });
    const outcomes = devices
      .flatMap((device) => this.#user.config.resolve(device).outcomes)
      .filter((outcome) => outcome.section.file === section.file && texts.includes(outcome.assignment.text));
    return [...checkGlobMatches(section, devices), ...findIneffectiveLines(outcomes)].map(
      ({ message }) => message,
    );
  }

  #checkTouchMode(): string | undefined {
    const backend = this.#hooks.backend();
    return backend && checkTouchMode(backend);
  }

  #whyNothingToUnset(name: string, applyTo: string | undefined): string | undefined {
    const settings = this.#user.sessionSettings;
    if (settings.some(unsetBy([name], applyTo))) return undefined;
    const others = settings.filter(unsetBy([name], undefined));
    if (others.length === 0) return `${name} was not set for this session`;
    const scopes = others.map((other) =>
      other.applyTo === undefined ? 'all devices' : quoted(other.applyTo),
    );
    return `${name} was set for ${scopes.join(' and ')}; give the same --apply-to, or none`;
  }

  #remove(isUnwanted: (setting: SessionSetting) => boolean): void {
    const kept = this.#user.sessionSettings.filter((setting) => !isUnwanted(setting));
    if (kept.length < this.#user.sessionSettings.length) this.#apply(kept);
  }

  #apply(settings: readonly SessionSetting[]): void {
    this.#user.setSessionSettings(settings);
    this.#hooks.store(settings);
  }

  #report(names: readonly string[], applyTo: string | undefined, warnings: readonly string[]): ChangeReport {
    const named = new Set<string>(names.flatMap(optionsNamedBy));
    const devices = this.#devicesMatching(applyTo).flatMap((target) => {
      const options = optionsOfDevice(target, this.#user).filter(({ name }) => named.has(name));
      const { sysname, name } = target.device;
      return options.length > 0 ? [{ sysname, name, options }] : [];
    });
    const backend = this.#hooks.backend();
    const noKeyboard = backend && checkKeyboards(this.#user.config, backend);
    return {
      devices,
      warnings: noKeyboard ? [...warnings, noKeyboard] : warnings,
      configuration: this.#user.paths,
    };
  }
}
