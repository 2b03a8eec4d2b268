import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadConfig } from '../../src/index.js';
import { QuirksDatabase } from '../../src/quirks/database.js';

const countIn = (directory, pattern) =>
  readdirSync(directory).flatMap((name) => readFileSync(`${directory}/${name}`, 'utf8').match(pattern) ?? [])
    .length;

test("libinput's quirks load with no section lost", () => {
  expect(new QuirksDatabase('/usr/share/libinput').sections).toHaveLength(
    countIn('/usr/share/libinput', /^\[/gm),
  );
});

test("the X drivers' snippets load", () => {
  const directory = `${process.env.X_DRIVERS_ROOT ?? ''}/usr/share/X11/xorg.conf.d`;
  const { sections, problems } = loadConfig(directory);
  expect(readdirSync(directory).join()).toMatch(/evdev.*libinput.*synaptics.*wacom/);
  expect([sections.length, problems.filter(({ severity }) => severity === 'error')]).toEqual([
    countIn(directory, /^Section "InputClass"/gm),
    [],
  ]);
});
