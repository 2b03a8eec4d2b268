// LiveSource on virtual backends. test/kernel/parts/drop-in.js tests it with real devices.
import { expect, test } from 'vitest';
import { loadConfig } from '../../src/config/config.js';
import { UnknownPathError } from '../../src/drop-in/device-source.js';
import { LiveSource } from '../../src/drop-in/live-source.js';
import { keyboard, mouse, withUdev } from '../support/devices.js';
import { file, Rig } from '../support/rig.js';

function sourceOn(config = loadConfig()) {
  const calls = [];
  const spy =
    (name, result) =>
    (...values) => {
      calls.push([name, ...values.filter((value) => typeof value !== 'object')].join(' '));
      return result;
    };
  const made = [];
  function backend(options) {
    const rig = new Rig({ config: options.config });
    made.push({ rig, options });
    return Object.assign(rig.input, {
      dispatch: spy('dispatch'),
      addPathAgain: (path) =>
        rig.add({ ...withUdev(path.includes('key') ? keyboard : mouse, { WL_SEAT: path[0] }), name: path })
          .device,
      removeDevice: ({ name }) => calls.push(`remove ${name}`),
    });
  }
  const context = {
    channel: { openFile: spy('open', 9), closeFile: spy('close') },
    forwarder: { attach: spy('attach') },
    progress: { attach: () => calls.push('report') },
    heartbeat: { extend: spy('extend') },
    filters: () => [],
    backendOptions: () => ({ config, quirksDir: '/quirks' }),
    supervise: spy('supervise'),
  };
  const locateNode = (path) => {
    if (path === 'missing') throw new Error('missing: no such file');
  };
  return {
    source: new LiveSource(context, 2, { udev: backend, path: backend, locateNode }),
    calls,
    made,
    context,
  };
}

test('a seat is opened once, forwarded at once, and then suspended and resumed', () => {
  const { source, calls, made, context } = sourceOn();
  source.removeAll();
  expect([source.backend, source.needsWatchdog]).toEqual([undefined, false]);
  source.openSeat('seat1');
  expect(calls).toEqual(['attach', 'report', 'dispatch']);
  expect(made[0].options).toMatchObject({
    seat: 'seat1',
    batchInterval: 2,
    quirksDir: '/quirks',
    aroundDispatch: context.supervise,
  });
  source.removeAll();
  expect(source.backend.suspended).toBe(true);
  source.openSeat('seat1');
  expect([source.backend.suspended, made.length]).toEqual([false, 1]);
});

test('the empty seat is one that no device is on, and devices are opened through the host', () => {
  const { source, calls, made } = sourceOn();
  source.openSeat('');
  const [{ options }] = made;
  options.closeDevice(options.openDevice('/dev/input/event1', 2));
  expect([options.seat, ...calls.slice(3)]).toEqual(['\0', 'open /dev/input/event1 2', 'extend', 'close 9']);
});

test('catching up dispatches the backend, if there is one', () => {
  const { source, calls } = sourceOn();
  source.catchUp();
  source.openSeat('seat0');
  source.catchUp();
  expect(calls).toEqual(['attach', 'report', 'dispatch', 'dispatch']);
});

test('the watchdog is needed while any key is down', () => {
  const { source, made } = sourceOn();
  source.openSeat('seat0');
  const [, keys] = [mouse, keyboard].map((spec) => made[0].rig.add(spec));
  keys.press('KEY_F1');
  expect(source.needsWatchdog).toBe(true);
  keys.release('KEY_F1');
  expect(source.needsWatchdog).toBe(false);
});

test('paths are removed by the newest seat first, and a missing path throws UnknownPathError', () => {
  const { source, calls, made } = sourceOn();
  expect(() => source.addPath('missing')).toThrow(new UnknownPathError('missing: no such file'));
  expect(['a1', 'b1', 'a2'].map((path) => source.addPath(path).name)).toEqual(['a1', 'b1', 'a2']);
  source.removeAll();
  expect([made.length, ...calls]).toEqual([
    1,
    'attach',
    'report',
    'dispatch',
    'remove b1',
    'remove a1',
    'remove a2',
  ]);
});

test('a path context gets the configuration, without warnings about lines for devices not added yet', () => {
  const section = (...lines) =>
    ['Section "InputClass"', 'Identifier "a"', ...lines, 'EndSection\n'].join('\n');
  const text =
    section('Option "AccelSpeed" "1"', 'Option "Nonsense"') +
    section('MatchProduct "spare"', 'Option "Ignore"');
  const { source, made } = sourceOn(loadConfig(file('a.conf', text)));
  source.addPath('keyboard');
  expect(source.addPath('mouse').options.accelSpeed).toBe(1);
  expect(() => source.addPath('spare')).toThrow('sets Ignore');
  expect(made[0].rig.log.map(({ message }) => message)).toEqual([expect.stringContaining('Nonsense')]);
});
