import { physicalSeatOf } from '../seat/seat-manager.js';
import { startDiscovery, type Discovery, type Sightings } from '../sources/live/discovery.js';
import type { LiveNode, Place } from '../sources/live/live-node.js';
import { quoted } from '../text/printable.js';
import { LiveBackend, type LiveOptions } from './live-backend.js';

export interface UdevOptions extends LiveOptions {
  /** The physical seat: the session's, or else `seat0`, unless given. */
  readonly seat?: string;
}

/** A change in any of these makes a device leave and come back as udev now describes it. */
const PLACEMENT = /^(ID_SEAT|WL_SEAT|WL_OUTPUT|LIBINPUT_(IGNORE_DEVICE|DEVICE_GROUP|CALIBRATION_MATRIX))$/;

const placementOf = ({ udev }: Place): string =>
  JSON.stringify(
    Object.entries(udev ?? {})
      .filter(([name]) => PLACEMENT.test(name))
      .sort(),
  );

/** udev's rules move the fuzz from the kernel into properties once; a second run finds none, and loses them. */
function keepingFuzz(place: Place, before: Place): Place {
  const fuzz = Object.entries(before.udev ?? {}).filter(([name]) => name.startsWith('LIBINPUT_FUZZ_'));
  return { ...place, udev: place.udev && { ...Object.fromEntries(fuzz), ...place.udev } };
}

/** All devices of one physical seat, as they come and go. */
export class UdevBackend extends LiveBackend {
  readonly seat: string;
  readonly #discovery: Discovery | undefined;
  readonly #nodes = new Map<string, LiveNode>();

  /** @internal */
  constructor(options: UdevOptions = {}) {
    super(options);
    this.seat = options.seat ?? options.session?.seat ?? 'seat0';
    try {
      if (typeof this.seat !== 'string' || this.seat === '') {
        throw new TypeError('a seat needs a name, such as seat0');
      }
      this.#discovery = startDiscovery(this.udev);
      this.pump.watch(this.#discovery.fd);
      this.start();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** @internal */
  protected findDevices(): void {
    // What happened while suspended is covered by looking afresh.
    this.#discovery!.news();
    this.#update(this.#discovery!.all());
  }

  /** @internal */
  protected override readNews(): void {
    const news = this.#discovery!.news();
    if (!this.suspended && !this.closed) this.#update(news);
  }

  /** @internal */
  protected override dropDevices(): void {
    super.dropDevices();
    this.#nodes.clear();
  }

  /** @internal */
  protected override release(): void {
    super.release();
    this.#discovery?.close();
  }

  #update(sightings: Sightings): void {
    const { manager } = this;
    for (const [key, place] of sightings) {
      const known = this.#nodes.get(key);
      // One that could not be opened, or was revoked, gets another try: its permissions may be what changed.
      const settled =
        known &&
        (manager.devices.has(known) ||
          (manager.excluded.get(known)?.reason ?? 'unreadable') !== 'unreadable');
      if (known && place && settled && placementOf(known.place) === placementOf(place)) continue;
      if (known) manager.remove(known);
      this.#nodes.delete(key);
      if (!place) continue;
      const node = this.nodeAt(known ? keepingFuzz(place, known.place) : place);
      this.#nodes.set(key, node);
      const seat = physicalSeatOf(node.udev);
      if (seat === this.seat) manager.add(node);
      else manager.exclude(node, 'other-seat', `it is on the seat ${quoted(seat)}`);
    }
  }
}
