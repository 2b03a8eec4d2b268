// The workloads that `npm run bench:engine` times when it is given no recording.
import { virtualDevices } from '../dist/index.js';
import { Recorder } from '../test/support/recorder.js';

const wave = (step, period, size) => Math.round(size * Math.sin((2 * Math.PI * step) / period));

export const WORKLOADS = {
  mouse(recorder) {
    const mouse = recorder.add({ ...virtualDevices.mouse, udev: { MOUSE_DPI: '3200@8000' } });
    for (let step = 1; step <= 4000; step++) {
      mouse.move(wave(step, 900, 6) || 1, wave(step, 1300, 4), 1, 0.125);
      if (step % 1000 === 0) mouse.click('BTN_LEFT').turn({ REL_WHEEL: 1 });
    }
  },
  keyboard(recorder) {
    const keyboard = recorder.add(virtualDevices.keyboard);
    for (let step = 0; step < 400; step++) keyboard.click(`KEY_${'ETAOINSHRDLU'[(step * 7) % 12]}`);
  },
  touchpad(recorder) {
    const fingers = recorder.add(virtualDevices.touchpad, { tap: true });
    for (let round = 0; round < 6; round++) {
      fingers.down([20, 20]).move(50, 15, 600).move(-30, 5, 400).up().rest(300).tap([50, 30]).rest(400);
      fingers.down([40, 10], [55, 11]).move(1, 30, 500).up().rest(300);
      fingers.down([30, 25], [45, 22], [60, 25]).move(25, 0, 300).up().rest(300);
    }
  },
  touchscreen(recorder) {
    const fingers = recorder.add(virtualDevices.touchscreen);
    for (let round = 0; round < 20; round++) {
      fingers
        .down(...Array.from({ length: 1 + (round % 4) }, (_, index) => [40 + 30 * index, 40]))
        .move(100, 80, 800)
        .up()
        .rest(200);
    }
  },
  pen(recorder) {
    const pen = recorder.add(virtualDevices.tablet);
    for (let round = 0; round < 5; round++) {
      pen.enter(20, 20).move(10, 5, 100);
      for (let step = 0; step < 160; step++) {
        pen.at(30 + step / 2, 50 + wave(step, 80, 200) / 10, {
          ABS_PRESSURE: 400 + wave(step, 50, 200),
          ABS_TILT_X: wave(step, 99, 20),
        });
      }
      pen.press(0).move(5, 5, 50).leave();
    }
  },
};

export function saveWorkload(name, file) {
  const recorder = new Recorder();
  WORKLOADS[name](recorder);
  return recorder.save(file);
}
