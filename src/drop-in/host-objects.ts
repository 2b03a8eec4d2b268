// The devices and tablet tools that have been reported to the host. Both the user (with files and flags) and
// the host (with libinput's setters) can set their options, and the user's value takes precedence.
import { isDeepStrictEqual } from 'node:util';
import type { UserSettings } from '../config/user-settings.js';
import { optionsOverwrittenBy, selectedBy } from '../device/apply-options.js';
import type { Device } from '../device/device.js';
import { DEVICE_OPTIONS } from '../device/options.js';
import type { TabletTool } from '../device/tool.js';
import { CODECS, type HostOption } from './option-codecs.js';
import { OPTIONS, type PARTS } from './records.js';
import type { Values } from './wire.js';

type Options = Readonly<Partial<Record<HostOption, unknown>>>;
type Choices = Readonly<Partial<Record<HostOption, readonly unknown[]>>>;
export type OptionState = Values<typeof PARTS.optionState>;

export abstract class HostObject {
  /**
   * The values that the host has requested, oldest first. Each applies again when the user no longer sets
   * that option.
   */
  readonly #hostOptions = new Map<HostOption, unknown>();

  constructor(readonly id: number) {}

  /** The options that the user has set. */
  protected abstract get userOptions(): Options;
  protected abstract get inForce(): Options;
  protected abstract get defaults(): Options;
  protected abstract get choices(): Choices;
  protected abstract configure(options: Options): void;

  /** The options as the host's getters are to report them. */
  states(): OptionState[] {
    const { userOptions, inForce, defaults, choices } = this;
    return OPTIONS.flatMap((name, option) => {
      if (!(name in defaults)) return [];
      const { encode } = CODECS[name];
      const offered = (choices[name] ?? []).reduce<number>((mask, choice) => mask | encode(choice)[0], 0);
      const [value, initial] = [encode(inForce[name]), encode(defaults[name])];
      return [{ option, value, initial, offered, locked: name in userOptions }];
    });
  }

  /**
   * Sets an option for the host, unless one of the user's options conflicts with it. Returns that option if
   * the requested value is therefore not in effect.
   */
  requestOption(name: HostOption, value: unknown): HostOption | undefined {
    const conflict = this.#conflictingUserOption(name, value);
    if (!conflict) this.configure({ [name]: value });
    this.#hostOptions.delete(name);
    this.#hostOptions.set(name, value);
    return conflict && !isDeepStrictEqual(this.inForce[name], value) ? conflict : undefined;
  }

  /** Whether the host has asked for a value of this option, directly or through an option that selects it. */
  isRequestedByHost(name: string): boolean {
    return [...this.#hostOptions.keys()].some(
      (requested) =>
        requested === name || (DEVICE_OPTIONS.has(requested) && selectedBy(requested)?.[0] === name),
    );
  }

  /**
   * Call when the user's settings have changed. An option that they no longer set gets the host's value
   * again.
   */
  applyHostOptions(): void {
    for (const [name, value] of this.#hostOptions) {
      if (!this.#conflictingUserOption(name, value)) this.configure({ [name]: value });
    }
  }

  #conflictingUserOption(name: HostOption, value: unknown): HostOption | undefined {
    const candidates = [name, ...(optionsOverwrittenBy(name, value, this.userOptions) as HostOption[])];
    return candidates.find((candidate) => candidate in this.userOptions);
  }
}

export class HostDevice extends HostObject {
  protected userOptions: Options;
  readonly #user: UserSettings;

  /** @param parts The device and the companions that are merged into it. */
  constructor(
    id: number,
    readonly device: Device,
    readonly parts: readonly Device[],
    user: UserSettings,
  ) {
    super(id);
    this.#user = user;
    this.userOptions = user.optionsFor(device);
  }

  /**
   * Whether a change is deferred until buttons or touches are released. No event reports when it takes
   * effect.
   */
  get hasPendingOptions(): boolean {
    return !isDeepStrictEqual(this.device.options, this.device.optionsInForce);
  }

  protected get inForce(): Options {
    const { device } = this;
    // libinput accepts a speed for a tablet, but reports 0.
    const hidesSpeed = !device.supports('accelProfile') && !('accelSpeed' in this.userOptions);
    return hidesSpeed ? { ...device.optionsInForce, accelSpeed: 0 } : device.optionsInForce;
  }

  protected get defaults(): Options {
    const defaults = { ...this.device.defaults };
    // evseat has the timeout on every touchpad, but libinput only on those that support disable-while-typing.
    if (!('disableWhileTyping' in defaults)) delete defaults.disableWhileTypingTimeout;
    return defaults;
  }

  protected get choices(): Choices {
    return this.device.choices;
  }

  override applyHostOptions(): void {
    this.userOptions = this.#user.optionsFor(this.device);
    super.applyHostOptions();
  }

  protected configure(options: Options): void {
    this.device.configure(options as Device['options']);
  }
}

export class HostTool extends HostObject {
  protected userOptions: Options = {};
  protected readonly choices: Choices = { eraserButtonMode: ['button'] };
  readonly #user: UserSettings;

  constructor(
    id: number,
    readonly tool: TabletTool,
    /** The tablet that the tool was last used on. */
    public tablet: Device,
    user: UserSettings,
  ) {
    super(id);
    this.#user = user;
  }

  protected get inForce(): Options {
    return this.tool.options;
  }

  protected get defaults(): Options {
    return this.tool.defaults;
  }

  /** Also call this when the tool enters proximity, because the user's options depend on the tablet. */
  override applyHostOptions(): void {
    this.userOptions = this.#user.config.optionsForTool(this.tablet, this.tool);
    super.applyHostOptions();
  }

  protected configure(options: Options): void {
    this.tool.configure(options as TabletTool['options']);
  }
}
