import type { Log } from '../core/log.js';
import type { TimerQueue } from '../core/timers.js';
import type { CompanionKind } from '../device/companions.js';
import type { Device } from '../device/device.js';
import type { ToolRegistry } from '../handlers/tablet/tool-registry.js';
import type { Companion } from './companion-set.js';
import type { DeviceNode } from './device-node.js';
import type { EventQueue } from './event-queue.js';

/** What a device uses of the engine that it runs in. */
export interface Engine {
  readonly log: Log;
  readonly timers: TimerQueue;
  readonly queue: EventQueue;
  readonly tools: ToolRegistry;
  /** The time that a change from outside, such as an unplugging, is stamped with. */
  readonly now: number;
  /** How many frames have been read, from all devices. */
  frames: number;
  /** Runs a change that the host asked for, and delivers the events that follow from it. */
  perform<T>(change: () => T): T;
  /** As `perform`, for a call that a user's filter makes, perhaps while the engine is not at work. */
  performForFilter(call: () => void): void;
  move(device: Device, logicalSeat: string): Device | undefined;
  addCompanion(owner: DeviceNode, kind: CompanionKind): Companion;
}
