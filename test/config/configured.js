// Devices under InputClass files.
import { loadConfig } from '../../src/index.js';
import { file, Rig } from '../support/rig.js';
import { deskMouse, inputClass } from '../support/samples.js';

export const LEFT_HANDED = 'Option "LeftHanded" "on"';

export const configOf = (text) => loadConfig(file('a.conf', text));

/** `['Tapping on', 'NoTappingDrag']` as a section. Its first option is in line 3. */
export function sectionWith(...options) {
  return inputClass(...options.map((option) => `Option ${option.replace(/^(\S+) ?(.*)/, asQuoted)}`));
}

const asQuoted = (_, name, value) => (value ? `"${name}" "${value}"` : `"${name}"`);

/** What is wrong in a file, whatever the device, as `line severity: message`. */
export const problemsIn = (text) =>
  configOf(text).problems.map(({ line, severity, message }) => `${line} ${severity}: ${message}`);

/** The options that a file gives a device, and the reason for each line that is idle there, by line. */
export function outcomeOf(text, spec = deskMouse) {
  const config = configOf(text);
  const { device } = new Rig().add(spec);
  const problems = [...config.problems, ...config.idleLines([device])];
  const reasons = problems.map(
    ({ line, message }) => `${line}: ${message.replace(/.*that it reaches: /, '')}`,
  );
  return { options: config.optionsFor(device, () => {}), reasons };
}
