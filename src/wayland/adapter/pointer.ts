import { HeldCodes } from '../../compositor/follow-seat.js';
import type { EventOf, PointerScrollEvent } from '../../device/events.js';
import { split64, toMilliseconds, type ProtocolObject } from '../protocol.js';
import { AXIS_SOURCES, ScrollAxes } from '../scroll-axes.js';
import { focusAt, isAlive, localTo, Objects, type Focus, type SeatContext } from './scene.js';

/** The versions of wl_pointer that brought frames, and fine wheel steps. */
const FRAMES = 5;
const VALUE120 = 8;

/** wl_pointer and the relative pointer. While a button is held, the surface that it went down on keeps the pointer. */
export class PointerAdapter {
  readonly relativePointers = new Objects();
  focus: Focus | null = null;
  private readonly pointers = new Objects();
  private readonly held = new HeldCodes();
  /** The buttons whose press a client has had. */
  private readonly delivered = new Set<number>();
  private readonly axes = new ScrollAxes();
  private sent: [number, number] = [NaN, NaN];
  private lastTime = 0;
  /** The latest step of a scroll that has not stopped. */
  private scrolling: PointerScrollEvent | null = null;

  constructor(private readonly context: SeatContext) {}

  bind(pointer: ProtocolObject): void {
    const { scene, seat } = this.context;
    this.pointers.add(pointer);
    pointer.handle({
      set_cursor: (_serial: number, surface: ProtocolObject | null, x: number, y: number) => {
        if (this.focus?.surface.client === pointer.client) scene.setCursor?.(surface, { x, y }, seat);
      },
    });
    if (this.focus?.surface.client === pointer.client) this.enter([pointer], this.focus);
  }

  /** Follows the cursor: enter, leave and motion. */
  update(present: boolean, time = this.lastTime, relative?: EventOf<'pointer-motion'>): void {
    const { context } = this;
    const before = this.focus && isAlive(this.focus.surface) ? this.focus : null;
    const grabbed = this.held.size > 0 && before !== null;
    const focus = (this.focus = grabbed
      ? before
      : present && this.held.size === 0
        ? focusAt(context, context.seat.cursor)
        : null);
    this.lastTime = time;
    if (before?.surface !== focus?.surface) {
      const serial = context.display.nextSerial();
      this.inFrame(before, (pointer) => pointer.send('leave', serial, before!.surface));
      if (focus) this.enter(this.pointers.for(focus.surface), focus);
    }
    if (!focus) return;
    const local = localTo(focus, context.seat.cursor);
    const moved = local[0] !== this.sent[0] || local[1] !== this.sent[1];
    this.sent = local;
    for (const object of relative ? this.relativePointers.for(focus.surface) : []) {
      object.send(
        'relative_motion',
        ...split64(time),
        relative!.dx,
        relative!.dy,
        relative!.dxUnaccelerated,
        relative!.dyUnaccelerated,
      );
    }
    if (moved || relative) {
      this.inFrame(focus, (pointer) => moved && pointer.send('motion', toMilliseconds(time), ...local));
    }
  }

  button(event: EventOf<'pointer-button'>): void {
    const { scene, seat, display } = this.context;
    const { button, pressed, time } = event;
    if (pressed) this.update(true, time);
    if (!this.held.change(button, pressed)) return;
    if (
      pressed ? !scene.intercept?.(event, seat) && this.delivered.add(button) : this.delivered.delete(button)
    ) {
      const serial = display.nextSerial();
      this.inFrame(this.focus, (pointer) =>
        pointer.send('button', serial, toMilliseconds(time), button, Number(pressed)),
      );
    }
    if (!pressed) this.update(true, time);
  }

  scroll(event: PointerScrollEvent): void {
    const time = toMilliseconds(event.time);
    const steps = this.axes.steps(event);
    const wheel = event.source === 'wheel';
    if (!wheel) this.scrolling = event.vertical || event.horizontal ? event : null;
    this.inFrame(this.focus, (pointer) => {
      const wholeClicks = wheel && pointer.version >= FRAMES && pointer.version < VALUE120;
      const due = steps.filter(({ clicks }) => !wholeClicks || clicks !== 0);
      if (due.length > 0 && pointer.version >= FRAMES) {
        pointer.send('axis_source', AXIS_SOURCES[event.source]);
      }
      for (const { axis, value, v120, clicks, clicksValue } of due) {
        if (wheel && pointer.version >= FRAMES) {
          pointer.send(wholeClicks ? 'axis_discrete' : 'axis_value120', axis, wholeClicks ? clicks : v120);
        }
        if (value !== 0) pointer.send('axis', time, axis, wholeClicks ? clicksValue : value);
        else if (pointer.version >= FRAMES) pointer.send('axis_stop', time, axis);
      }
    });
  }

  /** A device that leaves in the middle of a scroll sends no stop of its own. */
  deviceRemoved({ device }: EventOf<'device-removed'>): void {
    if (this.scrolling?.device === device) this.scroll({ ...this.scrolling, vertical: 0, horizontal: 0 });
  }

  private enter(pointers: readonly ProtocolObject[], focus: Focus): void {
    const serial = this.context.display.nextSerial();
    this.sent = localTo(focus, this.context.seat.cursor);
    for (const pointer of pointers) {
      pointer.send('enter', serial, focus.surface, ...this.sent);
      if (pointer.version >= FRAMES) pointer.send('frame');
    }
  }

  private inFrame(focus: Focus | null, send: (pointer: ProtocolObject) => unknown): void {
    for (const pointer of this.pointers.for(focus?.surface)) {
      send(pointer);
      if (pointer.version >= FRAMES) pointer.send('frame');
    }
  }
}
