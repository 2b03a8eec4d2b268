// Writes assets/demo.yml, the recording that "evseat demo" plays where no device can be read.
import { virtualDevices } from '../dist/index.js';
import { Recorder } from '../test/support/recorder.js';

const recorder = new Recorder();
const [pad, mouse, keys] = ['touchpad', 'mouse', 'keyboard'].map((kind) =>
  recorder.add({ ...virtualDevices[kind], name: `Demo ${kind}` }),
);
mouse.rest(200).move(4, 1, 5).click('BTN_LEFT').turn({ REL_WHEEL: -1 });
pad.rest(300).down([30, 30]).move(12, -4, 80).up().rest(400).tap([50, 30]).rest(400);
pad
  .down([40, 20], [55, 20])
  .move(0, 12, 80)
  .up()
  .rest(300)
  .down([30, 30], [45, 28], [60, 30])
  .move(20, 0, 80)
  .up();
keys.rest(300).click('KEY_VOLUMEUP');
recorder.save(new URL('../assets/demo.yml', import.meta.url));
