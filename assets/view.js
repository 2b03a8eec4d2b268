// Draws the page of `evseat view` from the data that is embedded in it. Text from the recording is untrusted,
// so it is added to the page only through textContent.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const COLOURS = { finger: '#1f66d0', pen: '#1f66d0', hover: '#a9b3c2', thumb: '#c77700', palm: '#cc2f4a' };
const TEXT_COLOUR = '#566070';
const LANES = {
  motion: /MOTION$|ABSOLUTE/,
  buttons: /BUTTON|KEY|SWITCH/,
  scroll: /SCROLL/,
  gestures: /GESTURE/,
  touch: /^TOUCH/,
  tablet: /^TABLET/,
};
const LANE_LABEL_WIDTH = 70;
/**
 * In pixels: the width of the margin for threshold labels, their distance from the chart, and their spacing.
 */
const LABELS_WIDTH = 80;
const LABEL_GAP = 12;
const LABEL_HEIGHT = 13;
const ROWS_SHOWN = 14;
const scrubber = byId('scrubber');
const painters = [];

function element(parent, tag, text = '') {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text }));
}

/** Clears a canvas, scales it to the resolution of the screen, and returns its context and size. */
function surfaceOf(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const context = canvas.getContext('2d');
  context.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(context, {
    font: '11px system-ui, sans-serif',
    lineJoin: 'round',
    lineCap: 'round',
    fillStyle: TEXT_COLOUR,
  });
  return { context, width, height };
}

function panel(title, paint) {
  const section = element(byId('panels'), 'section');
  element(section, 'h2', title);
  const canvas = Object.assign(element(section, 'canvas'), { role: 'img', ariaLabel: title });
  const note = element(section, 'p');
  painters.push((from, to) => paint(surfaceOf(canvas), from, to, note));
  return section;
}

/**
 * Returns the points between two times. `points` is a flat list in which each point is `size` numbers, time
 * first.
 */
function between(points, size, from, to) {
  const firstAfter = (time) => {
    let [low, high] = [0, points.length / size];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (points[middle * size] > time) high = middle;
      else low = middle + 1;
    }
    return low * size;
  };
  return points.slice(firstAfter(from - 1), firstAfter(to));
}

function line(context, colour, points, size, toCanvas) {
  context.beginPath();
  for (let at = 0; at < points.length; at += size) context.lineTo(...toCanvas(points, at));
  if (points.length === size) context.lineTo(...toCanvas(points, 0).map((value) => value + 0.1));
  context.strokeStyle = colour;
  context.stroke();
}

function dot(context, colour, [x, y]) {
  context.beginPath();
  context.arc(x, y, 4, 0, 2 * Math.PI);
  context.fillStyle = colour;
  context.fill();
}

/** Returns the largest value at `offset` in any point or, if `sign` is -1, the smallest. */
function extreme(points, size, offset, sign = 1) {
  let most = -Infinity;
  for (let at = offset; at < points.length; at += size) most = Math.max(most, sign * points[at]);
  return sign * most;
}

const visible = ({ segments }, from, to) =>
  segments.filter(({ points }) => points[0] <= to && points.at(-4) >= from);

/** Draws the two axes, and returns a function that converts chart values to canvas coordinates. */
function chart({ context, width, height }, [left, right], top, xUnit, margin = 10) {
  const toCanvas = (x, y) => [
    40 + ((x - left) / (right - left || 1)) * (width - 40 - margin),
    10 + (1 - y / top) * (height - 30),
  ];
  line(context, '#d5dae2', [left, top, left, 0, right, 0], 2, (points, at) =>
    toCanvas(points[at], points[at + 1]),
  );
  context.textAlign = 'right';
  for (const y of [0, top / 2, top]) context.fillText(Number(y.toPrecision(3)), 35, toCanvas(left, y)[1] + 4);
  context.fillText(`${Number(right.toFixed(1))} ${xUnit}`, width - margin, height - 5);
  context.textAlign = 'left';
  context.fillText(Number(left.toFixed(1)), 40, height - 5);
  return toCanvas;
}

