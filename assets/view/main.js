// Builds the page of `evseat view`, and paints it for the time of the scrubber.
import { addPointerCharts } from './charts.js';
import { byId, data, seconds, seek } from './data.js';
import { addDevices } from './devices.js';
import { listRows } from './events.js';
import { addKernelEvents } from './kernel.js';
import { addNotes } from './notes.js';
import { addTimeline } from './timeline.js';

const scrubber = byId('scrubber');
const painters = [
  ...addDevices(),
  ...addPointerCharts(),
  ...addNotes(),
  addTimeline(),
  addKernelEvents(),
  listRows,
];

function paint() {
  const to = scrubber.valueAsNumber;
  const from = Math.max(0, to - Number(byId('window').value));
  byId('time').textContent = `${seconds(to)} of ${seconds(data.duration)} s`;
  for (const painter of painters) painter(from, to);
}

function togglePlaying() {
  const button = byId('play');
  button.textContent = button.textContent === 'Play' ? 'Pause' : 'Play';
  const start = performance.now() - (scrubber.valueAsNumber % data.duration);
  const step = () => {
    if (button.textContent === 'Play') return;
    seek(performance.now() - start);
    if (scrubber.valueAsNumber < data.duration) requestAnimationFrame(step);
    else button.textContent = 'Play';
  };
  step();
}

document.title = data.title;
byId('title').textContent = data.title;
byId('window').value = data.duration > 30_000 ? '10000' : 'Infinity';
byId('window').onchange = paint;
scrubber.oninput = paint;
window.onresize = paint;
byId('play').onclick = togglePlaying;
Object.assign(scrubber, { max: data.duration, disabled: false });
seek(data.duration);
