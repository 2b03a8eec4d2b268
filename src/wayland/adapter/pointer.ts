import { HeldCodes } from '../../compositor/follow-seat.js';
import type { Point } from '../../core/geometry.js';
import type { EventOf } from '../../device/events.js';
import { split64, toMilliseconds, type ProtocolObject } from '../protocol.js';
import { Constraints } from './constraints.js';
import { isSamePoint, localTo, type Focus, type SeatContext } from './context.js';
import type { CursorPicture } from './cursor-picture.js';
import type { ActiveGrab } from './grabs.js';
import { ifAlive, Objects } from './objects.js';
import type { AnyMotionEvent, GrabbedEvent, HeldPress, Movement } from './scene.js';

/** The version of wl_pointer that brought frames. */
export const FRAMES_SINCE = 5;

/** A tool acts as the pointer for a client that does not speak the tablet protocol. */
type Driver = 'pointer' | 'tool';

/** A press that the compositor has let pass. */
interface Press {
  readonly driver: Driver;
  readonly serial: number;
  /** Null if it was over no surface. */
  readonly surface: ProtocolObject | null;
}

export function endFrame(pointer: ProtocolObject): void {
  if (pointer.version >= FRAMES_SINCE) pointer.send('frame');
}

/** wl_pointer and the relative pointer: where the pointer is, and its buttons. */
export class PointerAdapter {
  readonly pointers = new Objects();
  readonly relativePointers = new Objects();
  readonly constraints: Constraints;
  readonly held = new HeldCodes();
  /** Whether the seat has anything to point with. */
  isPresent = false;
  /** Where a tool is that speaks to its client by itself. The pointer follows it there without motion. */
  toolFocus: Focus | null = null;
  #focus: Focus | null = null;
  #enterSerial = 0;
  /** Where the client believes the pointer to be, in its surface's coordinates. */
  #told: Point = { x: 0, y: 0 };
  #driver: Driver = 'pointer';
  readonly #presses = new Map<number, Press>();
  /** The implicit grab: from a press until the last release, the focus stays, even if that is nothing. */
  #isPinned = false;
  readonly #context: SeatContext;
  readonly #picture: CursorPicture;

  constructor(context: SeatContext, picture: CursorPicture) {
    this.#context = context;
    this.#picture = picture;
    this.constraints = new Constraints(context, () => this.refocus(context.now));
  }

