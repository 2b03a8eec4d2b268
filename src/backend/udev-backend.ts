import { MS, type Timer } from '../core/timers.js';
import { physicalSeatOf } from '../device/udev-properties.js';
import { startDiscovery, type Discovery, type Sighting } from '../sources/live/discovery.js';
import type { LiveNode, Place } from '../sources/live/live-node.js';
import { quoted } from '../text/printable.js';
import { LiveBackend, type LiveOptions } from './live-backend.js';

/** The options of `InputBackend.udev`. */
export interface UdevOptions extends LiveOptions {
  /** The physical seat: the session's, or else `seat0`, unless given. */
  readonly seat?: string;
}

/** Time for udev to finish with a device, and for its message to come if it is going to. */
const SCAN_DELAY = 250 * MS;

/** A change in any of these makes a device leave and come back as udev now describes it. */
const PLACEMENT = /^(ID_SEAT|WL_SEAT|WL_OUTPUT|LIBINPUT_(IGNORE_DEVICE|DEVICE_GROUP|CALIBRATION_MATRIX))$/;

const placementOf = ({ udev }: Place): string =>
  JSON.stringify(
    Object.entries(udev ?? {})
      .filter(([name]) => PLACEMENT.test(name))
      .sort(),
  );

/** udev's rules move the fuzz from the kernel into properties. A second run finds none, and loses them. */
function keepingFuzz(place: Place, before: Place): Place {
  const fuzz = Object.entries(before.udev ?? {}).filter(([name]) => name.startsWith('LIBINPUT_FUZZ_'));
  return { ...place, udev: place.udev && { ...Object.fromEntries(fuzz), ...place.udev } };
}

/** All devices of one physical seat, as they come and go. */
export class UdevBackend extends LiveBackend {
  /** The name of the physical seat. */
  readonly seat: string;
  readonly #discovery!: Discovery;
  readonly #nodes = new Map<string, LiveNode>();
  readonly #scanTimer: Timer = this.manager.timers.create(() => this.#update(this.#discovery.scan()));

  /** @internal */
  constructor(options: UdevOptions = {}) {
    super(options);
    this.seat = options.seat ?? options.session?.seat ?? 'seat0';
    try {
      if (typeof this.seat !== 'string' || this.seat === '') {
        throw new TypeError('a seat needs a name, such as seat0');
      }
      this.#discovery = startDiscovery(this.udev);
      for (const fd of this.#discovery.descriptors) this.pump.watch(fd);
      this.start();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** @internal */
  protected findDevices(): void {
    // What happened while suspended is covered by looking afresh.
    this.#discovery.news();
    this.#update(this.#discovery.scan());
  }

  /** @internal */
  protected override readNews(): void {
    // It is read even while suspended, or its descriptor would stay readable.
    const news = this.#discovery.news();
    if (!this.suspended && !this.closed) this.#update(news);
  }

  /** @internal */
  protected override dropDevices(): void {
    super.dropDevices();
    this.#nodes.clear();
    this.#scanTimer.cancel();
  }

  /** @internal */
  protected override release(): void {
    super.release();
    // There is none if the constructor has failed.
    this.#discovery?.close();
  }

  #update(sightings: readonly Sighting[]): void {
    for (const [key, place] of sightings) {
      const known = this.#nodes.get(key);
      if (known && place && this.#staysAsItIs(known, place)) continue;
      if (known) this.manager.remove(known);
      this.#nodes.delete(key);
      if (place) this.#add(key, known ? keepingFuzz(place, known.place) : place);
    }
    if (this.#discovery.wantsScan && !this.#scanTimer.pending) this.#scanTimer.set(this.now + SCAN_DELAY);
  }

  /** One that could not be opened, or was revoked, gets another try: its permissions may have changed. */
  #staysAsItIs(node: LiveNode, place: Place): boolean {
    const { devices, excluded } = this.manager;
    const reason = excluded.get(node)?.reason;
    const isSettled = devices.has(node) || (reason !== undefined && reason !== 'unreadable');
    return isSettled && placementOf(node.place) === placementOf(place);
  }

  #add(key: string, place: Place): void {
    const node = this.nodeAt(place);
    this.#nodes.set(key, node);
    const seat = physicalSeatOf(node.udev);
    if (seat === this.seat) this.manager.add(node);
    else this.manager.exclude(node, 'other-seat', `it is on the seat ${quoted(seat)}`);
  }
}
