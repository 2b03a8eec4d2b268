// Draws the data that `evseat view` embeds. Text from the recording goes into the page only through
// textContent.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const COLOURS = { finger: '#1f66d0', pen: '#1f66d0', hover: '#a9b3c2', thumb: '#c77700', palm: '#cc2f4a' };
const INK = '#566070';
const LANES = {
  motion: /MOTION$|ABSOLUTE/,
  buttons: /BUTTON|KEY|SWITCH/,
  scroll: /SCROLL/,
  gestures: /GESTURE/,
  touch: /^TOUCH/,
  tablet: /^TABLET/,
};
const LANE_LABELS = 70;
/** In pixels: the margin for the labels of thresholds, their distance from the chart, and from each other. */
const LABELS_WIDTH = 80;
const LABEL_GAP = 12;
const LABEL_HEIGHT = 13;
const ROWS_SHOWN = 14;
const scrubber = byId('scrubber');
const painters = [];

function element(parent, tag, text = '') {
  return parent.appendChild(Object.assign(document.createElement(tag), { textContent: text }));
}

function surfaceOf(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  const pen = canvas.getContext('2d');
  pen.scale(devicePixelRatio, devicePixelRatio);
  Object.assign(pen, {
    font: '11px system-ui, sans-serif',
    lineJoin: 'round',
    lineCap: 'round',
    fillStyle: INK,
  });
  return { pen, width, height };
}

function panel(title, paint) {
  const section = element(byId('panels'), 'section');
  element(section, 'h2', title);
  const canvas = Object.assign(element(section, 'canvas'), { role: 'img', ariaLabel: title });
  const note = element(section, 'p');
  painters.push((from, to) => paint(surfaceOf(canvas), from, to, note));
  return section;
}

/** The part of a list of points, each `size` numbers that start with a time, that lies between two times. */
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

function line(pen, colour, points, size, place) {
  pen.beginPath();
  for (let at = 0; at < points.length; at += size) pen.lineTo(...place(points, at));
  if (points.length === size) pen.lineTo(...place(points, 0).map((value) => value + 0.1));
  pen.strokeStyle = colour;
  pen.stroke();
}

function dot(pen, colour, [x, y]) {
  pen.beginPath();
  pen.arc(x, y, 4, 0, 2 * Math.PI);
  pen.fillStyle = colour;
  pen.fill();
}

function largest(points, size, offset, sign = 1) {
  let most = -Infinity;
  for (let at = offset; at < points.length; at += size) most = Math.max(most, sign * points[at]);
  return sign * most;
}

const visible = ({ strokes }, from, to) =>
  strokes.filter(({ points }) => points[0] <= to && points.at(-4) >= from);

/** Draws the two axes, and returns the function that places a value. */
function chart({ pen, width, height }, [left, right], top, xUnit, margin = 10) {
  const place = (x, y) => [
    40 + ((x - left) / (right - left || 1)) * (width - 40 - margin),
    10 + (1 - y / top) * (height - 30),
  ];
  line(pen, '#d5dae2', [left, top, left, 0, right, 0], 2, (points, at) => place(points[at], points[at + 1]));
  pen.textAlign = 'right';
  for (const y of [0, top / 2, top]) pen.fillText(Number(y.toPrecision(3)), 35, place(left, y)[1] + 4);
  pen.fillText(`${Number(right.toFixed(1))} ${xUnit}`, width - margin, height - 5);
  pen.textAlign = 'left';
  pen.fillText(Number(left.toFixed(1)), 40, height - 5);
  return place;
}

function pathsPanel(device) {
  const section = panel(
    `${device.name} (${device.sysname}), ${Math.round(device.width)} × ${Math.round(device.height)} ${device.unit}`,
    ({ pen, width, height }, from, to, note) => {
      const scale = Math.min((width - 10) / device.width, (height - 10) / device.height);
      const left = (width - device.width * scale) / 2;
      const place = (points, at) => [left + points[at + 1] * scale, 5 + points[at + 2] * scale];
      pen.strokeStyle = INK;
      pen.strokeRect(left, 5, device.width * scale, device.height * scale);
      const strokes = visible(device, from, to);
      for (const { kind, points } of strokes) {
        const part = between(points, 4, from, to);
        pen.lineWidth = kind === 'hover' ? 1 : 2.5;
        line(pen, COLOURS[kind], part, 4, place);
        if (part.length > 0 && kind !== 'hover') dot(pen, COLOURS[kind], place(part, part.length - 4));
      }
      const ignored = strokes.findLast((stroke) => stroke.reason && stroke.kind !== 'hover');
      // Every finger hovers as it lands, which is news only if none got any further.
      const shown = strokes.every(({ kind }) => kind === 'hover') ? strokes.at(-1) : ignored;
      note.textContent = shown?.reason ? `The latest ${shown.kind}: ${shown.reason}.` : '';
    },
  );
  const legend = element(section, 'p');
  for (const kind of new Set(device.strokes.map((stroke) => stroke.kind))) {
    Object.assign(element(legend, 'span', `● ${kind}`), { className: 'key' }).style.color = COLOURS[kind];
  }
}

