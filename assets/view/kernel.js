// Unpacks and lists the kernel's events. src/tools/view/kernel-events.ts describes their format.
import { byId, countUntil, data, element, scrollToRow, seconds, seek } from './data.js';

const FRAMES_BEFORE = 7;
const FRAMES_AFTER = 5;

async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  const words = new Int32Array(await new Response(stream).arrayBuffer());
  const [times, offsets, previous] = [[], [], []];
  for (let at = 0; at < words.length;) {
    times.push((times.at(-1) ?? 0) + words[at]);
    offsets.push(at);
    const end = at + 2 + 2 * words[at + 1];
    for (at += 2; at < end; at += 2) {
      words[at + 1] += previous[words[at]] ?? 0;
      previous[words[at]] = words[at + 1];
    }
  }
  return { words, times, offsets };
}

/** For each device: its `sysname`, and each frame's time in ms and its offset in `words`. */
export const kernelDevices = await Promise.all(
  data.summaries.map(async ({ sysname }, index) => ({
    sysname,
    ...(await unpack(data.kernel.frames[index])),
  })),
);

/** Returns the frames of all devices that are nearest to a time: those up to it, and those after it. */
function framesAround(time) {
  const frames = kernelDevices
    .flatMap((device) => {
      const count = countUntil(device.times, time);
      const first = Math.max(0, count - FRAMES_BEFORE - FRAMES_AFTER);
      const times = device.times.slice(first, count + FRAMES_BEFORE + FRAMES_AFTER);
      return times.map((frameTime, index) => ({
        device,
        time: frameTime,
        at: device.offsets[first + index],
      }));
    })
    .sort((a, b) => a.time - b.time);
  return [frames.filter((frame) => frame.time <= time), frames.filter((frame) => frame.time > time)];
}

function textOf({ device: { words }, at }) {
  const events = Array.from({ length: words[at + 1] }, (_, index) => {
    const name = data.kernel.names[words[at + 2 + 2 * index]];
    // A line may break only between two events.
    return (name.endsWith(' ***') ? name : `${name} ${words[at + 3 + 2 * index]}`).replace(' ', '\u00a0');
  });
  return events.join('  ') || '(an empty frame)';
}

function listFrames(from, to) {
  const [before, after] = framesAround(to);
  const shownAfter = after.slice(0, FRAMES_AFTER + Math.max(0, FRAMES_BEFORE - before.length));
  const shown = [...before.slice(shownAfter.length - FRAMES_BEFORE - FRAMES_AFTER), ...shownAfter];
  byId('frames').replaceChildren(shown.length > 0 ? '' : 'The kernel sent nothing.');
  for (const frame of shown) {
    const text = `${seconds(frame.time).padStart(8)}  ${frame.device.sysname.padEnd(8)}${textOf(frame)}`;
    const row = element(byId('frames'), 'div', text, frame.time > to ? 'later' : '');
    row.classList.toggle('current', frame === before.at(-1));
    row.onclick = () => seek(frame.time);
  }
  scrollToRow(byId('frames').querySelector('.current'));
}

/** Returns the function that updates the list. */
export function addKernelEvents() {
  const now = () => byId('scrubber').valueAsNumber;
  byId('previous').onclick = () => seek(framesAround(now() - 1)[0].at(-1)?.time ?? 0);
  byId('next').onclick = () => seek(framesAround(now())[1].at(0)?.time ?? data.duration);
  const { thinning } = data.kernel;
  if (thinning > 1) {
    const text = `The recording is long. Of the frames that have only motion, the page has one in ${thinning}.`;
    element(byId('frames').parentElement, 'p', text);
  }
  return listFrames;
}
