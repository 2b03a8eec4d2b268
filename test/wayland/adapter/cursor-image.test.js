import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Desktop } from './desktop.js';

function setUpCursorImage() {
  const images = [];
  const desktop = new Desktop({
    setCursor: (surface, { x, y }, seat) =>
      images.push(`${surface?.label ?? 'hidden'} ${x} ${y} ${seat.name}`),
    setCursorShape: (shape, seat) => images.push(`${shape} ${seat.name}`),
    resetCursor: (seat) => images.push(`reset ${seat.name}`),
  });
  const user = desktop.plugMouse();
  const { b } = desktop;
  const [serial] = b.last('enter');
  return {
    desktop,
    user,
    images,
    serial,
    pointer: b.newest('pointer'),
    arrow: b.create('wl_surface', 'arrow'),
  };
}

test('a cursor image needs the serial of the enter, and lasts until the leave', () => {
  const { desktop, user, images, serial, pointer, arrow } = setUpCursorImage();
  pointer.request('set_cursor', serial - 1, arrow, 0, 0);
  desktop.a.newest('pointer').request('set_cursor', serial, null, 0, 0);
  pointer.request('set_cursor', serial, arrow, 3, 4);
  pointer.request('set_cursor', serial, null, 0, 0);
  user.move(-10, 0).move(20, 0);
  pointer.request('set_cursor', serial, arrow, 0, 0);
  expect(images).toEqual(['arrow 3 4 default', 'hidden 0 0 default', 'reset default']);
});

test('a grab resets the cursor image, and no client can set one during the grab', () => {
  const { desktop, images, serial, pointer, arrow } = setUpCursorImage();
  pointer.request('set_cursor', serial, arrow, 3, 4);
  desktop.seat.grab(['pointer']);
  pointer.request('set_cursor', serial, arrow, 0, 0);
  expect(images).toEqual(['arrow 3 4 default', 'reset default']);
});

test('the cursor image is reset when its surface is destroyed, but not when an earlier one is', () => {
  const { desktop, images, serial, pointer, arrow } = setUpCursorImage();
  const beam = desktop.b.create('wl_surface', 'beam');
  for (const surface of [arrow, beam]) pointer.request('set_cursor', serial, surface, 0, 0);
  arrow.destroy();
  expect(images.length).toBe(2);
  beam.destroy();
  expect(images.at(-1)).toBe('reset default');
});

test("a tool's image has priority over the pointer's, which is restored when the tool leaves", () => {
  const { desktop, images, serial, pointer, arrow } = setUpCursorImage();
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
  expect(images).toEqual([
    'arrow 1 1 default',
    'arrow 2 2 default',
    'crosshair default',
    'arrow 1 1 default',
  ]);
});

test('every shape in the protocol is reported by its CSS name', () => {
  const { desktop, images, serial, pointer } = setUpCursorImage();
  const device = desktop.b.bind('wp_cursor_shape_manager_v1').request('get_pointer', pointer);
  const [shapes] = /<enum name="shape">[^]*?<\/enum>/.exec(
    readFileSync('protocols/cursor-shape-v1.xml', 'utf8'),
  );
  const entries = [...shapes.matchAll(/<entry name="(\w+)" value="(\d+)"/g)];
  for (const [, , value] of entries) device.request('set_shape', serial, Number(value));
  expect(images).toEqual(entries.map(([, name]) => `${name.replaceAll('_', '-')} default`));
  expect(images.length).toBe(36);
});

test.each([
  ['version 1 accepts its last shape', 1, 34, false],
  ['version 1 rejects a shape of version 2', 1, 35, true],
  ['version 2 rejects a shape after its last', 2, 37, true],
  ['version 2 rejects shape 0', 2, 0, true],
])('%s', (_, version, shape, isError) => {
  const { desktop, serial, pointer } = setUpCursorImage();
  desktop.b
    .bind('wp_cursor_shape_manager_v1', version)
    .request('get_pointer', pointer)
    .request('set_shape', serial, shape);
  desktop.expectSent(
    ...(isError ? [`b cursor_shape_device error 1: ${shape} is not a valid cursor shape`] : []),
  );
});
