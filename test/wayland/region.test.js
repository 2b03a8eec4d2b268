import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contains } from '../../src/core/geometry.js';
import { rectanglesOf, serveRegion } from '../../src/wayland/index.js';

function newRegion() {
  const region = { handle: (handlers) => Object.assign(region, handlers) };
  serveRegion(region);
  return region;
}

test('a region covers a point exactly once if the last request for it was add, and otherwise not at all', () => {
  const request = fc.tuple(
    fc.constantFrom('add', 'subtract'),
    ...Array(4).fill(fc.integer({ min: -1, max: 5 })),
  );
  const points = Array.from({ length: 121 }, (_, index) => [(index % 11) - 1, Math.floor(index / 11) - 1]);
  const check = (requests) => {
    const region = newRegion();
    for (const [name, ...box] of requests) region[name](...box);
    const lastAbout = (point) =>
      requests.findLast(([, x, y, width, height]) => contains({ x, y, width, height }, ...point));
    const covering = (point) => rectanglesOf(region).filter((part) => contains(part, ...point)).length;
    expect(points.map(covering)).toEqual(points.map((point) => Number(lastAbout(point)?.[0] === 'add')));
    expect(rectanglesOf(region).filter(({ width, height }) => width <= 0 || height <= 0)).toEqual([]);
  };
  fc.assert(fc.property(fc.array(request), check), { seed: 1 });
});

test('rectanglesOf returns null for no region and for one that serveRegion was not given', () => {
  expect([rectanglesOf(null), rectanglesOf({}), rectanglesOf(newRegion())]).toEqual([null, null, []]);
});

test('a region is limited to 4096 rectangles', () => {
  const region = newRegion();
  region.add(0, 0, 127, 127);
  for (let at = 1; at < 127; at += 2) {
    region.subtract(at, 0, 1, 127);
    region.subtract(0, at, 127, 1);
  }
  expect(rectanglesOf(region).length).toBe(4096);
  expect(() => region.add(200, 0, 1, 1)).toThrow('a region is over the limit of 4096 rectangles');
});
