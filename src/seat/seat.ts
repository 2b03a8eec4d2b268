import { NEVER } from '../core/timers.js';
import type { Device } from '../device/device.js';
import { EventHooks } from '../device/event-hooks.js';
import { Btn, isButtonCode, isKeyCode, Key } from '../evdev/codes.js';
import type { KernelState } from '../evdev/kernel-state.js';
import type { Handler, Peer, SeatState } from '../handlers/handler.js';
import { Activity } from './seat-activity.js';

/** A device on a seat. */
export interface Member extends Peer {
  readonly handler: Handler;
  /** The state is out of date while the device is not open. */
  readonly state: KernelState;
  readonly isOpen: boolean;
  /** It is `NEVER` until the device has sent a frame. */
  readonly lastFrameTime: number;
}

const canBeHeld = (code: number): boolean => isKeyCode(code) || isButtonCode(code) || code === Btn.TOUCH;

/** A logical seat: the devices that one person uses together. */
export class Seat<M extends Member = Member> implements SeatState {
  /** Oldest first. */
  readonly members: M[] = [];
  /** The hooks that see the events of all members. */
  readonly hooks = new EventHooks();
  readonly activity: Activity;
  /** For each key and button, how many devices hold it. */
  readonly #counts = new Uint16Array(Key.COUNT);
  /** A bit for each of the 32 seat slots. */
  #usedSlots = 0;

  constructor(
    readonly physicalName: string,
    readonly logicalName: string,
    lastInputTime = NEVER,
  ) {
    this.activity = new Activity(this.members, lastInputTime);
  }

  /** Counts a press or release, and returns how many devices now hold the code. */
  count(code: number, pressed: boolean): number {
    this.#counts[code] += pressed ? 1 : -1;
    return this.#counts[code];
  }

  isDown(code: number): boolean {
    return this.#counts[code] > 0;
  }

  isButtonHeld(): boolean {
    return this.members.some(
      ({ handler, state, isOpen }) => handler.holdsButton?.() || (isOpen && state.hasKeyDown(isButtonCode)),
    );
  }

  /** A key that has been down since its device was opened, without any input since, is probably stuck. */
  isAnythingHeld(except: Device): boolean {
    const holds = ({ device, isOpen, lastFrameTime, state }: M): boolean =>
      device !== except && isOpen && lastFrameTime > NEVER && state.hasKeyDown(canBeHeld);
    return this.#usedSlots !== 0 || this.members.some(holds);
  }

  /** Returns the lowest free seat slot, or -1 if all are in use. */
  takeSlot(): number {
    const lowestFree = ~this.#usedSlots & (this.#usedSlots + 1);
    this.#usedSlots |= lowestFree;
    return 31 - Math.clz32(lowestFree);
  }

  freeSlot(slot: number): void {
    this.#usedSlots &= ~(1 << slot);
  }

  others(member: Peer): M[] {
    return this.members.filter((other) => other !== member);
  }

  /** Adds a device. For each existing member, it calls `peerAdded` on that member and then on the new one. */
  join(member: M): void {
    this.members.push(member);
    for (const other of this.others(member)) {
      other.handler.peerAdded?.(member);
      member.handler.peerAdded?.(other);
      if (other.suspended && !member.handler.keepsSuspendedPeers) member.handler.peerRemoved?.(other);
    }
  }

  notifyRemoved(member: Peer): void {
    for (const { handler } of this.others(member)) handler.peerRemoved?.(member);
  }

  notifySuspended(member: Peer, suspended: boolean): void {
    for (const { handler } of this.others(member)) {
      if (handler.keepsSuspendedPeers) continue;
      if (suspended) handler.peerRemoved?.(member);
      else handler.peerAdded?.(member);
    }
  }
}
