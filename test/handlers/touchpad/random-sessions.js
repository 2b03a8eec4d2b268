// Long sessions of random input on a laptop, and a compact summary of the resulting events.
import { keyboard, trackpoint } from '../../support/devices.js';
import { phrase } from '../../support/phrase.js';
import { EVERY_TOUCHPAD } from './touchpads.js';
import { SeededRandom, LIBINPUT_OPTIONS, RandomUser } from './random-input.js';

const ACTIONS = 50;

/**
 * Plays the session for a seed on a Rig or a Recorder. `configure(fingers, options)` must set one option, and
 * ignore it if the device does not support it.
 */
export function playSession(seed, bench, configure) {
  const dice = new SeededRandom(seed);
  const fingers = bench.add(EVERY_TOUCHPAD[seed % EVERY_TOUCHPAD.length]);
  const keys = bench.add(keyboard);
  const trackpointInput = bench.add(trackpoint);
  for (const [name, value] of Object.entries(dice.options(LIBINPUT_OPTIONS, 16))) {
    configure(fingers, { [name]: value });
  }
  const user = new RandomUser(dice, fingers);
  const interrupt = () => dice.pick([() => keys.click('KEY_A'), () => trackpointInput.move(2, 1, 4)])();
  bench.wait(1000);
  for (let step = 0; step < ACTIONS; step++) user.act([interrupt]);
  user.leave();
  bench.wait(6000);
}

/**
 * Returns one entry for each run of similar events: its phrase and, for movement, the count and the pixels.
 */
export function summarise(events) {
  const runs = [];
  for (const event of events.filter(({ type }) => /^(pointer|gesture)/.test(type))) {
    if (runs.at(-1)?.text !== phrase(event)) runs.push({ text: phrase(event), count: 0, x: 0, y: 0 });
    const run = runs.at(-1);
    run.count++;
    run.x += event.dx ?? event.horizontal ?? 0;
    run.y += event.dy ?? event.vertical ?? 0;
  }
  return runs.map(({ text, count, x, y }) =>
    x || y || count > 1 ? `${text} ×${count} ${Math.round(x)},${Math.round(y)}` : text,
  );
}
