import type { VirtualBackend } from '../backend/virtual-backend.js';
import { OptionError } from '../device/option-table.js';
import type { TabletTool } from '../device/tool.js';
import { frameEnd, timeAt } from '../evdev/raw-events.js';
import { withTabletTypes } from '../sources/tablet-types.js';
import { VirtualHardware, VirtualNode } from '../sources/virtual-node.js';
import { formatProblem } from '../text/problem.js';
import type { Action, Recording } from './recording.js';

/** Longer than any time-out. */
export const RUN_OUT = 6_000_000;

/** Takes a virtual backend through a recording, one action or frame at a time. */
export class Player {
  private readonly hardware: readonly VirtualHardware[];
  private readonly actions: Action[];
  private nextAction = 0;
  /** For each device, where its next frame starts. */
  private readonly positions: number[];
  private readonly lastTools = new Map<string, TabletTool>();

  constructor(
    private readonly recording: Recording,
    private readonly backend: VirtualBackend,
  ) {
    const { devices, actions, problems } = recording;
    for (const problem of problems) backend.manager.log.warning('file', formatProblem(problem));
    this.hardware = devices.map(
      ({ info, quirks, guessedTypes }) =>
        new VirtualHardware(guessedTypes ? withTabletTypes(info, backend.manager.tablets) : info, quirks),
    );
    this.positions = devices.map(() => 0);
    const addedLater = new Set(actions.filter((action) => action.do === 'add').map(({ device }) => device));
    this.actions = [
      ...devices.flatMap((_, device): Action[] =>
        addedLater.has(device) ? [] : [{ time: 0, do: 'add', device }],
      ),
      ...actions,
    ];
    backend.on('tablet-tool-proximity', ({ device, tool }) => this.lastTools.set(device.sysname, tool));
  }

  /** The time of the next step; Infinity at the end. */
  get nextTime(): number {
    return Math.min(this.actions[this.nextAction]?.time ?? Infinity, this.frameTime(this.earliestDevice()));
  }

  /** Takes the steps that come before any frame can: the devices of the first moment, and their options. */
  setUp(): void {
    while (this.actions[this.nextAction]?.time <= 0 && this.step());
  }

  /** Returns false at the end. An action comes before a frame with the same time. */
  step(): boolean {
    const { backend, positions } = this;
    const device = this.earliestDevice();
    const action = this.actions[this.nextAction] as Action | undefined;
    const acts = action !== undefined && action.time <= Math.max(0, this.frameTime(device));
    const time = acts ? action.time : this.frameTime(device);
    if (time === Infinity || backend.closed) return false;
    backend.clock.advanceTo(Math.max(backend.now, time));
    if (backend.closed) return false;
    if (acts) {
      this.nextAction++;
      this.act(action);
    } else {
      const { events } = this.recording.devices[device];
      const start = positions[device];
      backend.emitFrom(
        this.hardware[device],
        events,
        start,
        (positions[device] = frameEnd(events, start, events.length)),
      );
    }
    return true;
  }

  private frameTime(device: number): number {
    const { events } = this.recording.devices[device];
    return this.positions[device] < events.length ? timeAt(events, this.positions[device]) : Infinity;
  }

  private earliestDevice(): number {
    let earliest = 0;
    for (let device = 1; device < this.hardware.length; device++) {
      if (this.frameTime(device) < this.frameTime(earliest)) earliest = device;
    }
    return earliest;
  }

  private act(action: Action): void {
    const { backend } = this;
    const hardware = this.hardware[action.device];
    const { sysname } = hardware.info;
    const { device, node } =
      [...backend.manager.devices.values()].findLast((managed) => managed.node.sysname === sysname) ?? {};
    switch (action.do) {
      case 'add':
        return backend.plug(new VirtualNode(hardware));
      case 'remove':
        return node && backend.unplug(node);
      case 'suspend':
        return backend.suspend();
      case 'resume':
        return backend.suspended ? backend.resume() : backend.openAgain();
      case 'move':
        return void device?.moveToSeat(action.logicalSeat);
      default:
        for (const [name, value] of Object.entries(action.options)) {
          try {
            (action.do === 'configure' ? device : device && this.lastTools.get(sysname))?.configure({
              [name]: value,
            });
          } catch (error) {
            if (!(error instanceof OptionError)) throw error;
            backend.manager.log.forDevice(sysname).info(error.message);
          }
        }
    }
  }
}
