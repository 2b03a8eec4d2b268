// A rig that loads Lua plugins.
import { onTestFinished } from 'vitest';
import { folder, Rig } from '../support/rig.js';

/** @param files One plugin's text, or an object of file names and texts. */
export function rigWith(files, options) {
  const directory = folder(typeof files === 'string' ? { 'a.lua': files } : files);
  const rig = new Rig({ pluginDirs: [directory], ...options });
  onTestFinished(() => rig.input.close());
  return Object.defineProperties(rig, {
    directory: { value: directory },
    /** The log's messages, without the folder's name. */
    lines: { get: () => rig.log.map(({ message }) => message.replaceAll(`${directory}/`, '')) },
  });
}
