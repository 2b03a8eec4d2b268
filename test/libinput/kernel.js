// Filters a device's events as the kernel's input core does. A generator can therefore report a device's
// whole state in every frame, and the result is still valid evdev protocol.

export class Kernel {
  #axes;
  #codes;
  #values = new Map();
  /** The slot that the generator has selected, and the one that was last reported. */
  #slot = 0;
  #reportedSlot = 0;

  constructor({ codes = [], axes = {} }) {
    this.#axes = axes;
    this.#codes = new Set([...codes, ...Object.keys(axes), 'SYN_MT_REPORT']);
  }

  /** Takes a frame as `[name, value]` pairs. Drops codes that the device lacks, and unchanged values. */
  filter(events) {
    return events.flatMap(([name, value]) =>
      this.#codes.has(name) ? this.#filterEvent(name, this.#clamp(name, Math.round(value) || 0)) : [],
    );
  }

  #clamp(name, value) {
    const axis = this.#axes[name];
    if (!axis || name === 'ABS_MT_TRACKING_ID' || name === 'ABS_MISC') return value;
    return Math.min(Math.max(value, axis.min ?? 0), axis.max);
  }

  #filterEvent(name, value) {
    const event = [name, value];
    if (name.startsWith('ABS_MT_')) {
      return this.#codes.has('ABS_MT_SLOT') ? this.#filterSlotted(event) : [event];
    }
    if (name.startsWith('REL_')) return value === 0 ? [] : [event];
    if (name.startsWith('MSC_') || name.startsWith('SYN_')) return [event];
    const isAutorepeat = name.startsWith('KEY_') && value === 2;
    if (isAutorepeat) return this.#values.get(name) ? [event] : [];
    return this.#update(name, value, 0) ? [event] : [];
  }

  #filterSlotted([name, value]) {
    if (name === 'ABS_MT_SLOT') {
      this.#slot = value;
      return [];
    }
    if (!this.#update(`${name} ${this.#slot}`, value, name === 'ABS_MT_TRACKING_ID' ? -1 : 0)) return [];
    const selection = this.#slot === this.#reportedSlot ? [] : [['ABS_MT_SLOT', this.#slot]];
    this.#reportedSlot = this.#slot;
    return [...selection, [name, value]];
  }

  /** Stores a value, and returns whether it has changed. */
  #update(key, value, initialValue) {
    const previous = this.#values.get(key) ?? initialValue;
    this.#values.set(key, value);
    return value !== previous;
  }
}
