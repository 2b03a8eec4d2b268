// This machine's devices, opened through the host's hooks.
import { InputBackend, type Device, type LiveOptions, type PathBackend, type UdevBackend } from '../index.js';
import type { Configuration } from '../seat/configuration.js';
import { locateNode } from '../sources/sysfs.js';
import { messageOf } from '../text/printable.js';
import { UNNAMED_SEAT } from './descriptions.js';
import { UnknownPath, type DeviceSource, type SourceContext } from './device-source.js';

const MACHINE = { udev: InputBackend.udev, path: InputBackend.path, locateNode };

/** A host such as Xorg adds its devices one by one, so a line that suits none of them yet is no news. */
function withoutIdleLines(config: Configuration): Configuration {
  return {
    get problems() {
      return config.problems;
    },
    ignores: (device) => config.ignores(device),
    optionsFor: (device, refused) => config.optionsFor(device, refused),
    subscribe: (changed) => config.subscribe(changed),
  };
}

export class LiveSource implements DeviceSource {
  /** A context has only one of the two. */
  #seat: UdevBackend | undefined;
  #paths: PathBackend | undefined;
  readonly #context: SourceContext;
  readonly #batchInterval: number | undefined;
  readonly #machine: typeof MACHINE;

  constructor(context: SourceContext, batchInterval: number | undefined, machine = MACHINE) {
    this.#context = context;
    this.#batchInterval = batchInterval;
    this.#machine = machine;
  }

  get backend(): UdevBackend | PathBackend | undefined {
    return this.#seat ?? this.#paths;
  }

  get needsWatching(): boolean {
    return this.backend?.devices.some((device) => device.heldCodes().length > 0) ?? false;
  }

  openSeat(seat: string): void {
    this.#seat?.resume();
    this.#seat ??= this.#followed(this.#machine.udev({ ...this.#options(), seat: seat || UNNAMED_SEAT }));
  }

  addPath(path: string): Device {
    try {
      this.#machine.locateNode(path);
    } catch (error) {
      throw new UnknownPath(messageOf(error));
    }
    if (!this.#paths) {
      const options = this.#options();
      this.#paths = this.#followed(
        this.#machine.path({ ...options, config: withoutIdleLines(options.config!) }),
      );
    }
    return this.#paths.addPathAgain(path);
  }

  removeDevice(device: Device): void {
    this.#paths?.removeDevice(device);
  }

  removeAll(): void {
    this.#seat?.suspend();
    // The library remembers the paths, and adds them again itself.
    const seats = this.#paths?.seats.toReversed() ?? [];
    for (const device of seats.flatMap(({ devices }) => devices)) this.removeDevice(device);
  }

  #followed<Backend extends UdevBackend | PathBackend>(backend: Backend): Backend {
    this.#context.announcer.follow(backend);
    // A new backend holds its events back until this.
    backend.dispatch();
    return backend;
  }

  #options(): LiveOptions {
    const { channel, heartbeat, supervise } = this.#context;
    const filters = this.#context.filters();
    return {
      ...this.#context.backendOptions(),
      filters,
      // A user's filter may block the loop at any time.
      promptLoop: filters.length === 0,
      batchInterval: this.#batchInterval,
      aroundDispatch: supervise,
      aroundAsyncCall: supervise,
      openDevice(path, flags) {
        const fd = channel.openFile(path, flags);
        // What follows may be the first use of the quirks or of libwacom's database.
        heartbeat.extend();
        return fd;
      },
      closeDevice: (fd) => channel.closeFile(fd),
    };
  }
}
