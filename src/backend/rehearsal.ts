// V8 compiles a function when it is first called, which would hold up a device's first frame for a
// millisecond or more. So each kind of device plays a few frames beforehand, in a backend that nobody sees.
import { MS } from '../core/timers.js';
import type { Device } from '../device/device.js';
import { VirtualClock } from '../sources/virtual-clock.js';
import { virtualDevices } from '../sources/virtual-spec.js';
import type { BackendOptions } from './backend.js';
import { VirtualBackend, type FrameSpec } from './virtual-backend.js';

type Kind = 'keyboard' | 'mouse' | 'touchpad' | 'touchscreen';

const FRAME_TIME = 10 * MS;

const fingerAt = (x: number): FrameSpec => ({ ABS_MT_POSITION_X: x, ABS_MT_POSITION_Y: 1000 });
const STROKE: readonly FrameSpec[] = [
  { ABS_MT_TRACKING_ID: 1, ...fingerAt(1000), BTN_TOUCH: 1, BTN_TOOL_FINGER: 1 },
  ...[1060, 1120, 1180, 1240].map(fingerAt),
  { ABS_MT_TRACKING_ID: -1, BTN_TOUCH: 0, BTN_TOOL_FINGER: 0 },
];

/** A pen is left out: its first frame is a hover, and it would load libwacom's database again. */
const SCRIPTS: Record<Kind, readonly FrameSpec[]> = {
  keyboard: [{ KEY_A: 1 }, { KEY_A: 0 }],
  mouse: [{ REL_X: 3, REL_Y: 1 }, { REL_X: 3 }, { REL_WHEEL: 1 }, { BTN_LEFT: 1 }, { BTN_LEFT: 0 }],
  touchpad: STROKE,
  touchscreen: STROKE,
};

function kindOf({ touchpad, capabilities }: Device): Kind | null {
  if (touchpad) return 'touchpad';
  if (capabilities.includes('touch')) return 'touchscreen';
  if (capabilities.includes('pointer')) return 'mouse';
  return capabilities.includes('keyboard') ? 'keyboard' : null;
}

function play(kind: Kind, now: number, options?: BackendOptions): void {
  // Real times are too large for V8's small integers, and it should learn that here too.
  const stage = new VirtualBackend({ ...options, clock: new VirtualClock(now), log() {} }).on(
    'event',
    () => {},
  );
  const hardware = stage.addDevice(virtualDevices[kind]);
  for (const frame of SCRIPTS[kind]) {
    stage.clock.advance(FRAME_TIME);
    hardware.send(frame);
  }
  stage.close();
}

/** Compiled code serves the whole process. */
const rehearsed = new Set<Kind>();

/** Rehearses the kinds among these devices that are new, once the loop has done what is at hand. */
export function rehearseFor(devices: readonly Device[], now: number): void {
  for (const kind of devices.map(kindOf)) {
    if (kind === null || rehearsed.has(kind)) continue;
    rehearsed.add(kind);
    setImmediate(play, kind, now);
  }
}

/** Rehearses every kind at once. */
export function rehearseAll(options: BackendOptions): void {
  for (const kind of Object.keys(SCRIPTS) as Kind[]) play(kind, 0, options);
}
