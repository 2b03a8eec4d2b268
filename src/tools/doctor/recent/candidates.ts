// The changes that are worth trying for each cause, with the mildest first. A replay decides which one helps.
import { MS } from '../../../core/timers.js';
import type { DeviceOptions } from '../../../device/options.js';
import { LIBINPUT_DEBOUNCE_TIME } from '../../../device/options/buttons.js';
import { narrowerPalmEdges, palmLines, SENSITIVITIES } from '../touches.js';
import type { Ignored, IgnoredCause } from './ignored.js';
import type { ReplayedDevice } from './replay.js';

/** Options and quirks that are tried together. */
export interface Trial {
  readonly options: DeviceOptions;
  readonly quirks: readonly string[];
}

/** In ms. With a longer timeout, a finger that only rests for a moment would click. */
const TAP_TIMEOUTS = [250, 300, 400, 500, 750, 1000];

const withOptions = (...list: DeviceOptions[]): Trial[] => list.map((options) => ({ options, quirks: [] }));
const withQuirks = (...quirks: string[]): Trial[] => (quirks.length > 0 ? [{ options: {}, quirks }] : []);

/** @param found What the device ignored for this cause. */
export function candidatesFor(
  cause: IgnoredCause,
  found: readonly Ignored[],
  { device, thresholds }: ReplayedDevice,
): Trial[] {
  switch (cause) {
    case 'tapping-off':
      return withOptions({ tap: true });
    case 'too-long': {
      const shortest = Math.min(...found.map(({ start, end }) => end - start)) / MS;
      return withOptions(...TAP_TIMEOUTS.filter((ms) => ms > shortest).map((tapTimeout) => ({ tapTimeout })));
    }
    case 'kinetic-stop':
      return withOptions({ kineticScroll: false });
    case 'typing':
      return withOptions(
        ...[300, 200, 100].map((disableWhileTypingTimeout) => ({ disableWhileTypingTimeout })),
        { disableWhileTypingKeystrokes: 2 },
        { disableWhileTypingTravel: 3 },
        device.supports('disableWhileTyping')
          ? { disableWhileTyping: false }
          : { disableWhileTypingKeyboard: '' },
      );
    case 'trackpoint':
      return withOptions({ disableWhileTrackpointingTimeout: 100 }, { disableWhileTrackpointing: false });
    case 'too-light':
      return withOptions(...SENSITIVITIES.map((touchSensitivity) => ({ touchSensitivity })));
    case 'pressure':
    case 'size':
      return [
        ...withOptions(...[0.8, 0.65, 0.5].map((touchSensitivity) => ({ touchSensitivity }))),
        ...withQuirks(...palmLines(found, { thresholds })),
      ];
    case 'firmware':
      return withQuirks('AttrEventCode=-ABS_MT_TOOL_TYPE');
    case 'edge':
      return withOptions(...narrowerPalmEdges(device.options));
    case 'debounced':
      return withOptions(...[LIBINPUT_DEBOUNCE_TIME, 10, 0].map((debounceTime) => ({ debounceTime })));
    case 'button-mapping':
      return withOptions({ buttonMapping: [] });
    case 'remap':
      return withOptions({ remap: {} });
    case 'scroll-button':
      return withOptions({ scrollMethod: 'none' });
    case 'no-finger':
      return withOptions({ clickMethod: 'clickfinger' });
    case 'disabled':
      return withOptions({ sendEvents: 'enabled' });
    case 'moved-too-far':
    case 'extra-finger':
    case 'pen':
    case 'thumb':
      return [];
  }
}
