// The timeline. Its lanes show what the kernel sent, what the engine ignored, and the events that came out.
import { byId, data, seek } from './data.js';
import { COLOURS, surfaceOf, TEXT_COLOUR } from './draw.js';
import { kernelDevices } from './kernel.js';
import { styleOf } from './notes.js';

const LANES = {
  motion: /^POINTER_MOTION/,
  buttons: /BUTTON|KEY|SWITCH/,
  scroll: /SCROLL/,
  gestures: /GESTURE/,
  touch: /^TOUCH/,
  tablet: /^TABLET/,
};
/** In pixels. */
const LANE_LABEL_WIDTH = 90;
const LANE_HEIGHT = 18;
const MIN_TEXT_WIDTH = 40;
/** With more devices than this, they share one lane. */
const MAX_KERNEL_LANES = 3;

function kernelLanes() {
  const active = kernelDevices.filter(({ times }) => times.length > 0);
  const lane = (name, times) => ({ name, colour: '#8793a5', starts: times, ends: times });
  if (active.length > 1 && active.length <= MAX_KERNEL_LANES) {
    return active.map(({ sysname, times }) => lane(`kernel ${sysname}`, times));
  }
  return [
    lane(
      'kernel',
      active.flatMap(({ times }) => times),
    ),
  ];
}

function eventLanes() {
  const lanes = Object.entries(LANES).flatMap(([name, pattern]) => {
    const rows = data.rows.filter((row) => pattern.test(row[2]));
    const [starts, ends] = [rows.map((row) => row[0]), rows.map((row) => row[5])];
    return rows.length > 0 ? { name, colour: COLOURS.finger, starts, ends } : [];
  });
  return lanes.length > 0 ? lanes : [{ name: 'events', text: 'none' }];
}

/** A period in which a device is off would cover the other notes, so it has a lane of its own. */
function noteLanes() {
  const laneOf = ({ what }) =>
    ({ device: 'off', info: 'messages', warning: 'messages', error: 'messages' })[what] ?? 'ignored';
  const lanes = ['ignored', 'off', 'messages'].map((name) => ({
    name,
    notes: data.notes.filter((note) => laneOf(note) === name),
  }));
  return lanes.filter(({ notes }) => notes.length > 0);
}

function paintMarks(context, { colour, starts, ends }, xOf) {
  context.fillStyle = colour;
  let paintedTo = -1;
  starts.forEach((start, index) => {
    const [left, right] = [Math.round(xOf(start)), Math.round(xOf(ends[index])) + 2];
    if (right !== paintedTo) context.fillRect(left, 4, right - left, LANE_HEIGHT - 8);
    paintedTo = right;
  });
}

/** Each reason is written from the start of its bar, as far as the next bar allows. */
function paintNotes(context, notes, xOf) {
  for (const note of notes) {
    context.fillStyle = styleOf(note).colour;
    context.fillRect(xOf(note.start), 1, xOf(note.end) - xOf(note.start) + 2, LANE_HEIGHT - 2);
    context.fillStyle = TEXT_COLOUR;
    context.fillRect(xOf(note.start), 1, 2, LANE_HEIGHT - 2);
  }
  context.fillStyle = '#1d2430';
  notes.forEach(({ start, reason }, index) => {
    const left = xOf(start) + 6;
    const room = xOf(notes.at(index + 1)?.start ?? data.duration) - left - 4;
    if (room < MIN_TEXT_WIDTH) return;
    let text = reason;
    while (context.measureText(text).width > room) text = `${text.slice(0, -2)}…`;
    context.fillText(text, left, LANE_HEIGHT - 5);
  });
}

/** Returns the function that paints the timeline. */
export function addTimeline() {
  const canvas = byId('timeline');
  const lanes = [...kernelLanes(), ...noteLanes(), ...eventLanes()];
  const msPerPixel = () => data.duration / (canvas.clientWidth - LANE_LABEL_WIDTH - 2);
  const timeAt = ({ offsetX }) => (offsetX - LANE_LABEL_WIDTH) * msPerPixel();
  canvas.style.height = `${lanes.length * LANE_HEIGHT}px`;
  canvas.onclick = (event) => seek(timeAt(event));
  canvas.onmousemove = (event) => {
    const [time, margin] = [timeAt(event), 3 * msPerPixel()];
    const { notes = [] } = lanes[Math.floor(event.offsetY / LANE_HEIGHT)] ?? {};
    canvas.title =
      notes.findLast(({ start, end }) => start - margin <= time && time <= end + margin)?.reason ?? '';
  };
  return (from, to) => {
    const { context, height } = surfaceOf(canvas);
    const scale = msPerPixel();
    const xOf = (time) => LANE_LABEL_WIDTH + time / scale;
    context.fillStyle = '#eef3fc';
    context.fillRect(xOf(from), 0, xOf(to) - xOf(from), height);
    context.save();
    for (const lane of lanes) {
      context.fillStyle = TEXT_COLOUR;
      context.fillText(lane.name, 0, LANE_HEIGHT - 5);
      if (lane.text) context.fillText(lane.text, LANE_LABEL_WIDTH + 6, LANE_HEIGHT - 5);
      else if (lane.notes) paintNotes(context, lane.notes, xOf);
      else paintMarks(context, lane, xOf);
      context.translate(0, LANE_HEIGHT);
    }
    context.restore();
    context.fillStyle = COLOURS.palm;
    context.fillRect(xOf(to), 0, 2, height);
  };
}
