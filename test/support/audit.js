// Checks a backend's events against the invariants that must hold for any input.

const CAPABILITY_OF_FAMILY = [
  'keyboard',
  'pointer',
  'touch',
  'gesture',
  'tablet-tool',
  'tablet-pad',
  'switch',
];

/**
 * Returns the span (a press, touch, gesture or proximity) that an event belongs to, and whether the event
 * begins it (`'begin'`), ends it (`'end'`) or needs it to be open (`'continue'`).
 */
function spanOf(event, nameOfTool) {
  const { type } = event;
  const edge = (begins) => (begins ? 'begin' : 'end');
  if ('pressed' in event) return [`${type} ${event.key ?? event.button}`, edge(event.pressed)];
  if ('seatSlot' in event) {
    return [`touch ${event.slot}`, type === 'touch-motion' ? 'continue' : edge(type === 'touch-down')];
  }
  if (type.startsWith('gesture')) {
    return [type.split('-')[1], type.endsWith('update') ? 'continue' : edge(type.endsWith('begin'))];
  }
  if (type === 'tablet-tool-tip') return [`tip ${nameOfTool(event.tool)}`, edge(event.tipDown)];
  if (!('tool' in event)) return [];
  return [`tool ${nameOfTool(event.tool)}`, type.endsWith('axis') ? 'continue' : edge(event.inProximity)];
}

export class Audit {
  violations = [];
  /** For each present device, the spans that it has begun and not ended. */
  open = new Map();
  #tools = [];
  /** For each seat and code, how many presses have not been released. */
  #seatCounts = new Map();

  constructor(input) {
    input.on('event', (event) => this.#check(event));
  }

  /** Returns a message for each device that still has something down, unless `isExempt` accepts it. */
  held(isExempt = () => false) {
    const holding = [...this.open].filter(([device, spans]) => spans.size > 0 && !isExempt(device));
    return holding.map(([device, spans]) => `${[...spans]} is stuck on ${device.name}`);
  }

  #check(event) {
    const { device, type } = event;
    const report = (what) => this.violations.push(`${type} on ${device.name}: ${what}`);
    if (type === 'device-added') return void this.open.set(device, new Set());
    const spans = this.open.get(device);
    if (!spans) return void report('the device is not present');
    if (type === 'device-removed') {
      if (spans.size > 0) report(`${[...spans]} never ended`);
      return void this.open.delete(device);
    }

    const capability = CAPABILITY_OF_FAMILY.find((family) => type.startsWith(family));
    if (!device.capabilities.includes(capability)) report('the device lacks the capability');
    for (const field in event) {
      if (typeof event[field] === 'number' && !Number.isFinite(event[field])) {
        report(`${field} is ${event[field]}`);
      }
    }
    if ('seatCount' in event) {
      const count = this.#countPress(event);
      if (event.seatCount !== count) report(`seatCount is ${event.seatCount} instead of ${count}`);
    }
    const [span, step] = spanOf(event, (tool) => this.#numberOf(tool));
    if (!span) return;
    const mustBeOpen = step !== 'begin';
    if (spans.has(span) !== mustBeOpen) report(`${span} cannot ${step} now`);
    if (step === 'begin') spans.add(span);
    if (step === 'end') spans.delete(span);
  }

  #countPress({ device, key, button, pressed }) {
    const name = `${device.physicalSeat} ${device.logicalSeat} ${key ?? button}`;
    const count = (this.#seatCounts.get(name) ?? 0) + (pressed ? 1 : -1);
    this.#seatCounts.set(name, count);
    return count;
  }

  #numberOf(tool) {
    if (!this.#tools.includes(tool)) this.#tools.push(tool);
    return this.#tools.indexOf(tool);
  }
}
