// Generates a scenario: some devices, their input, and actions such as setting an option.
//
// A generator in generators/ returns a device: its description (see recording.js), the names of the
// `options` that are worth setting, and `episode()`. An episode is a short piece of input, such as a tap or a
// scroll, that starts and ends with nothing pressed or touched. It is a list of `{ time, events }`, with the
// time in ms from the start of the episode and the events as `[name, value]` pairs.
import { withoutAvoidedInput } from './avoided-input.js';
import { KINDS } from './kinds.js';
import { randomOption } from './options.js';
import { Random } from './random.js';

/** How long each device keeps starting episodes, in µs. */
const DURATION = 12e6;
/** libinput's timeouts that can span the pause between two episodes, in ms. */
const PAUSES = [25, 90, 180, 300, 500, 700, 1500];

/** Sorts an episode's events by time, and merges those with the same time into a frame. Times become µs. */
function toFrames(episode, start) {
  const frames = new Map();
  for (const { time, events } of episode.toSorted((a, b) => a.time - b.time)) {
    const micros = start + Math.round(time * 1000);
    frames.set(micros, [...(frames.get(micros) ?? []), ...events]);
  }
  return [...frames].map(([time, events]) => ({ time, events }));
}

function generateEpisodes(random, { episode, pauses = PAUSES }, device) {
  const episodes = [];
  let start = random.integer(100_000, 500_000);
  while (start < DURATION) {
    const frames = toFrames(episode(), start);
    if (frames.length > 0) episodes.push({ device, frames });
    start = (frames.at(-1)?.time ?? start) + random.duration(...pauses) * 1000;
  }
  return episodes;
}

/** Sets some options before the input starts, and changes a few at random moments during it. */
function generateSettings(random, { options, toolOptions = [] }, device) {
  const set = (verb, time, name) => ({ time, do: verb, device, options: randomOption(random, name) });
  const setLater = (verb, name) => set(verb, random.integer(1, DURATION), name);
  return [
    ...random.subset(options, random.pick(0, 0.3, 0.5, 0.7)).map((name) => set('configure', 0, name)),
    ...random
      .subset([...options, 'sendEvents', 'sendEvents'], random.pick(0, 0, 0.3))
      .map((name) => setLater('configure', name)),
    ...random.subset(toolOptions).map((name) => setLater('configure-tool', name)),
  ];
}

/** Sometimes plugs a device in late, or unplugs it early. */
function generateHotplug(random, device) {
  const add = { time: random.integer(1, DURATION / 4), do: 'add', device };
  const remove = { time: random.integer(DURATION / 2, DURATION), do: 'remove', device };
  return random.subset([add, remove], 0.1);
}

/** Sometimes suspends the whole backend for a while, as a switch to another virtual terminal does. */
function generateSuspend(random) {
  const time = random.integer(DURATION / 4, DURATION);
  const actions = [
    { time, do: 'suspend', device: 0 },
    { time: time + random.integer(1, 1e6), do: 'resume', device: 0 },
  ];
  return random.chance(0.1) ? actions : [];
}

/** Returns the scenario for a kind and a seed. */
export function generateScenario(kind, seed) {
  const random = new Random(`${kind} ${seed}`);
  const devices = KINDS[kind].devices(random);
  const episodes = devices.flatMap((device, index) => generateEpisodes(random, device, index));
  const actions = devices.flatMap((device, index) => {
    const hotplug = generateHotplug(random, index);
    const added = hotplug.find((action) => action.do === 'add')?.time ?? 0;
    const settings = generateSettings(random, device, index);
    return [...hotplug, ...settings.map((action) => ({ ...action, time: Math.max(action.time, added) }))];
  });
  actions.push(...generateSuspend(random));
  return withoutAvoidedInput({ devices, episodes, actions: actions.sort((a, b) => a.time - b.time) });
}
