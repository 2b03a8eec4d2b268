// An example frame filter. Caps Lock acts as Escape when it is tapped, and as Ctrl when it is held or is
// pressed together with another key.
//
//     InputBackend.udev({ filters: [capsAsEscapeOrCtrl] });
import { evdev, type FilterDefinition } from 'evseat';

const { EV_KEY, KEY_CAPSLOCK, KEY_ESC, KEY_LEFTCTRL } = evdev;
/** The values of an EV_KEY event. */
const RELEASED = 0;
const PRESSED = 1;
/** Caps Lock becomes Ctrl once it has been held for this long. */
const HOLD_MICROSECONDS = 200_000;

export const capsAsEscapeOrCtrl: FilterDefinition = {
  name: 'caps-as-escape-or-ctrl',
  create({ device, emit, createFrame, createTimer }) {
    // Returning undefined leaves a device unfiltered.
    if (!device.hasCode('KEY_CAPSLOCK')) return undefined;
    const extraFrame = createFrame();
    const sendKey = (time: number, key: number, value: number): void =>
      emit(extraFrame.reset(time).push(EV_KEY, key, value));
    // While this timer is pending, Caps Lock is down and may still turn out to be a tap.
    const holdTimer = createTimer((time) => sendKey(time, KEY_LEFTCTRL, PRESSED));

    return {
      process(frame) {
        const { time } = frame;
        const index = frame.indexOf(EV_KEY, KEY_CAPSLOCK);
        const capsLock = index < 0 ? null : frame.valueAt(index);
        const mayBeTap = holdTimer.pending;
        frame.remove(EV_KEY, KEY_CAPSLOCK);
        if (capsLock === PRESSED) {
          holdTimer.set(time + HOLD_MICROSECONDS);
        } else if (capsLock === RELEASED) {
          holdTimer.cancel();
          if (mayBeTap) sendKey(time, KEY_ESC, PRESSED);
          sendKey(time, mayBeTap ? KEY_ESC : KEY_LEFTCTRL, RELEASED);
        } else if (capsLock === null && mayBeTap) {
          // The keyboard has sent something else, such as another key, while Caps Lock is down.
          holdTimer.cancel();
          sendKey(time, KEY_LEFTCTRL, PRESSED);
        }
        emit(frame);
      },
      reset: () => holdTimer.cancel(),
    };
  },
};
