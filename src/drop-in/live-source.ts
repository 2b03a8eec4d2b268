// Provides this machine's devices. The host opens them with its `open_restricted` hook.
import { InputBackend, type Device, type LiveOptions, type PathBackend, type UdevBackend } from '../index.js';
import type { Configuration } from '../seat/configuration.js';
import { locateNode } from '../sources/sysfs.js';
import { messageOf } from '../text/printable.js';
import { UNNAMED_SEAT } from './descriptions.js';
import { UnknownPathError, type DeviceSource, type SourceContext } from './device-source.js';

/** The functions that access real devices. Tests pass replacements to the constructor. */
const MACHINE = { udev: InputBackend.udev, path: InputBackend.path, locateNode };

/**
 * Suppresses the warnings about configuration lines that have no effect on any device. A host such as Xorg
 * adds its devices one by one, so such a line may be meant for a device that comes later.
 */
function withoutUnusedLineWarnings(config: Configuration): Configuration {
  return {
    get problems() {
      return config.problems;
    },
    get readCount() {
      return config.readCount;
    },
    ignores: (device) => config.ignores(device),
    optionsFor: (device, refused) => config.optionsFor(device, refused),
    optionsForTool: config.optionsForTool?.bind(config),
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

  get needsWatchdog(): boolean {
    return this.backend?.devices.some((device) => device.heldCodes().length > 0) ?? false;
  }

  openSeat(seat: string): void {
    this.#seat?.resume();
    this.#seat ??= this.#attach(this.#machine.udev({ ...this.#options(), seat: seat || UNNAMED_SEAT }));
  }

  catchUp(): void {
    this.backend?.dispatch();
  }

  addPath(path: string): Device {
    try {
      this.#machine.locateNode(path);
    } catch (error) {
      throw new UnknownPathError(messageOf(error));
    }
    if (!this.#paths) {
      const options = this.#options();
      this.#paths = this.#attach(
        this.#machine.path({ ...options, config: withoutUnusedLineWarnings(options.config!) }),
      );
      this.#paths.manager.filters.mayAddDevices = false;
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

  #attach<Backend extends UdevBackend | PathBackend>(backend: Backend): Backend {
    this.#context.forwarder.attach(backend);
    this.#context.progress.attach(backend.deviceReader);
    // A new backend delivers its first events only at this call.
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
      dedicatedLoop: filters.length === 0,
      batchInterval: this.#batchInterval,
      aroundDispatch: supervise,
      aroundAsyncCall: supervise,
      openDevice(path, flags) {
        const fd = channel.openFile(path, flags);
        // Setting up the device may load the quirks or libwacom's database for the first time.
        heartbeat.extend();
        return fd;
      },
      closeDevice: (fd) => channel.closeFile(fd),
    };
  }
}
