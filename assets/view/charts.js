// The panels with a canvas: paths and zones, pressure, the pointer and acceleration.
import { between, byId, data, element, extreme } from './data.js';
import { chart, COLOURS, dot, labelLines, line, surfaceOf, TEXT_COLOUR } from './draw.js';

/** In pixels: the width of the margin for threshold labels. */
const LABELS_WIDTH = 80;
/** Palm and scroll zones are opaque, because each takes precedence over those that are painted before it. */
const ZONES = {
  palm: { label: 'palm zone', fill: '#fbe3e7' },
  scroll: { label: 'scroll zone', fill: '#dcf2e3' },
  thumb: { label: 'thumb zone', fill: '#f0a83033' },
  button: { label: 'button', fill: '#00000000', stroke: '#8793a5' },
};

/** Adds a panel, and returns the function that paints it. */
function panel(parent, title, paint, addLegend = () => {}) {
  const section = element(parent, 'section');
  element(section, 'h2', title);
  const canvas = Object.assign(element(section, 'canvas'), { role: 'img', ariaLabel: title });
  addLegend(section);
  return (from, to) => paint(surfaceOf(canvas), from, to, section);
}

const visible = ({ segments }, from, to) =>
  segments.filter(({ points }) => points[0] <= to && points.at(-4) >= from);

/** Returns the left, top, right and bottom of what must be shown, since touches can be outside a device. */
function boundsOf({ segments, width, height }) {
  const reach = (offset, sign, edge) =>
    sign *
    segments.reduce((most, { points }) => Math.max(most, sign * extreme(points, 4, offset, sign)), edge);
  return [reach(1, -1, 0), reach(2, -1, 0), reach(1, 1, width), reach(2, 1, height)];
}

function paintZone(context, zone, place, scale) {
  const { fill, stroke } = ZONES[zone.kind];
  const [[left, top], [right, bottom]] = [place(zone.left, zone.top), place(zone.right, zone.bottom)];
  const middle = [(left + right) / 2, (top + bottom) / 2];
  context.beginPath();
  context.rect(left, top, right - left, bottom - top);
  if (zone.innerRadius) context.arc(...middle, zone.innerRadius * scale, 0, 2 * Math.PI);
  context.fillStyle = fill;
  context.fill('evenodd');
  if (!stroke) return;
  Object.assign(context, { strokeStyle: stroke, fillStyle: TEXT_COLOUR, textAlign: 'center' });
  context.stroke();
  context.fillText(zone.button, middle[0], middle[1] + 4);
}

function pathsLegend(device, section) {
  const legend = element(section, 'p');
  for (const kind of new Set(device.segments.map((segment) => segment.kind))) {
    element(legend, 'span', `● ${kind}`, 'key').style.color = COLOURS[kind];
  }
  for (const kind of new Set(device.layouts.flatMap(({ zones }) => zones.map((zone) => zone.kind)))) {
    const { label, fill, stroke = fill } = ZONES[kind];
    element(legend, 'span', label, 'key zone').style.cssText = `--fill: ${fill}; --stroke: ${stroke}`;
  }
  element(section, 'p', '', 'reason');
}

function pathsPanel(device) {
  const [left, top, right, bottom] = boundsOf(device);
  const paint = ({ context, width, height }, from, to, section) => {
    const scale = Math.min((width - 10) / (right - left), (height - 10) / (bottom - top));
    const place = (x, y) => [width / 2 + (x - (left + right) / 2) * scale, 5 + (y - top) * scale];
    const toCanvas = (points, at) => place(points[at + 1], points[at + 2]);
    const layout = device.layouts.findLast(({ time }) => time <= to);
    for (const zone of layout?.zones ?? []) paintZone(context, zone, place, scale);
    context.strokeStyle = TEXT_COLOUR;
    context.strokeRect(...place(0, 0), device.width * scale, device.height * scale);
    const segments = visible(device, from, to);
    for (const { kind, points } of segments) {
      const part = between(points, 4, from, to);
      const isFaint = COLOURS[kind] === COLOURS.hover;
      context.lineWidth = isFaint ? 1.25 : 2.5;
      line(context, COLOURS[kind], part, 4, toCanvas);
      if (part.length > 0) dot(context, COLOURS[kind], toCanvas(part, part.length - 4), isFaint ? 2 : 4);
    }
    const current = segments.findLast(({ reason, points }) => reason && points.at(-4) >= to);
    section.querySelector('.reason').textContent = current
      ? `At this time (${current.kind}): ${current.reason}.`
      : '';
  };
  const size = `${Math.round(device.width)} × ${Math.round(device.height)} ${device.unit}`;
  const title = `${device.name} (${device.sysname}), ${size}`;
  return panel(byId('devices'), title, paint, (section) => pathsLegend(device, section));
}

function pressurePanel(device) {
  const top = device.segments.reduce((most, { points }) => Math.max(most, extreme(points, 4, 3)), 0);
  if (top <= 0) return [];
  return panel(byId('devices'), `${device.level} on ${device.sysname}`, (surface, from, to) => {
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

function curvePanel({ sysname, curve: { unit, points } }) {
  return panel(
    byId('pointer'),
    `Acceleration of ${sysname}: pixels for each ${unit}, by speed`,
    (surface) => {
      const toCanvas = chart(surface, [0, points.at(-2)], Math.max(0.01, extreme(points, 2, 1)), `${unit}/s`);
      surface.context.lineWidth = 2;
      line(surface.context, COLOURS.finger, points, 2, (_, at) => toCanvas(points[at], points[at + 1]));
    },
  );
}

function pointerPanel() {
  const [left, top, right, bottom] = [-1, 1].flatMap((sign) =>
    [1, 2].map((offset) => extreme(data.pointer, 3, offset, sign)),
  );
  return panel(
    byId('pointer'),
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

/** Adds the paths and the pressure of a device, if it has any, and returns the functions that paint them. */
export const addChartsOf = (sysname) =>
  data.devices
    .filter((device) => device.sysname === sysname && device.segments.length + device.layouts.length > 0)
    .flatMap((device) => [pathsPanel(device), pressurePanel(device)].flat());

/** Adds the pointer's path and the acceleration curves, and returns the functions that paint them. */
export const addPointerCharts = () => [
  ...(data.pointer.length > 0 ? [pointerPanel()] : []),
  ...data.devices.filter(({ curve }) => curve).map(curvePanel),
];
