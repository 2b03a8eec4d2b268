import type { VirtualBackend } from '../backend/virtual-backend.js';
import type { Device } from '../device/device.js';
import { OptionError } from '../device/option-table.js';
import type { TabletTool } from '../device/tool.js';
import { frameEnd, timeAt } from '../evdev/raw-events.js';
import { withTabletTypes } from '../sources/tablet-types.js';
import { VirtualHardware, VirtualNode } from '../sources/virtual-node.js';
import { formatProblem } from '../text/problem.js';
import type { Action, Recording } from './recording.js';

export { TRAILING_TIME } from './recording.js';

/** Returns whether the user has set an option on a device. The recording's initial value is then ignored. */
export type IsOverridden = (device: Device, option: string) => boolean;

/** Plays a recording on a virtual backend, one action or frame at a time. */
export class Player {
  readonly #hardware: readonly VirtualHardware[];
  /** The devices that are present from the start. The list is emptied when they are added. */
  readonly #initialDevices: VirtualHardware[];
  #nextAction = 0;
  /** True from a `suspend` action until a `resume` action. A suspend by the host does not set it. */
  #isSuspendedByAction = false;
  /** For each device, where its next frame starts. */
  readonly #positions: number[];
  readonly #lastTools = new Map<string, TabletTool>();
  readonly #recording: Recording;
  readonly #backend: VirtualBackend;
  readonly #isOverridden: IsOverridden;

  constructor(recording: Recording, backend: VirtualBackend, isOverridden: IsOverridden = () => false) {
    this.#recording = recording;
    this.#backend = backend;
    this.#isOverridden = isOverridden;
    const { devices, problems } = recording;
    for (const problem of problems) backend.manager.log.warning('file', formatProblem(problem));
    this.#hardware = devices.map(
      ({ info, quirks, guessedTypes }) =>
        new VirtualHardware(guessedTypes ? withTabletTypes(info, backend.manager.tablets) : info, quirks),
    );
    for (const [index, { info, quirks }] of this.#hardware.entries()) {
      // The tools also replay devices whose quirks they have already looked up. Those override nothing.
      const warning = devices[index].quirksSection && backend.quirks.overrideWarning(info, quirks!);
      if (warning) backend.manager.log.warning('file', warning);
    }
    this.#positions = devices.map(() => 0);
    this.#initialDevices = this.#hardware.filter((_, device) => !this.#firstAdd(device));
    backend.on('tablet-tool-proximity', ({ device, tool }) => this.#lastTools.set(device.sysname, tool));
  }

  /** The time of the next step, or Infinity at the end of the recording. */
  get nextTime(): number {
    return Math.min(this.#actionTime, this.#frameTime(this.#earliestDevice()));
  }

  /**
   * Runs the steps at time 0 that precede all frames: adding the initial devices and setting their options.
   */
  setUp(): void {
    while (this.#actionTime === 0 && !this.#backend.closed) this.step();
  }

  /**
   * Plays the next action or frame, and returns false at the end. An action runs before a frame with the same
   * time.
   */
  step(): boolean {
    const actionTime = this.#actionTime;
    const device = this.#earliestDevice();
    // A frame can have a negative time if the kernel's clock was set back during the recording.
    const frameTime = Math.max(0, this.#frameTime(device));
    const time = Math.min(actionTime, frameTime);
    if (time === Infinity || this.#backend.closed) return false;
    this.#backend.clock.advanceTo(Math.max(this.#backend.now, time));
    if (this.#backend.closed) return false;
    if (actionTime > frameTime) this.#emitFrame(device);
    else if (this.#initialDevices.length > 0) this.#plugInitialDevices();
    else this.#runAction(this.#recording.actions[this.#nextAction++]);
    return true;
  }

  get #actionTime(): number {
    if (this.#initialDevices.length > 0) return 0;
    const { actions } = this.#recording;
    return this.#nextAction < actions.length ? actions[this.#nextAction].time : Infinity;
  }

  #firstAdd(device: number): Action | undefined {
    return this.#recording.actions.find((action) => action.do === 'add' && action.device === device);
  }

  #frameTime(device: number): number {
    const { events } = this.#recording.devices[device];
    return this.#positions[device] < events.length ? timeAt(events, this.#positions[device]) : Infinity;
  }

  #earliestDevice(): number {
    let earliest = 0;
    for (let device = 1; device < this.#hardware.length; device++) {
      if (this.#frameTime(device) < this.#frameTime(earliest)) earliest = device;
    }
    return earliest;
  }

  /**
   * Adds the initial devices together, as at start-up, because one device's options may depend on the others.
   */
  #plugInitialDevices(): void {
    this.#backend.manager.perform(() => {
      for (const hardware of this.#initialDevices.splice(0)) this.#plug(hardware);
    });
  }

  /**
   * If the recording itself suspended the backend, the device is added immediately, as libinput does. If the
   * host suspended it, the device waits for the resume.
   */
  #plug(hardware: VirtualHardware): void {
    const node = new VirtualNode(hardware);
    if (this.#isSuspendedByAction) this.#backend.virtual.plug(node);
    else this.#backend.virtual.plugOrWait(node);
  }

  #emitFrame(device: number): void {
    const { events } = this.#recording.devices[device];
    const start = this.#positions[device];
    const end = frameEnd(events, start, events.length);
    this.#positions[device] = end;
    this.#backend.virtual.emitFrom(this.#hardware[device], events, start, end);
  }

  #runAction(action: Action): void {
    const backend = this.#backend;
    const hardware = this.#hardware[action.device];
    const { sysname } = hardware.info;
    const managed = [...backend.manager.devices.values()].findLast(({ node }) => node.sysname === sysname);
    switch (action.do) {
      case 'add':
        this.#plug(hardware);
        break;
      case 'remove':
        if (managed) backend.virtual.unplug(managed.node);
        break;
      case 'suspend':
        this.#isSuspendedByAction = true;
        backend.suspend();
        break;
      case 'resume':
        this.#isSuspendedByAction = false;
        if (backend.suspended) backend.resume();
        else backend.openAgain();
        break;
      case 'move':
        managed?.device.moveToSeat(action.logicalSeat);
        break;
      default:
        if (managed) this.#configure(managed.device, action);
    }
  }

  /** Sets the options one at a time, so that a rejected option does not affect the others. */
  #configure(device: Device, action: Action & { readonly options: object }): void {
    const target = action.do === 'configure' ? device : this.#lastTools.get(device.sysname);
    const isInitial = action.time === (this.#firstAdd(action.device)?.time ?? 0);
    for (const [name, value] of Object.entries(action.options)) {
      if (isInitial && this.#isOverridden(device, name)) continue;
      try {
        target?.configure({ [name]: value });
      } catch (error) {
        if (!(error instanceof OptionError)) throw error;
        this.#backend.manager.log.forDevice(device.sysname).info(error.message);
      }
    }
  }
}
