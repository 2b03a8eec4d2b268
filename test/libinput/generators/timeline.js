// Helpers that build the `{ time, events }` lists of an episode. Times are in ms.

/** Returns one frame, from an object that maps event names to values. */
export const frame = (time, events) => ({ time, events: Object.entries(events) });

/** Returns the two frames that press a key or button and release it. */
export const press = (code, start, duration) => [
  frame(start, { [code]: 1 }),
  frame(start + duration, { [code]: 0 }),
];

/** Returns the same frames, `offset` later. */
export const delay = (frames, offset) => frames.map(({ time, events }) => ({ time: time + offset, events }));

/** Returns the times from `start` up to, but not including, `end`, at a fixed interval. */
export const ticks = (start, end, interval) =>
  Array.from({ length: Math.ceil((end - start) / interval) }, (_, index) => start + index * interval);

/** Calls `create(start)` between `min` and `max` times, each a `pause()` after the previous frames end. */
export function sequence(random, min, max, create, pause) {
  let start = 0;
  const parts = random.list(min, max, () => {
    const frames = create(start);
    start = Math.max(start, ...frames.map(({ time }) => time)) + pause();
    return frames;
  });
  return parts.flat();
}

/** Returns a function from the elapsed time to the `[x, y]` displacement along a random, curved path. */
export function randomPath(random, speed, angle = random.number(0, 2 * Math.PI)) {
  const curvature = random.pick(0, random.number(-0.002, 0.002));
  const period = random.number(30, 300);
  const variation = random.pick(0, 0.5, 1);
  return (elapsed) => {
    const distance = speed * (elapsed - variation * period * Math.sin(elapsed / period));
    const direction = angle + curvature * elapsed;
    return [distance * Math.cos(direction), distance * Math.sin(direction)];
  };
}
