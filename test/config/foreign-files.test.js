import { describe, expect, test } from 'vitest';
import { loadConfig } from '../../src/index.js';
import { folder, SAVED_AS } from '../support/rig.js';
import { inputClass } from '../support/samples.js';
import { LEFT_HANDED, problemsIn } from './configured.js';

const FILES = [
  ['sway', 'a block', '# Section for input\ninput "type:touchpad" {\n  tap enabled\n  dwt enabled\n}\n'],
  ['sway', 'one line', 'input * natural_scroll enabled\n'],
  ['sway', 'key bindings only', 'set $mod Mod4\nbindsym $mod+Return exec foot\n'],
  [
    'keyd',
    'a layer',
    '[ids]\n*\n\n[main]\ncapslock = overload(control, esc)\noption = layer(alt)\ntap = x\n',
  ],
  ['libinput-config', 'its own keys', 'override-compositor=enabled\nscroll-factor-y=0.5\n'],
  ['libinput-config', 'one key', 'tap=enabled\n'],
  ['Hyprland', 'a block', 'input {\n  touchpad {\n    drag-lock = true\n  }\n}\n'],
];

describe.each(FILES)('a %s file with %s', (name, _, text) => {
  test.each(['it is', ...Object.keys(SAVED_AS)])('gets one error that names it, saved as %s', (form) => {
    expect(problemsIn(SAVED_AS[form]?.(text) ?? text)).toEqual([
      expect.stringContaining(`error: this looks like a ${name} file`),
    ]);
  });
});

test('the other files in the folder are still read', () => {
  const config = loadConfig(folder({ 'a.conf': FILES[0][2], 'b.conf': inputClass(LEFT_HANDED) }));
  expect([config.problems.length, config.sections.length]).toEqual([1, 1]);
});

test.each([
  ['a stray line', `tap=enabled\n${inputClass(LEFT_HANDED)}`],
  ['no Section line', `input devices\n${LEFT_HANDED}\n`],
  ['quote markers', '[main]\n> Section "InputClass"\n'],
])('an InputClass file with %s keeps the errors of its lines', (_, text) => {
  expect(problemsIn(text)[0]).toMatch(/^1 error: .* is outside any section/);
});
