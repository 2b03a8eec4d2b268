// A frame filter: Caps Lock is Escape when tapped, and Ctrl when held or pressed with another key.
//
//     InputBackend.udev({ filters: [capsAsEscapeOrCtrl] });
import { eventCode, type FilterDefinition } from 'evseat';

const [CAPS, ESCAPE, CTRL] = ['KEY_CAPSLOCK', 'KEY_ESC', 'KEY_LEFTCTRL'].map((name) => eventCode(name).code);
const EV_KEY = eventCode('KEY_ESC').type;
const HOLD_MICROSECONDS = 200_000;

export const capsAsEscapeOrCtrl: FilterDefinition = {
  name: 'caps-as-escape-or-ctrl',
  create({ device, emit, createFrame, createTimer }) {
    if (!device.hasCode('KEY_CAPSLOCK')) return undefined;
    const added = createFrame();
    const send = (time: number, key: number, value: number): void =>
      emit(added.reset(time).push(EV_KEY, key, value));
    // While this is pending, Caps Lock is down and may yet be a tap.
    const undecided = createTimer((time) => send(time, CTRL, 1));

    return {
      process(frame) {
        const { time } = frame;
        const index = frame.indexOf(EV_KEY, CAPS);
        const value = index < 0 ? null : frame.valueAt(index);
        const wasUndecided = undecided.pending;
        frame.remove(EV_KEY, CAPS);
        if (value === 1) {
          undecided.set(time + HOLD_MICROSECONDS);
        } else if (value === 0) {
          undecided.cancel();
          if (wasUndecided) send(time, ESCAPE, 1);
          send(time, wasUndecided ? ESCAPE : CTRL, 0);
        } else if (value === null && wasUndecided) {
          undecided.cancel();
          send(time, CTRL, 1);
        }
        emit(frame);
      },
      reset: () => undecided.cancel(),
    };
  },
};
