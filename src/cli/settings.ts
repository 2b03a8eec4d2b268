import { DEVICE_OPTIONS } from '../device/options.js';
import { TOOL_OPTIONS } from '../device/tool-options.js';
import { loadConfig, OptionError, type BackendOptions, type Config, type InputEvent } from '../index.js';
import { matchGlob } from '../text/glob.js';
import { messageOf, quoted } from '../text/printable.js';
import { UsageError } from './command.js';
import { warn } from './output.js';

/** libinput's --enable-X and --disable-X. */
const SWITCHES = {
  tap: 'tap',
  drag: 'tapDrag',
  'natural-scrolling': 'naturalScroll',
  'left-handed': 'leftHanded',
  middlebutton: 'middleEmulation',
  dwt: 'disableWhileTyping',
  dwtp: 'disableWhileTrackpointing',
  'scroll-button-lock': 'scrollButtonLock',
};
/** libinput's flags with a value. */
const SETTERS = {
  'set-tap-map': 'tapButtonMap',
  'set-clickfinger-map': 'clickfingerButtonMap',
  'set-click-method': 'clickMethod',
  'set-scroll-method': 'scrollMethod',
  'set-scroll-button': 'scrollButton',
  'set-speed': 'accelSpeed',
  'set-profile': 'accelProfile',
  'set-rotation-angle': 'rotation',
  'set-calibration': 'calibrationMatrix',
  'set-area': 'area',
  'set-pressure-range': 'pressureRange',
  'set-eraser-button-mode': 'eraserButtonMode',
  'set-eraser-button-button': 'eraserButton',
  'set-sendevents': 'sendEvents',
  'enable-3fg-drag': 'multiFingerDrag',
  'enable-drag-lock': 'tapDragLock',
};
const VALUE_NAMES = new Map([
  ['3fg', 'three'],
  ['4fg', 'four'],
  ['disabled', 'off'],
]);

const text = { type: 'string' } as const;
const texts = { type: 'string', multiple: true } as const;

export const SETTING_FLAGS = {
  set: texts,
  config: texts,
  'quirks-dir': text,
  'wacom-dir': text,
  verbose: { type: 'boolean' },
  'apply-to': text,
  'disable-sendevents': text,
  'set-custom-points': text,
  'set-custom-step': text,
  'set-custom-type': text,
} as const;

export const SETTINGS_USAGE = `  --set OPTION=VALUE    set an option on each device or tool that has it, such as tap=true; repeatable
  --apply-to GLOB       only on devices with a matching name
  --config FILE|DIR     read InputClass files; repeatable; SIGHUP reads them again
  --quirks-dir DIR      read the quirks files in DIR alone
  --wacom-dir DIR       read libwacom's database from DIR
  --verbose             print the debug log on stderr: state changes, and why touches are ignored
libinput's flags work too: --enable-tap, --disable-dwt, --set-speed=0.5, --set-scroll-method=edge and so on.`;

/** Rewrites libinput's flags for options as --set. */
export function translateLibinputFlags(args: readonly string[]): string[] {
  const rest = [...args];
  const translated: string[] = [];
  for (let arg; (arg = rest.shift()) !== undefined;) {
    const [, name = '', given] = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
    const [, verb, subject] = /^(enable|disable)-(.*)/.exec(name) ?? [];
    if (subject === 'drag-lock' && given === undefined) {
      translated.push(`--set=tapDragLock=${verb === 'enable' ? 'timeout' : 'off'}`);
    } else if (Object.hasOwn(SWITCHES, subject)) {
      translated.push(`--set=${SWITCHES[subject as keyof typeof SWITCHES]}=${verb === 'enable'}`);
    } else if (Object.hasOwn(SETTERS, name)) {
      const value = given ?? rest.shift() ?? '';
      translated.push(
        `--set=${SETTERS[name as keyof typeof SETTERS]}=${(subject === '3fg-drag' && VALUE_NAMES.get(value)) || value}`,
      );
    } else if (name !== 'disable-plugins') {
      translated.push(arg);
    }
  }
  return translated;
}

type Values = {
  [Name in keyof typeof SETTING_FLAGS]?: Name extends 'set' | 'config'
    ? string[]
    : Name extends 'verbose'
      ? boolean
      : string;
};

function parseSetting(pair: string): [string, unknown] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
  if (!name) throw new UsageError(`--set takes OPTION=VALUE, not ${quoted(pair)}`);
  try {
    return [name, (TOOL_OPTIONS.has(name) ? TOOL_OPTIONS : DEVICE_OPTIONS).parse(name, value)];
  } catch (error) {
    throw new UsageError(messageOf(error));
  }
}

/** What the command line says of devices. */
export class Settings {
  readonly backendOptions: BackendOptions;
  readonly options: ReadonlyMap<string, unknown>;
  private readonly config: Config | undefined;
  private readonly unused: Set<string>;

  constructor(private readonly values: Values) {
    const {
      set = [],
      config,
      'set-custom-points': points,
      'set-custom-step': step = '1',
      'set-custom-type': curve = 'fallback',
    } = values;
    const options = new Map(set.map(parseSetting));
    if (points !== undefined && options.get('accelProfile') === 'custom') {
      options.set(
        ...parseSetting(
          `accelCustom=${JSON.stringify({ [curve]: { step: Number(step), points: points.split(';').map(Number) } })}`,
        ),
      );
    }
    this.options = options;
    this.unused = new Set(options.keys());
    this.config = config && loadConfig(...config);
    this.backendOptions = {
      config: this.config,
      quirksDir: values['quirks-dir'],
      wacomDir: values['wacom-dir'],
      logLevel: values.verbose ? 'debug' : 'warning',
    };
  }

  /** Call for each event. */
  readonly apply = (event: InputEvent): void => {
    if (event.type !== 'device-added' && event.type !== 'tablet-tool-proximity') return;
    const { 'apply-to': only = '*', 'disable-sendevents': disabled } = this.values;
    const target = event.type === 'device-added' ? event.device : event.tool;
    for (const [name, value] of 'tool' in event || matchGlob(only, event.name) ? this.options : []) {
      if (!target.supports(name as never)) continue;
      this.unused.delete(name);
      try {
        target.configure({ [name]: value });
      } catch (error) {
        if (!(error instanceof OptionError)) throw error;
        warn(error.message);
      }
    }
    if (event.type === 'device-added' && disabled !== undefined && matchGlob(disabled, event.name)) {
      event.device.configure({ sendEvents: 'disabled' });
    }
  };

  reportUnused(): void {
    for (const name of this.unused) warn(`no device or tool had the option ${name}`);
  }

  reloadOnHangUp(): void {
    const { config } = this;
    if (!config) return;
    process.on('SIGHUP', () => {
      try {
        config.reload();
      } catch (error) {
        warn(messageOf(error));
      }
    });
  }
}
