import { expect } from 'vitest';
import { UserSettings } from '../../../src/config/user-settings.js';
import { ExtraQuirks } from '../../../src/quirks/extra.js';
import { diagnose } from '../../../src/tools/index.js';
import { parse } from '../../quirks/helpers.js';
import { Recorder } from '../../support/recorder.js';
import { file, folder } from '../../support/rig.js';

/**
 * Records a device, and returns the doctor's problems and notes. `act` gets the device's driver, and the
 * recorder for adding more devices.
 */
export async function findingsOf(spec, act = () => {}, options = {}) {
  const recorder = new Recorder();
  act(recorder.add(spec), recorder);
  const findings = await diagnose(file('a.yml', recorder.text), {
    quirksDir: folder(),
    libinput: '1.31',
    ...options,
  });
  return findings.filter(({ severity, topic }) => severity !== 'ok' && topic !== 'no-input');
}

/** Reduces each finding to its severity, its topic and the settings of its remedies. */
export const summary = (findings) =>
  findings.map(({ severity, topic, remedies }) => [
    severity,
    topic,
    ...remedies.map(({ settings }) => settings.join(' ')),
  ]);
export const summaryOf = async (...args) => summary(await findingsOf(...args));

export const pulses =
  (code, ...times) =>
  (driver) =>
    times.forEach((ms, index) => driver.rest(ms).send({ [code]: 1 - (index % 2) }));

/** Returns the options of `diagnose` that load this text as an InputClass file. */
function configured(text) {
  const { config } = new UserSettings({ config: [file('a.conf', text)] });
  expect(config.problems).toEqual([]);
  return { config };
}

/** Returns the options of `diagnose` that apply a quirks or options remedy exactly as it is printed. */
export const applying = ({ kind, text }) =>
  kind === 'options' ? configured(text) : { extraQuirks: new ExtraQuirks([parse(text)]) };

export const setting = (name, value) =>
  configured(`Section "InputClass"\nIdentifier "a"\nOption "${name}" "${value}"\nEndSection\n`);

/** Changes the x and y axes of a device. */
export const withPositions = (spec, x, y = x) => ({
  ...spec,
  axes: Object.fromEntries(
    Object.entries(spec.axes).map(([name, axis]) => [
      name,
      { ...axis, ...(/^ABS_(MT_POSITION_)?[XY]$/.test(name) && (name.endsWith('X') ? x : y)) },
    ]),
  ),
});

/** Returns the settings of an hwdb entry for a multitouch device, as `summary` joins them. */
export const hwdbSettings = (x, y) =>
  ['00', '01', '35', '36'].map((code, index) => `EVDEV_ABS_${code}=${index % 2 ? y : x}`).join(' ');