function pathsPanel(device) {
  const section = panel(
    `${device.name} (${device.sysname}), ${Math.round(device.width)} × ${Math.round(device.height)} ${device.unit}`,
    ({ context, width, height }, from, to, note) => {
      const scale = Math.min((width - 10) / device.width, (height - 10) / device.height);
      const left = (width - device.width * scale) / 2;
      const toCanvas = (points, at) => [left + points[at + 1] * scale, 5 + points[at + 2] * scale];
      context.strokeStyle = TEXT_COLOUR;
      context.strokeRect(left, 5, device.width * scale, device.height * scale);
      const segments = visible(device, from, to);
      for (const { kind, points } of segments) {
        const part = between(points, 4, from, to);
        context.lineWidth = kind === 'hover' ? 1 : 2.5;
        line(context, COLOURS[kind], part, 4, toCanvas);
        if (part.length > 0 && kind !== 'hover') dot(context, COLOURS[kind], toCanvas(part, part.length - 4));
      }
      const ignored = segments.findLast((segment) => segment.reason && segment.kind !== 'hover');
      // Every finger hovers briefly when it is put down, so hovering is mentioned only if no touch did
      // anything else.
      const shown = segments.every(({ kind }) => kind === 'hover') ? segments.at(-1) : ignored;
      note.textContent = shown?.reason ? `The latest ${shown.kind}: ${shown.reason}.` : '';
    },
  );
  const legend = element(section, 'p');
  for (const kind of new Set(device.segments.map((segment) => segment.kind))) {
    Object.assign(element(legend, 'span', `● ${kind}`), { className: 'key' }).style.color = COLOURS[kind];
  }
}

function pressurePanel(device) {
  const top = device.segments.reduce((most, { points }) => Math.max(most, extreme(points, 4, 3)), 0);
  if (top <= 0) return;
  panel(`Pressure on ${device.sysname}`, (surface, from, to) => {
    const { context } = surface;
    const toCanvas = chart(
      surface,
      [from / 1000, to / 1000],
      Math.max(top, ...Object.values(device.thresholds)),
      's',
      LABELS_WIDTH,
    );
    for (const { kind, points } of visible(device, from, to)) {
      line(context, COLOURS[kind], between(points, 4, from, to), 4, (part, at) =>
        toCanvas(part[at] / 1000, part[at + 3]),
      );
    }
    const thresholds = Object.entries(device.thresholds);
    context.setLineDash([4, 4]);
    for (const [, value] of thresholds) {
      line(context, TEXT_COLOUR, [from, to], 1, (times, at) => toCanvas(times[at] / 1000, value));
    }
    const labels = thresholds.map(([name, value]) => ({
      text: `${name} ${value}`,
      y: toCanvas(0, value)[1],
    }));
    labelLines(context, labels, toCanvas(to / 1000, 0));
  });
}

/**
 * Draws a label in the margin next to each line. Labels are moved apart where their lines are close together.
 */
function labelLines(context, labels, [right, bottom]) {
  const sorted = labels.toSorted((a, b) => b.y - a.y);
  let lowest = bottom - LABEL_HEIGHT / 2;
  context.setLineDash([]);
  sorted.forEach(({ text, y }, index) => {
    const roomForTheRest = (sorted.length - index - 0.5) * LABEL_HEIGHT;
    const middle = Math.min(lowest, Math.max(y, roomForTheRest));
    const pointer = [
      [right, y],
      [right + LABEL_GAP - 2, middle],
    ];
    line(context, TEXT_COLOUR, pointer, 1, (points, at) => points[at]);
    context.fillText(text, right + LABEL_GAP, middle + 4);
    lowest = middle - LABEL_HEIGHT;
  });
}

function curvePanel({ sysname, curve: { unit, points } }) {
  panel(`Acceleration of ${sysname}: pixels for each ${unit}, by speed`, (surface) => {
    const toCanvas = chart(surface, [0, points.at(-2)], Math.max(0.01, extreme(points, 2, 1)), `${unit}/s`);
    surface.context.lineWidth = 2;
    line(surface.context, COLOURS.finger, points, 2, (_, at) => toCanvas(points[at], points[at + 1]));
  });
}

