// Helpers that write InputClass files and apply them to virtual devices.
import { loadConfig } from '../../src/index.js';
import { file, Rig } from '../support/rig.js';
import { deskMouse, inputClass } from '../support/samples.js';

export const LEFT_HANDED = 'Option "LeftHanded" "on"';

export const configOf = (text) => loadConfig(file('a.conf', text));

/** Builds a section from options such as `'Tapping on'`. Its first option is on line 3. */
export function sectionWith(...options) {
  return inputClass(...options.map((option) => `Option ${option.replace(/^(\S+) ?(.*)/, asQuoted)}`));
}

const asQuoted = (_, name, value) => (value ? `"${name}" "${value}"` : `"${name}"`);

/** Returns the problems in a file that do not depend on a device, as `line severity: message`. */
export const problemsIn = (text) =>
  configOf(text).problems.map(({ line, severity, message }) => `${line} ${severity}: ${message}`);

/** Returns the options that a file sets for a device, and a `line: reason` for each line without effect. */
export function outcomeOf(text, spec = deskMouse) {
  const config = configOf(text);
  const { device } = new Rig().add(spec);
  const problems = [...config.problems, ...config.idleLines([device])];
  const reasons = problems.map(
    ({ line, message }) => `${line}: ${message.replace(/.*that it applies to: /, '')}`,
  );
  return { options: config.optionsFor(device, () => {}), reasons };
}
