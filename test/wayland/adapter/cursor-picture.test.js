import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Desktop } from './desktop.js';

function drawing() {
  const pictures = [];
  const desktop = new Desktop({
    setCursor: (surface, { x, y }, seat) =>
      pictures.push(`${surface?.label ?? 'hidden'} ${x} ${y} ${seat.name}`),
    setCursorShape: (shape, seat) => pictures.push(`${shape} ${seat.name}`),
    resetCursor: (seat) => pictures.push(`reset ${seat.name}`),
  });
  const hand = desktop.plugMouse();
  const { b } = desktop;
  const [serial] = b.last('enter');
  return {
    desktop,
    hand,
    pictures,
    serial,
    pointer: b.newest('pointer'),
    arrow: b.create('wl_surface', 'arrow'),
  };
}

test('a picture holds from the enter with its serial until the leave', () => {
  const { desktop, hand, pictures, serial, pointer, arrow } = drawing();
  pointer.request('set_cursor', serial - 1, arrow, 0, 0);
  desktop.a.newest('pointer').request('set_cursor', serial, null, 0, 0);
  pointer.request('set_cursor', serial, arrow, 3, 4);
  pointer.request('set_cursor', serial, null, 0, 0);
  hand.move(-10, 0).move(20, 0);
  pointer.request('set_cursor', serial, arrow, 0, 0);
  expect(pictures).toEqual(['arrow 3 4 default', 'hidden 0 0 default', 'reset default']);
});

test('a grab resets it, and no client can set one meanwhile', () => {
  const { desktop, pictures, serial, pointer, arrow } = drawing();
  pointer.request('set_cursor', serial, arrow, 3, 4);
  desktop.seat.grab(['pointer']);
  pointer.request('set_cursor', serial, arrow, 0, 0);
  expect(pictures).toEqual(['arrow 3 4 default', 'reset default']);
});

test('it is reset when its surface is destroyed, but not when an earlier one is', () => {
  const { desktop, pictures, serial, pointer, arrow } = drawing();
  const beam = desktop.b.create('wl_surface', 'beam');
  for (const surface of [arrow, beam]) pointer.request('set_cursor', serial, surface, 0, 0);
  arrow.destroy();
  expect(pictures.length).toBe(2);
  beam.destroy();
  expect(pictures.at(-1)).toBe('reset default');
});

test("a tool's picture goes before the pointer's, which then comes back", () => {
  const { desktop, pictures, serial, pointer, arrow } = drawing();
  const pen = desktop.plugTablet().enter(150, 50);
  const [toolSerial] = desktop.b.last('proximity_in');
  const tool = desktop.b.newest('tool');
  pointer.request('set_cursor', serial, arrow, 1, 1);
  tool.request('set_cursor', serial, arrow, 9, 9);
  tool.request('set_cursor', toolSerial, arrow, 2, 2);
  desktop.b
    .bind('wp_cursor_shape_manager_v1')
    .request('get_tablet_tool_v2', tool)
    .request('set_shape', toolSerial, 8);
  pen.leave();
  expect(pictures).toEqual([
    'arrow 1 1 default',
    'arrow 2 2 default',
    'crosshair default',
    'arrow 1 1 default',
  ]);
});

test('every shape of the protocol has its name', () => {
  const { desktop, pictures, serial, pointer } = drawing();
  const device = desktop.b.bind('wp_cursor_shape_manager_v1').request('get_pointer', pointer);
  const [shapes] = /<enum name="shape">[^]*?<\/enum>/.exec(
    readFileSync('protocols/cursor-shape-v1.xml', 'utf8'),
  );
  const entries = [...shapes.matchAll(/<entry name="(\w+)" value="(\d+)"/g)];
  for (const [, , value] of entries) device.request('set_shape', serial, Number(value));
  expect(pictures).toEqual(entries.map(([, name]) => `${name.replaceAll('_', '-')} default`));
  expect(pictures.length).toBe(36);
});

test.each([
  [1, 34, false],
  [1, 35, true],
  [2, 37, true],
  [2, 0, true],
])('in version %i, is the shape %i an error? %s', (version, shape, isError) => {
  const { desktop, serial, pointer } = drawing();
  desktop.b
    .bind('wp_cursor_shape_manager_v1', version)
    .request('get_pointer', pointer)
    .request('set_shape', serial, shape);
  desktop.sent(...(isError ? [`b cursor_shape_device error 1: ${shape} is no cursor shape`] : []));
});
