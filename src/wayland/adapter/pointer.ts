import { HeldCodes } from '../../compositor/held-codes.js';
import type { Point } from '../../core/geometry.js';
import type { EventOf } from '../../device/events.js';
import { split64, toMilliseconds, type ProtocolObject } from '../protocol.js';
import { Constraints } from './constraints.js';
import { isSamePoint, toSurfaceLocal, type Focus, type SeatContext } from './context.js';
import type { CursorImage } from './cursor-image.js';
import type { ActiveGrab } from './grabs.js';
import { ifAlive, ResourceSet } from './resources.js';
import type { AnyMotionEvent, GrabbedEvent, HeldPress, GrabMovement, PointerConstraint } from './scene.js';

/** The version of wl_pointer that added the `frame` event. */
export const FRAMES_SINCE = 5;

/** What controls the pointer. A tablet tool emulates it for clients that do not use the tablet protocol. */
type PointerSource = 'pointer' | 'tool';

/** A button press that the compositor did not take. */
interface Press {
  readonly source: PointerSource;
  readonly serial: number;
  /** Null if the pointer was not over any surface. */
  readonly surface: ProtocolObject | null;
}

export function endFrame(pointer: ProtocolObject): void {
  if (pointer.version >= FRAMES_SINCE) pointer.send('frame');
}

/** Implements the focus, motion and buttons of wl_pointer, and zwp_relative_pointer_v1. */
export class PointerAdapter {
  readonly pointers = new ResourceSet();
  readonly relativePointers = new ResourceSet();
  readonly constraints: Constraints;
  readonly held = new HeldCodes();
  /** Whether the seat has a pointer or a tablet. */
  isPresent = false;
  /**
   * The focus of a tool whose client uses the tablet protocol. The pointer enters the same surface, but sends
   * no motion there.
   */
  toolFocus: Focus | null = null;
  #focus: Focus | null = null;
  #enterSerial = 0;
  /** The position that was last sent to the client, in surface coordinates. */
  #sentPosition: Point = { x: 0, y: 0 };
  #source: PointerSource = 'pointer';
  readonly #presses = new Map<number, Press>();
  /** From the first press until the last release the focus does not change, even if it is null. */
  #hasImplicitGrab = false;
  /** The values in the adapter's latest events. */
  #emittedSurface: ProtocolObject | null = null;
  #emittedConstraint: PointerConstraint | null = null;
  readonly #context: SeatContext;
  readonly #cursorImage: CursorImage;

  constructor(context: SeatContext, cursorImage: CursorImage) {
    this.#context = context;
    this.#cursorImage = cursorImage;
    this.constraints = new Constraints(context, () => context.guard.run(() => this.refocus(context.now)));
  }

