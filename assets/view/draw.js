// Draws on canvases.
export const COLOURS = {
  finger: '#1f66d0',
  pen: '#1f66d0',
  pointer: '#1f66d0',
  hover: '#8793a5',
  'no touch': '#8793a5',
  thumb: '#c77700',
  palm: '#cc2f4a',
};
export const TEXT_COLOUR = '#566070';
/** In pixels: the distance of the thresholds' labels from the chart, and their spacing. */
const LABEL_GAP = 12;
const LABEL_HEIGHT = 13;

/** Clears a canvas, scales it to the resolution of the screen, and returns its context and size. */
export function surfaceOf(canvas) {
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

export function line(context, colour, points, size, toCanvas) {
  context.beginPath();
  for (let at = 0; at < points.length; at += size) context.lineTo(...toCanvas(points, at));
  if (points.length === size) context.lineTo(...toCanvas(points, 0).map((value) => value + 0.1));
  context.strokeStyle = colour;
  context.stroke();
}

export function dot(context, colour, [x, y], radius = 4) {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
  context.fillStyle = colour;
  context.fill();
}

/** Draws the two axes, and returns a function that converts chart values to canvas coordinates. */
export function chart({ context, width, height }, [left, right], top, xUnit, margin = 10) {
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

/**
 * Draws a label in the margin next to each line. Labels are moved apart where their lines are close together.
 */
export function labelLines(context, labels, [right, bottom]) {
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
