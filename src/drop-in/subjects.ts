// A device or a tool whose options both the user and the host set. The user wins.
import { isDeepStrictEqual } from 'node:util';
import type { UserSettings } from '../config/user-settings.js';
import type { Device } from '../device/device.js';
import type { TabletTool } from '../device/tool.js';
import { CODECS, type HostOption } from './option-codecs.js';
import { OPTIONS, type PARTS } from './records.js';
import type { Values } from './wire.js';

type Options = Readonly<Partial<Record<HostOption, unknown>>>;
type Choices = Readonly<Partial<Record<HostOption, readonly unknown[]>>>;
export type OptionState = Values<typeof PARTS.optionState>;

export abstract class Subject {
  /** What the host has asked for, oldest first: it holds again when the user lets go of an option. */
  readonly #wishes = new Map<HostOption, unknown>();

  constructor(readonly id: number) {}

  /** The options that the user has given. */
  protected abstract get given(): Options;
  protected abstract get inForce(): Options;
  protected abstract get defaults(): Options;
  protected abstract get choices(): Choices;
  protected abstract configure(options: Options): void;

  /** The options as the host's getters are to report them. */
  states(): OptionState[] {
    const { given, inForce, defaults, choices } = this;
    return OPTIONS.flatMap((name, option) => {
      if (!(name in defaults)) return [];
      const { encode } = CODECS[name];
      const offered = (choices[name] ?? []).reduce<number>((mask, choice) => mask | encode(choice)[0], 0);
      const [value, initial] = [encode(inForce[name]), encode(defaults[name])];
      return [{ option, value, initial, offered, locked: name in given }];
    });
  }

  /** Sets an option for the host. Returns the user's option that stands in its way, if there is one. */
  wish(name: HostOption, value: unknown): HostOption | undefined {
    const obstacle = this.#obstacleTo(name, value);
    if (!obstacle) this.configure({ [name]: value });
    this.#wishes.delete(name);
    this.#wishes.set(name, value);
    return obstacle && !isDeepStrictEqual(this.inForce[name], value) ? obstacle : undefined;
  }

  /** Call when the user's files have changed: an option that they no longer give is the host's again. */
  grantWishes(): void {
    for (const [name, value] of this.#wishes) {
      if (!this.#obstacleTo(name, value)) this.configure({ [name]: value });
    }
  }

  #obstacleTo(name: HostOption, value: unknown): HostOption | undefined {
    const rivals = [name];
    // Curves select the custom profile, which has no speed; any other profile drops the curves.
    if (name === 'accelCustom' && this.given.accelProfile !== 'custom') rivals.push('accelProfile');
    if (name === 'accelCustom' || value === 'custom') rivals.push('accelSpeed');
    if (name === 'accelProfile') rivals.push('accelCustom');
    return rivals.find((rival) => rival in this.given);
  }
}

export class DeviceSubject extends Subject {
  protected given: Options;
  readonly #user: UserSettings;

  /** @param parts The device, and the companions that the host takes for part of it. */
  constructor(
    id: number,
    readonly device: Device,
    readonly parts: readonly Device[],
    user: UserSettings,
  ) {
    super(id);
    this.#user = user;
    this.given = user.givenFor(device);
  }

  /** Whether a change waits for the hand to let go, so that the value in force will change unannounced. */
  get isUnsettled(): boolean {
    return !isDeepStrictEqual(this.device.options, this.device.optionsInForce);
  }

  protected get inForce(): Options {
    const { device } = this;
    // libinput takes a tablet's speed, but reports 0.
    const hidesSpeed = !device.supports('accelProfile') && !('accelSpeed' in this.given);
    return hidesSpeed ? { ...device.optionsInForce, accelSpeed: 0 } : device.optionsInForce;
  }

  protected get defaults(): Options {
    const defaults = { ...this.device.defaults };
    // evseat has the time-out on every touchpad, and libinput only together with the switch.
    if (!('disableWhileTyping' in defaults)) delete defaults.disableWhileTypingTimeout;
    return defaults;
  }

  protected get choices(): Choices {
    return this.device.choices;
  }

  override grantWishes(): void {
    this.given = this.#user.givenFor(this.device);
    super.grantWishes();
  }

  protected configure(options: Options): void {
    this.device.configure(options as Device['options']);
  }
}

export class ToolSubject extends Subject {
  protected given: Options = {};
  protected readonly choices: Choices = { eraserButtonMode: ['button'] };
  readonly #user: UserSettings;

  constructor(
    id: number,
    readonly tool: TabletTool,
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

  /** The user's settings go by the tablet. */
  arriveOn(tablet: Device): void {
    this.given = this.#user.givenForTool(tablet, this.tool);
    this.configure(this.given);
  }

  protected configure(options: Options): void {
    this.tool.configure(options as TabletTool['options']);
  }
}