  get surface(): ProtocolObject | null {
    return ifAlive(this.#focus?.surface);
  }

  /** The focused client's wl_pointers. */
  get receivers(): ProtocolObject[] {
    return this.pointers.forClientOf(this.surface);
  }

  isPressedBy(source: PointerSource): boolean {
    return [...this.#presses.values()].some((press) => press.source === source);
  }

  bind(pointer: ProtocolObject): void {
    this.pointers.add(pointer);
    this.#cursorImage.bind(pointer, 'pointer');
    if (this.surface?.client !== pointer.client) return;
    pointer.send('enter', this.#enterSerial, this.surface, this.#sentPosition.x, this.#sentPosition.y);
    endFrame(pointer);
  }

  findPress(serial: number): HeldPress | null {
    const press = [...this.#presses.values()].find((candidate) => candidate.serial === serial);
    return press?.surface ? { kind: press.source, surface: press.surface } : null;
  }

  /** Asks the scene what is under the cursor, and sends leave, enter and motion. */
  refocus(time: number): void {
    this.#moveTo(this.#pick(), time);
  }

  handleGrabStart(grab: ActiveGrab): void {
    if (grab.kinds.includes('pointer')) {
      this.#hasImplicitGrab = false;
      for (const [button, { surface }] of this.#presses) {
        if (grab.blocks(surface)) this.#presses.delete(button);
      }
    } else if (grab.kinds.includes('tool') && this.isPressedBy('tool')) {
      if (grab.blocks(this.surface)) this.handleToolTaken(this.#context.now);
      else this.#hasImplicitGrab = false;
    }
  }

  handleMotion(event: AnyMotionEvent, movement: GrabMovement | null): void {
    this.#source = 'pointer';
    const isTaken = this.#context.offerToCompositor({
      kind: 'pointer',
      event,
      movement,
      destination: () => this.#pickForDevice()?.surface,
      hook: () => this.#context.scene.takeMotion?.(event, this.#context.seat),
    });
    const target = this.#pickForDevice();
    // If a grab blocks the target, carry on, so that the pointer leaves any surface that the grab allows.
    if (isTaken && this.#context.allows('pointer', target?.surface)) return;
    this.#moveTo(target, event.time, event.type === 'pointer-motion' ? event : undefined);
  }

  handleButton(event: EventOf<'pointer-button'>): void {
    const { scene, seat } = this.#context;
    const { button, pressed, time } = event;
    const changesSeatState = this.held.update(button, pressed);
    if (!changesSeatState) return;
    const isTaken = this.offerToCompositor(
      event,
      () => (pressed && scene.intercept?.(event, seat)) || scene.takeButton?.(event, seat),
    );
    if (!pressed) this.release(button, time, 'pointer');
    else if (!isTaken) this.press(button, time, 'pointer');
  }

  /**
   * Updates the focus for a button, scroll or gesture event, and offers the event to the compositor. Returns
   * whether the compositor took it.
   */
  offerToCompositor(event: GrabbedEvent, hook: () => boolean | void): boolean {
    this.#source = 'pointer';
    this.#moveTo(this.#pickForDevice(), event.time);
    return this.#context.offerToCompositor({
      kind: 'pointer',
      event,
      hook,
      destination: () => this.#pickForDevice()?.surface,
    });
  }

  press(button: number, time: number, source: PointerSource): void {
    if (this.#presses.has(button)) return;
    const serial = this.#context.nextInputSerial(this.surface);
    this.#presses.set(button, { source, serial, surface: this.surface });
    this.#hasImplicitGrab = true;
    this.#sendButton(serial, time, button, true);
  }

  release(button: number, time: number, source: PointerSource): void {
    const press = this.#presses.get(button);
    if (press?.source !== source) return;
    this.#presses.delete(button);
    // During a popup's grab, the pointer may have moved to another client's surface since the press.
    if (press.surface?.client === this.surface?.client) {
      this.#sendButton(this.#context.nextInputSerial(this.surface), time, button, false);
    }
    if (this.#presses.size === 0) this.#hasImplicitGrab = false;
    this.#moveTo(this.#pickForDevice(), time);
  }

  /** Call after a tablet tool has moved the cursor. */
  handleToolMotion(time: number): void {
    this.#source = 'tool';
    this.#moveTo(this.#pickForDevice(), time);
  }

  /**
   * Call when the compositor has taken the tool. The pointer leaves its surface too, unless a mouse button is
   * down.
   */
  handleToolTaken(time: number): void {
    if (this.isPressedBy('pointer')) {
      for (const button of this.#presses.keys()) this.release(button, time, 'tool');
      return;
    }
    this.#presses.clear();
    this.#source = 'tool';
    this.#hasImplicitGrab = false;
    this.#moveTo(null, time);
  }

  /** Returns the focus that the pointer would have if the compositor had no grab. */
  #pick(): Focus | null {
    if (!this.isPresent) return null;
    if (this.#hasImplicitGrab) return this.#currentFocus();
    if (this.#source === 'tool' && this.toolFocus) return this.toolFocus;
    return this.#context.focusAt(this.#context.seat.cursor);
  }

  /** Like `#pick`, except that device input never moves a constrained pointer to an overlapping surface. */
  #pickForDevice(): Focus | null {
    return (this.constraints.activeKind && this.#currentFocus()) || this.#pick();
  }

  #currentFocus(): Focus | null {
    return this.#focus && this.#context.updateOrigin(this.#focus, this.#context.seat.cursor);
  }

  #moveTo(target: Focus | null, time: number, relative?: EventOf<'pointer-motion'>): void {
    const isAllowed =
      this.#context.allows('pointer', target?.surface) && this.#context.allows(this.#source, target?.surface);
    const focus = isAllowed ? target : null;
    if (focus?.surface === this.#focus?.surface) this.#focus = focus;
    else this.#changeSurface(focus);
    this.constraints.update(this.#focus);
    if (this.#focus) this.#sendMotion(this.#focus, time, relative);
    this.#emitChanges();
  }

  /** This comes after the clients' events, because a listener may change the focus again. */
  #emitChanges(): void {
    const { events, seat } = this.#context;
    const previous = this.#emittedSurface;
    this.#emittedSurface = this.surface;
    if (this.surface !== previous) {
      events.emit('pointer-focus', { surface: this.surface, previous: ifAlive(previous) }, seat);
    }
    if (this.constraints.active === this.#emittedConstraint) return;
    this.#emittedConstraint = this.constraints.active;
    events.emit('pointer-constraint', this.#emittedConstraint, seat);
  }

  #changeSurface(focus: Focus | null): void {
    const { surface: previousSurface, receivers: previousReceivers } = this;
    this.#focus = focus;
    this.constraints.update(null);
    const leaveSerial = this.#context.nextSerial();
    for (const pointer of previousReceivers) {
      pointer.send('leave', leaveSerial, previousSurface);
      // When the pointer moves between two surfaces of one client, leave and enter share a frame.
      if (pointer.client !== focus?.surface.client) endFrame(pointer);
    }
    if (!focus) return this.#cursorImage.handleLeave('pointer');
    this.#enterSerial = this.#context.nextSerial();
    this.#sentPosition = toSurfaceLocal(focus, this.#context.seat.cursor);
    for (const pointer of this.receivers) {
      pointer.send('enter', this.#enterSerial, focus.surface, this.#sentPosition.x, this.#sentPosition.y);
      endFrame(pointer);
    }
    this.#cursorImage.handleEnter('pointer', focus.surface, this.#enterSerial);
  }

  #sendMotion(focus: Focus, time: number, relative?: EventOf<'pointer-motion'>): void {
    const local = toSurfaceLocal(focus, this.#context.seat.cursor);
    const isSentAsTool =
      this.#source === 'tool' && focus.surface === this.toolFocus?.surface && !this.#hasImplicitGrab;
    const hasMoved =
      !isSamePoint(local, this.#sentPosition) && !isSentAsTool && this.constraints.activeKind !== 'lock';
    if (hasMoved) this.#sentPosition = local;
    const relativeReceivers = relative ? this.relativePointers.forClientOf(focus.surface) : [];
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
