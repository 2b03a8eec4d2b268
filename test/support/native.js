// Tests of the addon are skipped on a machine that cannot build it, except under .ci/run.
import { Keymap } from '../../src/compositor/index.js';
import { addon } from '../../src/native/addon.js';

function works(what, attempt) {
  try {
    attempt();
    return true;
  } catch (error) {
    if (process.env.CI) throw error;
    console.warn(`The tests of ${what} are skipped: ${error.message}`);
    return false;
  }
}

export const hasAddon = works('the addon', addon);
export const hasLua = hasAddon && works('Lua plugins', () => addon().lua.load());
export const hasKeymaps = hasAddon && works('keymaps', () => new Keymap({ layout: 'de' }));
