import type { Log } from '../core/log.js';
import type { TimerQueue } from '../core/timers.js';
import type { CompanionKind } from '../device/companions.js';
import type { Device } from '../device/device.js';
import type { TabletTool } from '../device/tool.js';
import type { FilterDefinition } from '../filters/filter.js';
import type { FilterTarget } from '../filters/guarded.js';
import type { ToolRegistry } from '../handlers/tablet/tool-registry.js';
import type { Companion } from './companion-set.js';
import type { DeviceNode } from './device-node.js';
import type { EventQueue } from './event-queue.js';

/** The services that all devices share. `SeatManager` provides them. */
export interface EngineServices {
  readonly log: Log;
  readonly timers: TimerQueue;
  readonly queue: EventQueue;
  readonly tools: ToolRegistry;
  /** The timestamp for events that no frame caused, such as those of an unplugged device. */
  readonly now: number;
  /** How many frames have been read, from all devices. */
  frames: number;
  /** Whether the host cannot cancel a client's touch, so that a cancelled touch would act as a tap. */
  readonly hostDropsTouchCancel: boolean;
  /** Runs a change that the host asked for, and delivers the events that follow from it. */
  perform<T>(change: () => T): T;
  /** Like `perform`, for a call from a user's filter, which may come while the engine is idle. */
  performForFilter(call: () => void): void;
  /** Returns where a user's filter can send frames for a device, unless it is a companion or is removed. */
  filterTarget(device: Device, sender: FilterDefinition): FilterTarget | undefined;
  /** Gives a tool that enters proximity its options from the configuration. */
  configureTool(tablet: Device, tool: TabletTool): void;
  move(device: Device, logicalSeat: string): Device | undefined;
  addCompanion(owner: DeviceNode, kind: CompanionKind): Companion;
}
