// Each parser gets a valid file with random changes. It may reject the file, but only with its documented
// error. test/system/fuzz.test.js runs the same tests with many more inputs.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FileError, loadConfig, replay } from '../../src/index.js';
import { ProtocolError } from '../../src/wayland/wire/codec.js';
import { WaylandClient } from '../../src/wayland/wire/client.js';
import { checkSeatRules, explainQuirks, fixQuirks, validateQuirks } from '../../src/tools/index.js';
import { WaylandServer } from '../../src/wayland/index.js';
import { EVTEST_DEVICE, EVTEST_EVENTS } from '../recording/samples.js';
import { clickpad, keyboard, pad, proTablet, touchscreen } from '../support/devices.js';
import { hasAddon } from '../support/native.js';
import { Recorder } from '../support/recorder.js';
import { folder, Rig } from '../support/rig.js';
import {
  deskMouse,
  EVEMU_DEVICE,
  EVEMU_EVENTS,
  infoOf,
  INPUT_CLASS,
  inputClass,
  QUIRKS,
  RULES,
} from '../support/samples.js';

const RUNS = {
  numRuns: Number(process.env.PROPERTY_RUNS ?? 25),
  seed: Number(process.env.PROPERTY_SEED ?? 1),
};
const FRAGMENTS = [
  '',
  ...'\n"\'[]{}=:,;\\*#\0\r é~>\u200b',
  '- ',
  ...'&a -1 0 1e999 99999999999 null __proto__ constructor x'.split(' '),
];

/**
 * Generates variants of a text, with up to three tokens replaced by FRAGMENTS or by other tokens of the text.
 */
function damaged(text) {
  const tokens = text.match(/\w+|[^\w]/g);
  const edits = fc.array(
    fc.tuple(
      fc.noBias(fc.nat(tokens.length - 1)),
      fc.oneof(fc.constantFrom(...FRAGMENTS), fc.constantFrom(...tokens)),
    ),
    { minLength: 1, maxLength: 3 },
  );
  return edits.map((list) => Object.assign([...tokens], Object.fromEntries(list)).join(''));
}

function fuzz(name, text, use) {
  const directory = folder();
  fc.assert(
    fc.property(damaged(text), (content) => {
      writeFileSync(`${directory}/${name}`, content);
      use(`${directory}/${name}`, directory);
    }),
    RUNS,
  );
}

/** The folder has no quirks files, which saves each run from reading the system's. */
function playOrRefuse(path, quirksDir) {
  try {
    for (const event of replay(path, { quirksDir, log() {} })) {
      expect(Object.values(event)).not.toContain(NaN);
    }
  } catch (error) {
    expect(error).toBeInstanceOf(FileError);
  }
}

test('quirks: fixing changes no result, and leaves nothing to fix', () => {
  const [device] = infoOf(deskMouse);
  fuzz(
    'a.quirks',
    `${QUIRKS}[B]\nMatchBus=usb\nAttrPressureRange=10:8\nAttrSizeHint=4x5\nAttrEventCodeDisable=EV_ABS:0x01\n`,
    (path, quirksDir) => {
      const values = () => explainQuirks(device, { quirksDir }).quirks.map(({ key, value }) => [key, value]);
      const before = values();
      fixQuirks([path]);
      expect([values(), validateQuirks([path]).filter(({ fixable }) => fixable)]).toEqual([before, []]);
    },
  );
});

test('evemu: a damaged file plays or throws a FileError', () =>
  fuzz(
    'input',
    `${EVEMU_DEVICE}B: 03 03 00 00 00 00 00 00 00\nA: 00 0 99 0 0 1\nA: 01 0 99 0 0 1\n${EVEMU_EVENTS}`,
    playOrRefuse,
  ));

test('evtest: a damaged file plays or throws a FileError', () => {
  const axis = 'Event type 3\nEvent code 0\nMin 0\nMax 99\nEvent code 1\nMax 99\nResolution 1\n';
  fuzz('input', EVTEST_DEVICE + axis + EVTEST_EVENTS, playOrRefuse);
});

