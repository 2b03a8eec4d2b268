// `doctor --recent` and `record --recent`, through the real socket to an engine in this process.
import { chmodSync, existsSync, readdirSync, readFileSync, renameSync, statSync } from 'node:fs';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { encodeRequest } from '../../src/control/protocol.js';
import * as socketFolder from '../../src/control/socket-folder.js';
import { evdev, replay } from '../../src/index.js';
import { startReplayOnSeat } from '../drop-in/fake-library.js';
import { clickpad, keyboard, mouse, touchscreen, withQuirks } from '../support/devices.js';
import { hasAddon } from '../support/native.js';
import { comparable } from '../support/recent.js';
import { Recorder } from '../support/recorder.js';
import { file, folder } from '../support/rig.js';
import { inputClass } from '../support/samples.js';
import { evseat } from './in-process.js';

const PID = String(process.ppid);
const SPECS = [
  clickpad,
  withQuirks({ ...keyboard, codes: [...keyboard.codes, 'MSC_SCAN'] }, 'AttrKeyboardIntegration=internal'),
  mouse,
  touchscreen,
];

let sockets;
beforeEach(() => {
  sockets = `${folder()}/evseat`;
  // Some tests need to leave out --pid, and must not reach a real session.
  vi.spyOn(socketFolder, 'reachableSocketFolders').mockImplementation(() => [sockets]);
});

const onDesk = (act) => (recorder) => act(...SPECS.map((spec) => recorder.add(spec).rest(25)));

/** `act` gets the simulators of the touchpad, the keyboard, the mouse and the touchscreen. */
async function play(act, options) {
  const library = await startReplayOnSeat(onDesk(act), { socketFolders: [sockets], ...options });
  await library.playToEnd();
  return library;
}

/** Makes the running engine seem to belong to another compositor. */
function moveToPid(pid) {
  const name = readdirSync(sockets).find((each) => each.startsWith(`${PID}-`));
  renameSync(`${sockets}/${name}`, `${sockets}/${name.replace(PID, pid)}`);
}

const withoutHost = (text) => text.replace(new RegExp(`\\S+( \\S+)? \\(pid ${PID}\\)`), 'HOST');
const tap = (pad) => pad.tap([50, 30]);
const NOT_KEPT = expect.stringMatching(
  /event3 "Virtual Touchscreen": its input is not kept, .*KeepRecentInput/,
);

describe.runIf(hasAddon)('doctor --recent', () => {
  test('lists what was ignored, and its command fixes it', async () => {
    await play((pad) => tap(pad).rest(1000).down([50, 58]).move(6, 0, 500).up());
    const { status, stdout } = await evseat('doctor', '--recent');
    expect([status, ...withoutHost(stdout).split('\n')]).toEqual([
      0,
      'HOST: 2 touches or clicks were ignored in the last 2 s (2 touches in all)',
      expect.stringMatching(
        /^ +\d\.\d s ago {2}event0 "Virtual Touchpad": a touch was not a tap: tapping is off/,
      ),
      expect.stringMatching(/ago {2}event0 "Virtual Touchpad": a touch was ignored: .*thumb/),
      '',
      'Fix for "tapping-off" (tested on the same input: it is no longer ignored):',
      "evseat set tap=true --apply-to 'Virtual Touchpad'",
      '',
      'A setting lasts for the session; add --save to keep it.',
      '',
      'No setting was found that helps with "thumb".',
      '',
      NOT_KEPT,
      '',
    ]);
    expect((await evseat('set', 'tap=true', '--apply-to', 'Virtual Touchpad')).status).toBe(0);
    expect((await evseat('doctor', '--recent')).stdout).toContain(
      'Already fixed for "tapping-off" on event0 "Virtual Touchpad": tap=true is set now',
    );
  });

  test('says that there was no input', async () => {
    await play((pad, keys) => keys.click('KEY_H'));
    expect((await evseat('doctor', '--recent')).stdout).toMatch(
      /: no input from a mouse or a touchpad in the/,
    );
  });

  test('reports on each compositor, with its pid in the commands', async () => {
    await play(tap);
    moveToPid(1);
    await play((pad, keys, hand) => hand.click('BTN_LEFT'));
    const { compositors } = JSON.parse((await evseat('doctor', '--recent', '--json')).stdout);
    expect(compositors).toMatchObject([
      {
        host: { pid: 1 },
        ignored: [{ cause: 'tapping-off', device: { sysname: 'event0' } }],
        remedies: [{ text: "evseat set tap=true --apply-to 'Virtual Touchpad' --pid 1\n" }],
      },
      { host: { pid: process.ppid }, hasInput: true, ignored: [] },
    ]);
  });
});

