import type { Backend } from '../../backend/backend.js';
import { MS } from '../../core/timers.js';
import type { Device } from '../../device/device.js';

const RETRY = 20 * MS;

/**
 * Grabs a device at a moment when nothing on it is down: the compositor has seen those presses, and would
 * never see their releases. A key that was down before the device was opened gives no event, so this has to
 * look. Returns a function that gives up, or lets go.
 */
export function grabWhenIdle(
  input: Backend,
  device: Device,
  grabbed: () => void,
  failed: (error: unknown) => void,
): () => void {
  let holding = false;
  const timer = input.createTimer((time) => {
    if (device.removed) return;
    const idle = device.heldCodes().length === 0;
    // The second look, a dispatch later, catches a press that came just before the grab.
    if (holding && idle) return input.callListener(grabbed);
    try {
      device.grab(idle);
      holding = idle;
      timer.set(holding ? input.now + 1 : time + RETRY);
    } catch (error) {
      input.callListener(() => failed(error));
    }
  });
  timer.set(input.now);
  return () => {
    timer.cancel();
    if (!device.removed) device.grab(false);
  };
}