  get surface(): ProtocolObject | null {
    return ifAlive(this.#focus?.surface);
  }

  /** The wl_pointers that get events now. */
  get receivers(): ProtocolObject[] {
    return this.pointers.for(this.surface);
  }

  isPressedBy(driver: Driver): boolean {
    return [...this.#presses.values()].some((press) => press.driver === driver);
  }

  bind(pointer: ProtocolObject): void {
    this.pointers.add(pointer);
    this.#picture.serve(pointer, 'pointer');
    if (this.surface?.client !== pointer.client) return;
    pointer.send('enter', this.#enterSerial, this.surface, this.#told.x, this.#told.y);
    endFrame(pointer);
  }

  findPress(serial: number): HeldPress | null {
    const press = [...this.#presses.values()].find((candidate) => candidate.serial === serial);
    return press?.surface ? { kind: press.driver, surface: press.surface } : null;
  }

  /** Asks the scene what is under the cursor, and sends leave, enter and motion. */
  refocus(time: number): void {
    this.#moveTo(this.#pick(), time);
  }

  yieldTo(grab: ActiveGrab): void {
    if (grab.kinds.includes('pointer')) {
      this.#isPinned = false;
      for (const [button, { surface }] of this.#presses) {
        if (grab.refuses(surface)) this.#presses.delete(button);
      }
    } else if (grab.kinds.includes('tool') && this.isPressedBy('tool')) {
      if (grab.refuses(this.surface)) this.withdrawTool(this.#context.now);
      else this.#isPinned = false;
    }
  }

  motion(event: AnyMotionEvent, movement: Movement | null): void {
    this.#driver = 'pointer';
    const isTaken = this.#context.offer({
      kind: 'pointer',
      event,
      movement,
      destination: () => this.#pickForDevice()?.surface,
      hook: () => this.#context.scene.takeMotion?.(event, this.#context.seat),
    });
    const wanted = this.#pickForDevice();
    // Under a grab, the pointer still has to leave the surfaces that the grab allows.
    if (isTaken && this.#context.allows('pointer', wanted?.surface)) return;
    this.#moveTo(wanted, event.time, event.type === 'pointer-motion' ? event : undefined);
  }

  button(event: EventOf<'pointer-button'>): void {
    const { scene, seat } = this.#context;
    const { button, pressed, time } = event;
    const changesSeat = this.held.change(button, pressed);
    if (!changesSeat) return;
    const isTaken = this.offer(
      event,
      () => (pressed && scene.intercept?.(event, seat)) || scene.takeButton?.(event, seat),
    );
    if (!pressed) this.release(button, time, 'pointer');
    else if (!isTaken) this.press(button, time, 'pointer');
  }

  /**
   * Brings the focus up to date for a button, scroll or gesture. Returns whether the compositor takes that.
   */
  offer(event: GrabbedEvent, hook: () => boolean | void): boolean {
    this.#driver = 'pointer';
    this.#moveTo(this.#pickForDevice(), event.time);
    return this.#context.offer({
      kind: 'pointer',
      event,
      hook,
      destination: () => this.#pickForDevice()?.surface,
    });
  }

  press(button: number, time: number, driver: Driver): void {
    if (this.#presses.has(button)) return;
    const serial = this.#context.nextSerial();
    this.#presses.set(button, { driver, serial, surface: this.surface });
    this.#isPinned = true;
    this.#sendButton(serial, time, button, true);
  }

  release(button: number, time: number, driver: Driver): void {
    const press = this.#presses.get(button);
    if (press?.driver !== driver) return;
    this.#presses.delete(button);
    // Under a popup's grab the pointer may have gone on to another surface.
    if (press.surface?.client === this.surface?.client) {
      this.#sendButton(this.#context.nextSerial(), time, button, false);
    }
    if (this.#presses.size === 0) this.#isPinned = false;
    this.#moveTo(this.#pickForDevice(), time);
  }

  /** A tool has moved the cursor. */
  followTool(time: number): void {
    this.#driver = 'tool';
    this.#moveTo(this.#pickForDevice(), time);
  }

  /** The compositor has taken the tool. The pointer leaves with it, unless a mouse is holding on. */
  withdrawTool(time: number): void {
    if (this.isPressedBy('pointer')) {
      for (const button of this.#presses.keys()) this.release(button, time, 'tool');
      return;
    }
    this.#presses.clear();
    this.#driver = 'tool';
    this.#isPinned = false;
    this.#moveTo(null, time);
  }

  /** Where the pointer would be if the compositor had no grab. */
  #pick(): Focus | null {
    if (!this.isPresent) return null;
    if (this.#isPinned) return this.#followFocus();
    if (this.#driver === 'tool' && this.toolFocus) return this.toolFocus;
    return this.#context.focusAt(this.#context.seat.cursor);
  }

  /** As `pick`, but no device can take a constrained pointer to a surface that lies on top. */
  #pickForDevice(): Focus | null {
    return (this.constraints.activeKind && this.#followFocus()) || this.#pick();
  }

  #followFocus(): Focus | null {
    return this.#focus && this.#context.follow(this.#focus, this.#context.seat.cursor);
  }

  #moveTo(wanted: Focus | null, time: number, relative?: EventOf<'pointer-motion'>): void {
    const isAllowed =
      this.#context.allows('pointer', wanted?.surface) && this.#context.allows(this.#driver, wanted?.surface);
    const focus = isAllowed ? wanted : null;
    if (focus?.surface === this.#focus?.surface) this.#focus = focus;
    else this.#changeSurface(focus);
    this.constraints.update(this.#focus);
    if (this.#focus) this.#sendMotion(this.#focus, time, relative);
  }

  #changeSurface(focus: Focus | null): void {
    const { surface: before, receivers: left } = this;
    this.#focus = focus;
    this.constraints.update(null);
    const leaveSerial = this.#context.nextSerial();
    for (const pointer of left) {
      pointer.send('leave', leaveSerial, before);
      // Within one client, the leave and the enter share a frame.
      if (pointer.client !== focus?.surface.client) endFrame(pointer);
    }
    if (!focus) return this.#picture.left('pointer');
    this.#enterSerial = this.#context.nextSerial();
    this.#told = localTo(focus, this.#context.seat.cursor);
    for (const pointer of this.receivers) {
      pointer.send('enter', this.#enterSerial, focus.surface, this.#told.x, this.#told.y);
      endFrame(pointer);
    }
    this.#picture.entered('pointer', focus.surface, this.#enterSerial);
  }

  #sendMotion(focus: Focus, time: number, relative?: EventOf<'pointer-motion'>): void {
    const local = localTo(focus, this.#context.seat.cursor);
    const isLeftToTool =
      this.#driver === 'tool' && focus.surface === this.toolFocus?.surface && !this.#isPinned;
    const hasMoved =
      !isSamePoint(local, this.#told) && !isLeftToTool && this.constraints.activeKind !== 'lock';
    if (hasMoved) this.#told = local;
    const relativeReceivers = relative ? this.relativePointers.for(focus.surface) : [];
    for (const receiver of relativeReceivers) {
      const { dx, dy, dxUnaccelerated, dyUnaccelerated } = relative!;
      receiver.send('relative_motion', ...split64(time), dx, dy, dxUnaccelerated, dyUnaccelerated);
    }
    if (!hasMoved && relativeReceivers.length === 0) return;
    for (const pointer of this.receivers) {
      if (hasMoved) pointer.send('motion', toMilliseconds(time), local.x, local.y);
      endFrame(pointer);
    }
  }

  #sendButton(serial: number, time: number, button: number, pressed: boolean): void {
    for (const pointer of this.receivers) {
      pointer.send('button', serial, toMilliseconds(time), button, Number(pressed));
      endFrame(pointer);
    }
  }
}
