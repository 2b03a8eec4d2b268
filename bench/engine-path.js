// Times the engine alone, without system calls. The input is records in the form that the addon's reader
// produces, with one dispatch per frame.
import { FrameMerger, frameEnd, loadRecording, Player, STREAM_WORD, timeAt } from '../dist/internals.js';
import { InputBackend, virtualDevices } from '../dist/index.js';

/** Simulates a machine that has been up for a day, so that times in µs do not fit V8's small integers. */
const UPTIME_SECONDS = 86_400;
const WORDS = 6;

/** Each listener reads its event's fields, as a compositor would. */
function listen(input, sum) {
  const add = (value) => {
    sum[0] += value;
  };
  input.on('keyboard-key', (event) => add(event.time + event.key));
  input.on('pointer-motion', (event) => add(event.time + event.dx + event.dy));
  input.on('pointer-button', (event) => add(event.time + event.button));
  input.on('pointer-scroll', (event) => add(event.time + (event.vertical ?? 0) + (event.horizontal ?? 0)));
  input.on('touch-motion', (event) => add(event.time + event.x + event.y));
  input.on('touch-frame', (event) => add(event.time));
  input.on('tablet-tool-axis', (event) => add(event.time + event.x + event.y + event.pressure));
  const otherTypes = [
    'pointer-motion-absolute',
    'touch-down',
    'touch-up',
    'touch-cancel',
    'switch-toggle',
    ...['proximity', 'tip', 'button'].map((name) => `tablet-tool-${name}`),
    ...['button', 'ring', 'strip', 'dial', 'key'].map((name) => `tablet-pad-${name}`),
    ...['swipe', 'pinch'].flatMap((name) =>
      ['begin', 'update', 'end'].map((phase) => `gesture-${name}-${phase}`),
    ),
    'gesture-hold-begin',
    'gesture-hold-end',
  ];
  for (const type of otherTypes) input.on(type, (event) => add(event.time));
}

/** Returns the frames of all devices in time order, and labels each record with its stream ID. */
function interleave(devices) {
  return devices
    .flatMap(({ events }, device) => {
      const frames = [];
      for (let at = 0; at < events.length; at += WORDS) {
        events[at] += UPTIME_SECONDS;
        events[at + STREAM_WORD] = device + 1;
      }
      for (let at = 0; at < events.length; at += frames.at(-1).length) {
        frames.push(events.subarray(at, frameEnd(events, at, events.length)));
      }
      return frames;
    })
    .sort((a, b) => timeAt(a, 0) - timeAt(b, 0));
}

/** Returns a function that plays the recording once, and returns the number of frames and the time in ms. */
export function enginePath(file, idleDevices = 0, options = {}) {
  const recording = loadRecording(file);
  const input = InputBackend.virtual({ log() {}, ...options });
  const setUp = {
    ...recording,
    actions: recording.actions.filter((action) => /^(add|configure)$/.test(action.do)),
    devices: recording.devices.map((device) => ({ ...device, events: new Int32Array() })),
  };
  for (const player = new Player(setUp, input); player.step(););
  const merger = new FrameMerger();
  for (const { node } of input.manager.devices.values()) {
    merger.set(Number(node.sysname.slice(5)) + 1, { receiver: node.hardware.readers.get(node), onEnd() {} });
  }
  const kinds = Object.values(virtualDevices);
  // Put them on a separate seat, because a pen or a keyboard would otherwise change the recording's events.
  for (let index = 0; index < idleDevices; index++) {
    input.addDevice({ ...kinds[index % kinds.length], udev: { WL_SEAT: 'idle' } });
  }
  const sum = new Float64Array(1);
  listen(input, sum);

  const frames = interleave(recording.devices);
  if (frames.length === 0) throw new Error(`${file} has no frames`);
  const seconds = frames.at(-1)[0] - frames[0][0] + 2;
  const { manager } = input;
  const batch = { words: frames[0] };
  const work = () => {
    merger.feedReceivers(batch.words, batch.words.length);
    manager.timers.nextDeadline();
  };
  return () => {
    const start = performance.now();
    for (let index = 0; index < frames.length; index++) {
      batch.words = frames[index];
      manager.dispatch(work);
    }
    const ms = performance.now() - start;
    // Shift the timestamps, so that the next run continues after this one.
    for (const { events } of recording.devices) {
      for (let at = 0; at < events.length; at += WORDS) events[at] += seconds;
    }
    return { frames: frames.length, ms };
  };
}

/** Returns the mean time per frame in ns, measured after a warm-up. */
export function timeFrames(play, seconds) {
  const run = (duration) => {
    const total = { frames: 0, ms: 0 };
    while (total.ms < duration * 1000) {
      const { frames, ms } = play();
      total.frames += frames;
      total.ms += ms;
    }
    return { frames: total.frames, nsPerFrame: Math.round((total.ms * 1e7) / total.frames) / 10 };
  };
  run(seconds / 2);
  return run(seconds);
}