function pressurePanel(device) {
  const top = device.strokes.reduce((most, { points }) => Math.max(most, largest(points, 4, 3)), 0);
  if (top <= 0) return;
  panel(`Pressure on ${device.sysname}`, (surface, from, to) => {
    const { pen } = surface;
    const place = chart(
      surface,
      [from / 1000, to / 1000],
      Math.max(top, ...Object.values(device.thresholds)),
      's',
      LABELS_WIDTH,
    );
    for (const { kind, points } of visible(device, from, to)) {
      line(pen, COLOURS[kind], between(points, 4, from, to), 4, (part, at) =>
        place(part[at] / 1000, part[at + 3]),
      );
    }
    const thresholds = Object.entries(device.thresholds);
    pen.setLineDash([4, 4]);
    for (const [, value] of thresholds) {
      line(pen, INK, [from, to], 1, (times, at) => place(times[at] / 1000, value));
    }
    const labels = thresholds.map(([name, value]) => ({ text: `${name} ${value}`, y: place(0, value)[1] }));
    labelLines(pen, labels, place(to / 1000, 0));
  });
}

/** Writes labels in the margin beside their lines, moved apart where those are close. */
function labelLines(pen, labels, [right, bottom]) {
  const sorted = labels.toSorted((a, b) => b.y - a.y);
  let lowest = bottom - LABEL_HEIGHT / 2;
  pen.setLineDash([]);
  sorted.forEach(({ text, y }, index) => {
    const roomForTheRest = (sorted.length - index - 0.5) * LABEL_HEIGHT;
    const middle = Math.min(lowest, Math.max(y, roomForTheRest));
    const pointer = [
      [right, y],
      [right + LABEL_GAP - 2, middle],
    ];
    line(pen, INK, pointer, 1, (points, at) => points[at]);
    pen.fillText(text, right + LABEL_GAP, middle + 4);
    lowest = middle - LABEL_HEIGHT;
  });
}

function curvePanel({ sysname, curve: { unit, points } }) {
  panel(`Acceleration of ${sysname}: pixels for each ${unit}, by speed`, (surface) => {
    const place = chart(surface, [0, points.at(-2)], Math.max(0.01, largest(points, 2, 1)), `${unit}/s`);
    surface.pen.lineWidth = 2;
    line(surface.pen, COLOURS.finger, points, 2, (_, at) => place(points[at], points[at + 1]));
  });
}

function pointerPanel() {
  const [left, top, right, bottom] = [-1, 1].flatMap((sign) =>
    [1, 2].map((offset) => largest(data.pointer, 3, offset, sign)),
  );
  panel(
    `Pointer, ${Math.round(right - left)} × ${Math.round(bottom - top)} pixels; dots are clicks`,
    ({ pen, width, height }, from, to) => {
      const scale = Math.min((width - 20) / (right - left || 1), (height - 20) / (bottom - top || 1));
      const place = (points, at) => [
        width / 2 + (points[at + 1] - (left + right) / 2) * scale,
        height / 2 + (points[at + 2] - (top + bottom) / 2) * scale,
      ];
      pen.lineWidth = 2;
      line(pen, COLOURS.finger, between(data.pointer, 3, from, to), 3, place);
      const clicks = between(data.clicks, 3, from, to);
      for (let at = 0; at < clicks.length; at += 3) dot(pen, '#1d2430', place(clicks, at));
    },
  );
}

const rowTimes = data.rows.map(([time]) => time);
const lanes = Object.entries(LANES)
  .map(([name, pattern]) => [name, data.rows.filter((row) => pattern.test(row[2])).map(([time]) => time)])
  .filter(([, times]) => times.length > 0);

function paintTimeline(from, to) {
  const { pen, width, height } = surfaceOf(byId('timeline'));
  const xOf = (time) => LANE_LABELS + (time / data.duration) * (width - LANE_LABELS - 2);
  const laneHeight = height / Math.max(lanes.length, 1);
  pen.fillStyle = '#dfeaff';
  pen.fillRect(xOf(from), 0, xOf(to) - xOf(from), height);
  pen.fillStyle = INK;
  lanes.forEach(([name, times], lane) => {
    pen.fillText(name, 0, (lane + 0.5) * laneHeight + 4);
    for (const x of new Set(times.map((time) => Math.round(xOf(time))))) {
      pen.fillRect(x, lane * laneHeight + 3, 2, laneHeight - 6);
    }
  });
  pen.fillStyle = COLOURS.palm;
  pen.fillRect(xOf(to), 0, 2, height);
}

function tenseOf(row, current) {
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
      className: tenseOf(first + index, current),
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
for (const device of data.devices.filter(({ strokes }) => strokes.length > 0)) {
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
  seek(((offsetX - LANE_LABELS) / (target.clientWidth - LANE_LABELS)) * data.duration);
scrubber.max = data.duration;
seek(data.duration);
