import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Audit } from '../../support/audit.js';
import { keyboard, mouse, pad, semiMtPad, tablet } from '../../support/devices.js';
import { Rig } from '../../support/rig.js';

const SETTINGS = {
  seed: Number(process.env.PROPERTY_SEED ?? 1),
  numRuns: Number(process.env.PROPERTY_RUNS ?? 300),
};
const withMouse = { ...keyboard, codes: [...keyboard.codes, ...mouse.codes] };
const SPECS = [keyboard, withMouse, mouse, semiMtPad, pad, tablet];
const HELD = [
  'KEY_LEFTCTRL',
  'KEY_LEFTSHIFT',
  'KEY_T',
  'KEY_KP5',
  'BTN_LEFT',
  'BTN_RIGHT',
  'BTN_0',
  'BTN_STYLUS',
];
/** The event for each source that cannot be held. */
const TURNS = { WHEEL_UP: ['REL_WHEEL', 1], DIAL_CW: ['REL_DIAL', 1] };

const held = fc.constantFrom(...HELD);
const name = fc.constantFrom(...HELD, ...Object.keys(TURNS));
const source = fc
  .tuple(fc.array(held, { maxLength: 2 }), name)
  .map(([leading, last]) => [...new Set(leading.filter((key) => key !== last)), last].join('+'));
const result = fc.array(fc.constantFrom(...HELD, 'WHEEL_UP'), { maxLength: 3 });
const options = fc.record(
  {
    remap: fc.dictionary(source, result, { maxKeys: 6 }),
    remapTap: fc.dictionary(held, result, { maxKeys: 2 }),
    stickyKeys: fc.boolean(),
    mouseKeys: fc.boolean(),
    middleEmulation: fc.boolean(),
    slowKeysDelay: fc.constantFrom(0, 0, 20),
    bounceKeysDelay: fc.constantFrom(0, 0, 20),
    separateModifiers: fc.constantFrom(false, false, true),
    sendEvents: fc.constantFrom('enabled', 'enabled', 'enabled', 'disabled'),
  },
  { requiredKeys: [] },
);
const device = fc.nat(SPECS.length - 1);
const pause = fc.constantFrom(0, 2, 30, 30, 250);
const input = fc.record({ device, pause, names: fc.uniqueArray(name, { minLength: 1, maxLength: 2 }) });
const change = fc.record({ device, pause, options });
const steps = (step) => fc.array(step, { minLength: 20, maxLength: 80 });

function configure({ device }, wanted) {
  device.configure(Object.fromEntries(Object.entries(wanted).filter(([option]) => device.supports(option))));
}

/** A name in a step presses that key if it is up, and otherwise releases it. In the end all are up. */
function play(rig, initialOptions, list) {
  const users = SPECS.map((spec) => rig.add(spec));
  const down = SPECS.map(() => new Set());
  users.forEach((user, index) => configure(user, initialOptions[index]));
  const pen = users.at(-1).enter(50, 50).move(1, 1, 10);
  for (const { device: index, pause: ms, names = [], options: wanted } of list) {
    rig.wait(ms);
    if (wanted) configure(users[index], wanted);
    const frame = names.map((each) => {
      if (each in TURNS) return TURNS[each];
      return down[index].delete(each) ? [each, 0] : down[index].add(each) && [each, 1];
    });
    users[index].hardware.send(frame.filter(([code]) => SPECS[index].codes.includes(code)));
  }
  users.forEach(({ hardware }, index) => {
    hardware.send(HELD.filter((code) => SPECS[index].codes.includes(code)).map((code) => [code, 0]));
  });
  pen.leave();
  rig.wait(6000);
  return users;
}

test('with any maps, access options and changes, every press gets one release', () => {
  const allOptions = fc.tuple(...SPECS.map(() => options));
  const step = fc.oneof({ arbitrary: input, weight: 12 }, change);
  fc.assert(
    fc.property(allOptions, steps(step), (initialOptions, list) => {
      const rig = new Rig();
      const audit = new Audit(rig.input);
      for (const user of play(rig, initialOptions, list)) configure(user, { stickyKeys: false });
      rig.wait(6000);
      expect([...audit.violations, ...audit.held()]).toEqual([]);
    }),
    SETTINGS,
  );
});

test('the host never gets a blocked shortcut, however its modifier is held', () => {
  const modifiers = fc.constantFrom('KEY_LEFTCTRL', 'KEY_LEFTSHIFT');
  const blocking = fc.record({
    remap: modifiers.map((key) => ({ KEY_KP5: key, BTN_LEFT: key, 'KEY_LEFTCTRL+KEY_T': [] })),
    remapTap: fc.constantFrom({}, { KEY_KP5: 'KEY_LEFTCTRL' }, { KEY_LEFTCTRL: 'KEY_ESC' }),
    stickyKeys: fc.boolean(),
    slowKeysDelay: fc.constantFrom(0, 20),
  });
  fc.assert(
    fc.property(fc.tuple(...SPECS.map(() => blocking)), steps(input), (initialOptions, list) => {
      const rig = new Rig();
      play(rig, initialOptions, list);
      let ctrlKeys = 0;
      const shortcuts = rig.takeSummary().filter((step) => {
        if (step.startsWith('KEY_LEFTCTRL')) ctrlKeys += step.endsWith('down') ? 1 : -1;
        return step === 'KEY_T down' && ctrlKeys > 0;
      });
      expect(shortcuts).toEqual([]);
    }),
    SETTINGS,
  );
});
