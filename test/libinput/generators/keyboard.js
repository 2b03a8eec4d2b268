// Keyboards: typing with rollover, modifiers and autorepeat.
import { codeName, eventCode } from 'evseat';
import { frame, press, ticks } from './timeline.js';

const { type: EV_KEY, code: LAST_KEY } = eventCode('KEY_COMPOSE');
const ALL_KEYS = ticks(1, LAST_KEY + 1, 1).flatMap((code) => codeName(EV_KEY, code) ?? []);

/** Disable-while-typing treats each of these groups differently. */
const TYPING_KEYS = ['KEY_A', 'KEY_S', 'KEY_1', 'KEY_SPACE', 'KEY_ENTER'];
const MODIFIERS = ['KEY_LEFTSHIFT', 'KEY_LEFTCTRL', 'KEY_RIGHTALT', 'KEY_TAB'];

function typing(random) {
  let start = 0;
  const keystrokes = random.list(1, 5, () => {
    const key = random.pick(...random.pick(TYPING_KEYS, TYPING_KEYS, MODIFIERS, ALL_KEYS));
    const duration = random.duration(80, 80, 200, 500);
    const repeats = ticks(start + 250, start + duration, 33).map((time) => frame(time, { [key]: 2 }));
    const frames = [
      frame(start, { MSC_SCAN: eventCode(key).code }),
      ...press(key, start, duration),
      ...repeats,
    ];
    start += random.duration(100, 200);
    return frames;
  });
  return keystrokes.flat();
}

export function keyboard(random) {
  const isInternal = random.chance(0.8);
  return {
    name: 'Generated Keyboard',
    bus: isInternal ? 'i8042' : 'usb',
    types: ['KEY', 'KEYBOARD'],
    codes: [...ALL_KEYS, 'MSC_SCAN'],
    quirks: [`AttrKeyboardIntegration=${isInternal ? 'internal' : 'external'}`],
    options: [],
    pauses: [500, 2000, 3000],
    episode: () => typing(random),
  };
}