function pointerPanel() {
  const [left, top, right, bottom] = [-1, 1].flatMap((sign) =>
    [1, 2].map((offset) => extreme(data.pointer, 3, offset, sign)),
  );
  panel(
    `Pointer, ${Math.round(right - left)} × ${Math.round(bottom - top)} pixels; dots are clicks`,
    ({ context, width, height }, from, to) => {
      const scale = Math.min((width - 20) / (right - left || 1), (height - 20) / (bottom - top || 1));
      const toCanvas = (points, at) => [
        width / 2 + (points[at + 1] - (left + right) / 2) * scale,
        height / 2 + (points[at + 2] - (top + bottom) / 2) * scale,
      ];
      context.lineWidth = 2;
      line(context, COLOURS.finger, between(data.pointer, 3, from, to), 3, toCanvas);
      const clicks = between(data.clicks, 3, from, to);
      for (let at = 0; at < clicks.length; at += 3) dot(context, '#1d2430', toCanvas(clicks, at));
    },
  );
}

const rowTimes = data.rows.map(([time]) => time);
const lanes = Object.entries(LANES)
  .map(([name, pattern]) => [name, data.rows.filter((row) => pattern.test(row[2])).map(([time]) => time)])
  .filter(([, times]) => times.length > 0);

function paintTimeline(from, to) {
  const { context, width, height } = surfaceOf(byId('timeline'));
  const xOf = (time) => LANE_LABEL_WIDTH + (time / data.duration) * (width - LANE_LABEL_WIDTH - 2);
  const laneHeight = height / Math.max(lanes.length, 1);
  context.fillStyle = '#dfeaff';
  context.fillRect(xOf(from), 0, xOf(to) - xOf(from), height);
  context.fillStyle = TEXT_COLOUR;
  lanes.forEach(([name, times], lane) => {
    context.fillText(name, 0, (lane + 0.5) * laneHeight + 4);
    for (const x of new Set(times.map((time) => Math.round(xOf(time))))) {
      context.fillRect(x, lane * laneHeight + 3, 2, laneHeight - 6);
    }
  });
  context.fillStyle = COLOURS.palm;
  context.fillRect(xOf(to), 0, 2, height);
}

function rowClass(row, current) {
  if (row === current) return 'now';
  return row > current ? 'later' : '';
}

function listRows(to) {
  const current = between(rowTimes, 1, 0, to).length - 1;
  const first = Math.max(0, Math.min(current - ROWS_SHOWN + 4, data.rows.length - ROWS_SHOWN));
  byId('rows').replaceChildren();
  data.rows.slice(first, first + ROWS_SHOWN).forEach(([time, sysname, type, text, count], index) => {
    const row = element(
      byId('rows'),
      'div',
      `${(time / 1000).toFixed(3).padStart(8)}  ${sysname.padEnd(8)}${type.padEnd(26)}${(count > 1 ? `×${count}` : '').padEnd(6)}${text}`,
    );
    Object.assign(row, {
      className: rowClass(first + index, current),
      onclick: () => seek(time),
    });
  });
}

function paint() {
  const to = scrubber.valueAsNumber;
  const from = Math.max(0, to - Number(byId('window').value));
  byId('time').textContent = `${(to / 1000).toFixed(3)} of ${(data.duration / 1000).toFixed(3)} s`;
  for (const painter of painters) painter(from, to);
  paintTimeline(from, to);
  listRows(to);
}

function seek(time) {
  scrubber.value = time;
  paint();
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
for (const device of data.devices.filter(({ segments }) => segments.length > 0)) {
  pathsPanel(device);
  pressurePanel(device);
}
if (data.pointer.length > 0) pointerPanel();
for (const device of data.devices) if (device.curve) curvePanel(device);
for (const { sysname, name, explanation } of data.excluded) {
  element(element(byId('panels'), 'section'), 'p', `${name} (${sysname}) is left out: ${explanation}`);
}
byId('window').value = data.duration > 30_000 ? '10000' : 'Infinity';
byId('window').onchange = paint;
scrubber.oninput = paint;
window.onresize = paint;
byId('play').onclick = togglePlaying;
byId('timeline').onclick = ({ offsetX, target }) =>
  seek(((offsetX - LANE_LABEL_WIDTH) / (target.clientWidth - LANE_LABEL_WIDTH)) * data.duration);
scrubber.max = data.duration;
seek(data.duration);
