// The checks of Lua plugins. Each removes its plugin again, and waits until that has taken effect.
import { readFileSync } from 'node:fs';
import { mapKey } from '../support/plugin-texts.js';
import { click, key, pressAndRelease } from './desktop.js';

const IN_OWN_FOLDER = {
  async "a plugin in the user's folder makes a mouse type"(desktop) {
    const file = '.config/evseat/plugins/paste.lua';
    const example = readFileSync('examples/plugins/10-side-button-pastes.lua', 'utf8');
    await desktop.run(`install -D -m 644 /dev/stdin ${file} <<'END'\n${example}END`);
    await desktop.expect(click('BTN_SIDE'), pressAndRelease('KEY_V'));
    await desktop.run(`rm ${file}`);
    await desktop.expect(click('BTN_SIDE'), pressAndRelease('BTN_SIDE'));
  },
};

const IN_LIBINPUT_FOLDER = {
  async "a plugin in libinput's folder is used"(desktop) {
    const file = '/etc/libinput/plugins/10-map.lua';
    await desktop.run(`sudo install -D -m 644 /dev/stdin ${file} <<'END'\n${mapKey('KEY_3', 'KEY_4')}\nEND`);
    await desktop.expect([key('KEY_3')], pressAndRelease('KEY_4'));
    await desktop.run(`sudo rm ${file}`);
    await desktop.expect([key('KEY_3')], pressAndRelease('KEY_3'));
  },
};

export const pluginChecksFor = ({ asksForPlugins }) => ({
  ...IN_OWN_FOLDER,
  ...(asksForPlugins && IN_LIBINPUT_FOLDER),
});
