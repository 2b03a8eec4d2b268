// Reads the touches for a calibration from a live device, which it grabs so that they do not click on the
// desktop.
import type { Backend, BackendOptions } from '../../backend/backend.js';
import { PathBackend } from '../../backend/path-backend.js';
import type { Device } from '../../device/device.js';
import { Btn } from '../../evdev/codes.js';
import { DeviceHandle } from '../../seat/device-handle.js';
import { quoted } from '../../text/printable.js';
import type { CalibrationPoint } from './fit.js';
import type { CalibrationInput } from './result.js';
import { TouchReader, whyNotCalibratable, type CalibrationTouch } from './touch-reader.js';

/** In s. The grab must end by itself, because the screen may be the user's only input device. */
const TIMEOUT = 60;
/** In ms. */
const LIFT_POLL_INTERVAL = 50;

/** Shows the targets to the user. */
export interface TargetDisplay {
  /** Where the targets really are on the screen. */
  readonly targets: readonly CalibrationPoint[];
  /** @param onMoved Called when the targets have moved. */
  open(onMoved: () => void): void;
  /** Asks for a touch on one target. `notice` is a sentence that says why it is asked for again. */
  show(index: number, notice?: string): void;
  close(): void;
}

function isTouched(device: Device): boolean {
  const { keys } = DeviceHandle.controlOf(device).state;
  return Boolean(keys[Btn.TOUCH] || keys[Btn.LEFT]);
}

/** Asks for a touch on each target. It settles `done` when it has them all, or cannot get them. */
export class LiveCalibration {
  readonly done: Promise<CalibrationPoint[]>;
  #resolve!: (touches: CalibrationPoint[]) => void;
  #reject!: (error: unknown) => void;
  #touches: CalibrationPoint[] = [];
  #liftTimer: NodeJS.Timeout | undefined;
  readonly #timeout = setTimeout(() => this.#onTimeout(), TIMEOUT * 1000);
  readonly #input: Backend;
  readonly #device: Device;
  readonly #display: TargetDisplay;

  constructor(input: Backend, device: Device, display: TargetDisplay) {
    this.#input = input;
    this.#device = device;
    this.#display = display;
    this.done = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    input.on('device-removed', () => this.fail(`${quoted(device.name)} was unplugged`));
    this.#startOnceLifted();
  }

  fail(message: string): void {
    this.#reject(new Error(message));
  }

  close(): void {
    clearTimeout(this.#timeout);
    clearTimeout(this.#liftTimer);
    this.#input.removeAllListeners();
    this.#display.close();
  }

  #onTimeout(): void {
    const cause = isTouched(this.#device)
      ? `${quoted(this.#device.name)} still reports a touch after ${TIMEOUT} s; if nothing touches it`
      : `no usable touch came within ${TIMEOUT} s; if there was one`;
    this.fail(`${cause}, "evseat doctor" may find the cause`);
  }

  /** The desktop would never see the end of a touch that is down when the grab begins. */
  #startOnceLifted(): void {
    if (isTouched(this.#device)) {
      this.#liftTimer = setTimeout(() => this.#startOnceLifted(), LIFT_POLL_INTERVAL);
      return;
    }
    try {
      this.#device.grab(true);
    } catch (error) {
      this.#reject(error);
      return;
    }
    const reader = new TouchReader(this.#device, (touch) => this.#onTouch(touch));
    this.#input.on('event', (event) => reader.onEvent(event));
    this.#display.open(() => this.#restart());
    this.#display.show(0);
  }

  #restart(): void {
    const notice = this.#touches.length > 0 ? 'The targets have moved, so start again.' : undefined;
    this.#touches = [];
    this.#display.show(0, notice);
  }

  #onTouch({ position, problem }: CalibrationTouch): void {
    const [touches, display] = [this.#touches, this.#display];
    if (touches.length === display.targets.length) return;
    // A faulty panel can send unusable touches without end, so those do not extend the grab.
    if (problem === null) {
      this.#timeout.refresh();
      touches.push(position);
    }
    if (touches.length === display.targets.length) this.#resolve(touches);
    else display.show(touches.length, problem ? `That touch is not used, because ${problem}.` : undefined);
  }
}

/** Rejects if the device cannot be used, is unplugged or is not touched, or when the signal is aborted. */
export async function liveTouches(
  path: string,
  display: TargetDisplay,
  signal: AbortSignal,
  options: BackendOptions,
): Promise<CalibrationInput> {
  const input = new PathBackend(options);
  try {
    const device = input.addPath(path);
    const refusal = whyNotCalibratable(device);
    if (refusal) throw new Error(refusal);
    const calibration = new LiveCalibration(input, device, display);
    signal.addEventListener('abort', () => calibration.fail('the calibration was cancelled'));
    const touches = await calibration.done.finally(() => calibration.close());
    return { device, touches, targets: display.targets, notes: [] };
  } finally {
    input.close();
  }
}
