// Watches a backend for what must never happen, whatever the input.

const CAPABILITY_OF_FAMILY = [
  'keyboard',
  'pointer',
  'touch',
  'gesture',
  'tablet-tool',
  'tablet-pad',
  'switch',
];

/** What an event begins (`'begin'`), ends (`'end'`) or needs to have begun (`'go on'`). */
function spanOf(event, nameOfTool) {
  const { type } = event;
  const edge = (begins) => (begins ? 'begin' : 'end');
  if ('pressed' in event) return [`${type} ${event.key ?? event.button}`, edge(event.pressed)];
  if ('seatSlot' in event) {
    return [`touch ${event.slot}`, type === 'touch-motion' ? 'go on' : edge(type === 'touch-down')];
  }
  if (type.startsWith('gesture')) {
    return [type.split('-')[1], type.endsWith('update') ? 'go on' : edge(type.endsWith('begin'))];
  }
  if (type === 'tablet-tool-tip') return [`tip ${nameOfTool(event.tool)}`, edge(event.tipDown)];
  if (!('tool' in event)) return [];
  return [`tool ${nameOfTool(event.tool)}`, type.endsWith('axis') ? 'go on' : edge(event.inProximity)];
}

export class Audit {
  faults = [];
  /** For each device that is there, what it has begun and not ended. */
  open = new Map();
  #tools = [];

  constructor(input) {
    input.on('event', (event) => this.#check(event));
  }

  /** What is still down, in words. */
  held(excused = () => false) {
    const holding = [...this.open].filter(([device, spans]) => spans.size > 0 && !excused(device));
    return holding.map(([device, spans]) => `${[...spans]} is stuck on ${device.name}`);
  }

  #check(event) {
    const { device, type } = event;
    const fault = (what) => this.faults.push(`${type} on ${device.name}: ${what}`);
    if (type === 'device-added') return void this.open.set(device, new Set());
    const spans = this.open.get(device);
    if (!spans) return void fault('the device is not there');
    if (type === 'device-removed') {
      if (spans.size > 0) fault(`${[...spans]} never ended`);
      return void this.open.delete(device);
    }

    const capability = CAPABILITY_OF_FAMILY.find((family) => type.startsWith(family));
    if (!device.capabilities.includes(capability)) fault('the device lacks the capability');
    for (const field in event) {
      if (typeof event[field] === 'number' && !Number.isFinite(event[field])) {
        fault(`${field} is ${event[field]}`);
      }
    }
    if (event.seatCount > this.open.size || event.seatCount < Number(event.pressed)) {
      fault(`seatCount is ${event.seatCount}`);
    }
    const [span, step] = spanOf(event, (tool) => this.#numberOf(tool));
    if (!span) return;
    const mustBeOpen = step !== 'begin';
    if (spans.has(span) !== mustBeOpen) fault(`${span} cannot ${step} now`);
    if (step === 'begin') spans.add(span);
    if (step === 'end') spans.delete(span);
  }

  #numberOf(tool) {
    if (!this.#tools.includes(tool)) this.#tools.push(tool);
    return this.#tools.indexOf(tool);
  }
}