test('libinput record: a damaged file plays or throws a FileError', () => {
  const recorder = new Recorder();
  recorder.add(clickpad, { tap: true }).down([9, 9]);
  recorder.actions.push({ time: 5, do: 'move', device: 0, logicalSeat: 'x' });
  fuzz('input', recorder.text.replace(/ *#.*/g, '').replace(/(?<=\S) +/g, ' '), playOrRefuse);
});

test('InputClass: a damaged file does not prevent devices from being added', () => {
  const more = inputClass(
    'Option "keyBits" "~1-300"',
    'Option "AccelPointsMotion" "0 1"',
    'Option "XRelativeAxisMap" "1"',
    'Option "Remap" "F1=Ctrl+A"',
    'Option "VertScrollDelta" "-3"',
    'Option "TapButton2" "3"',
    'Option "Calibration" "1 9 2 8"',
    'Option "CalibrationMatrix" "1 0 0 0 1 0 0 0 1"',
  );
  fuzz('a.conf', INPUT_CLASS + more, (path) => {
    const rig = new Rig({ config: loadConfig(path) });
    for (const spec of [deskMouse, keyboard, touchscreen, clickpad]) rig.add(spec);
    expect(rig.input.devices.length + rig.input.excluded.length).toBeGreaterThanOrEqual(4);
    expect(rig.messages).not.toContain('cannot apply');
  });
});

test('udev rules: each problem in a damaged file has a line number', () => {
  const devices = infoOf(deskMouse);
  fuzz('a.rules', RULES, (path) =>
    expect(checkSeatRules(path, devices).problems.every(({ line }) => line >= 1)).toBe(true),
  );
});

test('libwacom: a tablet still works with a damaged database entry', () => {
  const entry =
    '[Device]\nName=Pro\nDeviceMatch=usb|056a|7001\nStyli=0x802\n[Features]\nNumRings=1\nStatusLEDs=Ring\n[Buttons]\nLeft=A;B\nRing=A\nRingNumModes=4\nEvdevCodes=BTN_0;0x101\n';
  fuzz('a.tablet', entry, (_, wacomDir) => {
    const rig = new Rig({ wacomDir });
    rig.add(pad).click('BTN_0', 'BTN_1');
    rig.add(proTablet).enter(9, 9);
    expect(rig.takeSummary()).toContain('pen in');
  });
});

test.runIf(hasAddon)('Wayland wire: a bad request disconnects only the client that sent it', async () => {
  const errors = [];
  const server = new WaylandServer({
    socket: `${folder()}/wayland`,
    onClientError: (error) => errors.push(error),
  });
  server.addGlobal('wl_seat', 8, () => {});
  const otherClient = new WaylandClient(server.path);
  const name = [...new Uint32Array(new TextEncoder().encode('wl_seat\0').buffer)];
  const getRegistry = [1, 0xc0001, 2];
  const bind = [2, 0x200000, 1, 8, ...name, 8, 3];
  const getPointer = [3, 0xc0000, 4];
  const setCursor = [4, 0x180000, 1, 0, 0, 0];
  const release = [4, 0x80001];
  const valid = [getRegistry, bind, getPointer, setCursor, release].flat();
  const word = fc.oneof(fc.nat(9), fc.constantFrom(...valid, 0xffffffff, 0xff000000), fc.nat());
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.noBias(fc.nat(valid.length - 1)), word), { maxLength: 3 }),
      async (edits) => {
        const bytes = new Uint8Array(
          Uint32Array.from(Object.assign([...valid], Object.fromEntries(edits))).buffer,
        );
        await once(connect(server.path).end(bytes).resume(), 'close').catch(() => {});
        await otherClient.roundTrip();
      },
    ),
    RUNS,
  );
  server.close();
  expect([errors.length > 0, errors.filter((error) => !(error instanceof ProtocolError))]).toEqual([
    true,
    [],
  ]);
});
