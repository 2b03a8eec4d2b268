// The lid, tablet-mode and keypad-slide switches.
import { press } from './timeline.js';

export function switches(random, codes = ['SW_LID', 'SW_TABLET_MODE', 'SW_KEYPAD_SLIDE']) {
  return {
    name: 'Generated Switches',
    bus: 'host',
    types: ['SWITCH'],
    codes,
    quirks: random.subset([`AttrLidSwitchReliability=${random.pick('reliable', 'unreliable')}`]),
    options: [],
    pauses: [1000, 3000],
    episode: () =>
      random.subset(codes, 0.7).flatMap((code) => press(code, random.integer(0, 500), random.duration(700))),
  };
}