describe.runIf(hasAddon)('record --recent', () => {
  const work = (pad, keys, hand) => {
    tap(pad).rest(500);
    keys.click('KEY_H', 'KEY_I');
    tap(pad).rest(1000).down([30, 30]).move(20, 10).up();
    hand.move(3, 4, 5).click('BTN_LEFT');
  };

  test('saves a private file that replays to the same events, with the options in force', async () => {
    await play(work, { settings: { set: ['tap=true', 'leftHanded=true'] } });
    const saved = file('saved.yml', 'old');
    chmodSync(saved, 0o644);
    const { status, stderr } = await evseat('record', '--recent', '-o', saved);
    expect([status, ...stderr.split('\n')]).toEqual([
      0,
      NOT_KEPT,
      expect.stringMatching(/with 3 devices$/),
      '',
    ]);
    expect(statSync(saved).mode & 0o777).toBe(0o600);

    const original = new Recorder();
    onDesk(work)(original);
    for (const device of [0, 2]) {
      original.actions.push({ time: 0, do: 'configure', device, options: { tap: true, leftHanded: true } });
    }
    const expected = comparable([...replay(file('original.yml', original.text))]);
    expect(expected.filter(({ type }) => type === 'pointer-button')).toHaveLength(4);
    expect(comparable([...replay(saved)])).toEqual(expected);
  });

  test('nothing in the bytes on the socket or in the file depends on what was typed or touched', async () => {
    const outputs = [];
    for (const [word, x] of [
      ['HUNTER', 10],
      ['QWZZY1', 90],
    ]) {
      sockets = `${folder()}/evseat`;
      await play((pad, keys, hand, screen) => {
        for (const key of [...word].map((letter) => `KEY_${letter}`)) {
          for (const value of [1, 0]) keys.turn({ MSC_SCAN: 0x70000 + evdev[key], [key]: value });
        }
        screen.tap([x, 20]);
      });
      const socket = connect(`${sockets}/${readdirSync(sockets)[0]}`);
      socket.write(encodeRequest({ is: 'recent' }));
      outputs.push({ bytes: await buffer(socket), text: (await evseat('record', '--recent')).stdout });
    }
    expect(outputs[0].text.match(/(?<=\] # )(KEY|MSC|ABS)_\w+/g)).toEqual(Array(12).fill('KEY_A'));
    expect(outputs[0]).toEqual(outputs[1]);
  });

  test('keeps a touchscreen if a file asks for it, but not if "set" does', async () => {
    const config = file('a.conf', inputClass('MatchIsTouchscreen "on"', 'Option "KeepRecentInput" "on"'));
    await play((pad, keys, hand, screen) => screen.tap([10, 20]), { settings: { config: [config] } });
    const saved = `${folder()}/saved.yml`;
    const result = JSON.parse((await evseat('record', '--recent', '-o', saved, '--json')).stdout);
    expect(result).toMatchObject({ file: saved, hasInput: true, notes: [], devices: { length: 4 } });
    expect([...replay(saved)].map(({ type }) => type)).toContain('touch-down');
    for (const words of [
      ['set', 'keepRecentInput=true'],
      ['toggle', 'keepRecentInput'],
    ]) {
      await expect(evseat(...words)).rejects.toThrow(/configuration file/);
    }
  });

  test('takes the compositor that has had input, and wants --pid if several have', async () => {
    await play(() => {});
    moveToPid(1);
    await play(tap);
    const saved = `${folder()}/saved.yml`;
    const hostOf = async (...flags) =>
      JSON.parse((await evseat('record', '--recent', '-o', saved, '--json', ...flags)).stdout).host.pid;
    expect(await hostOf()).toBe(process.ppid);
    moveToPid(2);
    await play(tap);
    await expect(hostOf()).rejects.toThrow(
      /several programs have had input: .*\(pid 2\), .*choose one with --pid/,
    );
    expect(await hostOf('--pid', '2')).toBe(2);
  });

  test('saves the devices, and says so, if there was no input', async () => {
    await play(() => {});
    const saved = `${folder()}/saved.yml`;
    expect((await evseat('record', '--recent', '-o', saved)).stderr).toContain('only its devices are saved');
    expect(readFileSync(saved, 'utf8')).toContain('ndevices: 3');
  });

  test('names a file that cannot be written', async () => {
    await play(tap);
    await expect(evseat('record', '--recent', '-o', `${folder()}/no/such.yml`)).rejects.toThrow(
      /such.yml: cannot write/,
    );
  });

  test('leaves no file if no compositor is on evseat', async () => {
    const saved = `${folder()}/saved.yml`;
    await expect(evseat('record', '--recent', '-o', saved)).rejects.toThrow(
      'no compositor of this user is on evseat',
    );
    expect(existsSync(saved)).toBe(false);
  });
});

test.each([
  [['doctor', '--recent', '/dev/input/event3'], 'takes no argument'],
  [['doctor', '--recent', '--seconds', '5'], '--seconds cannot be used with --recent'],
  [['doctor', '--pid', '7'], '--pid needs --recent'],
  [['record', '--recent', '--show-keycodes'], '--show-keycodes cannot be used with --recent'],
  [['record', '--recent', '--json'], '-o needs the name of a file'],
  [['record', '--recent', '--pid', 'sway'], '--pid takes a process ID'],
])('%j is a usage error', async (words, message) => {
  await expect(evseat(...words)).rejects.toThrow(message);
});
