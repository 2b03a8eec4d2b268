import type { VirtualBackend } from '../backend/virtual-backend.js';
import type { Device } from '../device/device.js';
import { OptionError } from '../device/option-table.js';
import type { TabletTool } from '../device/tool.js';
import { frameEnd, timeAt } from '../evdev/raw-events.js';
import { withTabletTypes } from '../sources/tablet-types.js';
import { VirtualHardware, VirtualNode } from '../sources/virtual-node.js';
import { formatProblem } from '../text/problem.js';
import type { Action, Recording } from './recording.js';

export { RUN_OUT } from './recording.js';

/** Whether the user has given a device an option, so that the recording's own first value for it yields. */
export type Outranks = (device: Device, option: string) => boolean;

/** Takes a virtual backend through a recording, one action or frame at a time. */
export class Player {
  readonly #hardware: readonly VirtualHardware[];
  /** The devices that are there from the start. Empty once they have been plugged in. */
  readonly #firstDevices: VirtualHardware[];
  #nextAction = 0;
  #hasSuspended = false;
  /** For each device, where its next frame starts. */
  readonly #positions: number[];
  readonly #lastTools = new Map<string, TabletTool>();
  readonly #recording: Recording;
  readonly #backend: VirtualBackend;
  readonly #outranks: Outranks;

  constructor(recording: Recording, backend: VirtualBackend, outranks: Outranks = () => false) {
    this.#recording = recording;
    this.#backend = backend;
    this.#outranks = outranks;
    const { devices, problems } = recording;
    for (const problem of problems) backend.manager.log.warning('file', formatProblem(problem));
    this.#hardware = devices.map(
      ({ info, quirks, guessedTypes }) =>
        new VirtualHardware(guessedTypes ? withTabletTypes(info, backend.manager.tablets) : info, quirks),
    );
    this.#positions = devices.map(() => 0);
    this.#firstDevices = this.#hardware.filter((_, device) => !this.#firstAdd(device));
    backend.on('tablet-tool-proximity', ({ device, tool }) => this.#lastTools.set(device.sysname, tool));
  }

  /** The time of the next step; Infinity at the end. */
  get nextTime(): number {
    return Math.min(this.#actionTime, this.#frameTime(this.#earliestDevice()));
  }

  /** Takes the steps that come before any frame can: the devices of the first moment, and their options. */
  setUp(): void {
    while (this.#actionTime === 0 && !this.#backend.closed) this.step();
  }

  /** Returns false at the end. An action comes before a frame with the same time. */
  step(): boolean {
    const actionTime = this.#actionTime;
    const device = this.#earliestDevice();
    // The kernel's clock can have been set back, which gives a frame a time before 0.
    const frameTime = Math.max(0, this.#frameTime(device));
    const time = Math.min(actionTime, frameTime);
    if (time === Infinity || this.#backend.closed) return false;
    this.#backend.clock.advanceTo(Math.max(this.#backend.now, time));
    if (this.#backend.closed) return false;
    if (actionTime > frameTime) this.#emitFrame(device);
    else if (this.#firstDevices.length > 0) this.#plugFirstDevices();
    else this.#act(this.#recording.actions[this.#nextAction++]);
    return true;
  }

  get #actionTime(): number {
    if (this.#firstDevices.length > 0) return 0;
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

  /** All at once, as a machine's devices are found: an option of one may depend on the others. */
  #plugFirstDevices(): void {
    this.#backend.manager.perform(() => {
      for (const hardware of this.#firstDevices.splice(0)) this.#plug(hardware);
    });
  }

  /** While the recording has the backend suspended, a device is added all the same, as by libinput. */
  #plug(hardware: VirtualHardware): void {
    const node = new VirtualNode(hardware);
    if (this.#hasSuspended) this.#backend.plug(node);
    else this.#backend.plugOrWait(node);
  }

  #emitFrame(device: number): void {
    const { events } = this.#recording.devices[device];
    const start = this.#positions[device];
    const end = frameEnd(events, start, events.length);
    this.#positions[device] = end;
    this.#backend.emitFrom(this.#hardware[device], events, start, end);
  }

  #act(action: Action): void {
    const backend = this.#backend;
    const hardware = this.#hardware[action.device];
    const { sysname } = hardware.info;
    const managed = [...backend.manager.devices.values()].findLast(({ node }) => node.sysname === sysname);
    switch (action.do) {
      case 'add':
        this.#plug(hardware);
        break;
      case 'remove':
        if (managed) backend.unplug(managed.node);
        break;
      case 'suspend':
        this.#hasSuspended = true;
        backend.suspend();
        break;
      case 'resume':
        this.#hasSuspended = false;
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

  /** One option after the other, so that a refused one costs only itself. */
  #configure(device: Device, action: Action & { readonly options: object }): void {
    const target = action.do === 'configure' ? device : this.#lastTools.get(device.sysname);
    const isInitial = action.time === (this.#firstAdd(action.device)?.time ?? 0);
    for (const [name, value] of Object.entries(action.options)) {
      if (isInitial && this.#outranks(device, name)) continue;
      try {
        target?.configure({ [name]: value });
      } catch (error) {
        if (!(error instanceof OptionError)) throw error;
        this.#backend.manager.log.forDevice(device.sysname).info(error.message);
      }
    }
  }
}
