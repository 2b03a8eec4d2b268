import type { Point } from '../../core/geometry.js';
import type { Device } from '../../device/device.js';
import type { TabletTool } from '../../device/tool.js';
import { Btn, CLICK } from '../../evdev/codes.js';
import type { Focus, SeatContext } from './context.js';
import type { CursorPicture } from './cursor-picture.js';
import type { ActiveGrab } from './grabs.js';
import { ifAlive } from './objects.js';
import type { PointerAdapter } from './pointer.js';
import type { AnyToolEvent, HeldPress, Movement, SeatTool } from './scene.js';
import type { ScrollAdapter } from './scroll.js';
import type { TabletObjects } from './tablet-objects.js';
import { TIP, ToolVisit } from './tool-visit.js';

/** What a pen's tip and buttons are to a client that knows only the pointer, as under X. A puck's stay. */
const POINTER_BUTTONS: Readonly<Record<number, number | undefined>> = {
  [TIP]: Btn.LEFT,
  [Btn.STYLUS]: Btn.MIDDLE,
  [Btn.STYLUS2]: Btn.RIGHT,
  [Btn.STYLUS3]: Btn.SIDE,
};

/** A tool in proximity. */
interface Hovering {
  latest: AnyToolEvent;
  position: Point;
  /** The tip and the buttons that are down. */
  readonly down: Set<number>;
  /** Those of them that are the clients'. */
  readonly passed: Set<number>;
  /** The compositor has taken its motion or its tip, so it is over no surface. */
  isWithheld: boolean;
  visit: ToolVisit | null;
}

interface Change {
  readonly code: number;
  readonly pressed: boolean;
}

function changeIn(event: AnyToolEvent): Change | null {
  if (event.type === 'tablet-tool-tip') return { code: TIP, pressed: event.tipDown };
  return event.type === 'tablet-tool-button' ? { code: event.button, pressed: event.pressed } : null;
}

const isTipTaken = ({ down, passed }: Hovering): boolean => down.has(TIP) && !passed.has(TIP);

/** Decides where tablet tools go: to the surface under them, as a tool or else as the pointer. */
export class ToolAdapter {
  readonly #hovering = new Map<TabletTool, Hovering>();
  readonly #context: SeatContext;
  readonly #tabletSeats: ReadonlySet<TabletObjects>;
  readonly #pointer: PointerAdapter;
  readonly #scroll: ScrollAdapter;
  readonly #picture: CursorPicture;

  constructor(
    context: SeatContext,
    tabletSeats: ReadonlySet<TabletObjects>,
    pointer: PointerAdapter,
    scroll: ScrollAdapter,
    picture: CursorPicture,
  ) {
    this.#context = context;
    this.#tabletSeats = tabletSeats;
    this.#pointer = pointer;
    this.#scroll = scroll;
    this.#picture = picture;
  }

  get tools(): SeatTool[] {
    return [...this.#hovering].map(([tool, { position, down, visit }]) => ({
      tool,
      ...position,
      surface: ifAlive(visit?.focus.surface),
      tipDown: down.has(TIP),
      buttons: [...down].filter((code) => code !== TIP),
    }));
  }

  get isAnyDown(): boolean {
    return [...this.#hovering.values()].some(({ down }) => down.size > 0);
  }

  findPress(serial: number): HeldPress | null {
    const visits = [...this.#hovering.values()].flatMap(({ visit }) => visit ?? []);
    const visit = visits.find(({ presses }) => [...presses.values()].includes(serial));
    return visit ? { kind: 'tool', surface: visit.focus.surface } : null;
  }

  /** Call after the cursor has followed the event. */
  handle(event: AnyToolEvent, movement: Movement | null): void {
    const { time } = event;
    const change = changeIn(event);
    const state = this.#track(event, change);
    const isTaken = this.#context.offer({
      kind: 'tool',
      event,
      movement,
      destination: () => this.#pick(state)?.surface,
      hook: () => this.#context.scene.takeTool?.(event, this.#context.seat),
    });
    this.#decide(state, change, isTaken);

    if (event.inProximity) this.#place(state, time, true);
    else this.#forget(state, time);
    if (state.isWithheld) return this.#pointer.withdrawTool(time);
    this.#pointer.followTool(time);
    if (change) this.#pressPointer(state, change, time);
    else if (!state.visit && event.wheel !== 0) {
      this.#scroll.turnWheel(event.device, time, event.wheel, event.wheelClicks * CLICK);
    }
  }

  refocus(time: number): void {
    for (const state of this.#hovering.values()) this.#place(state, time, false);
  }

  yieldTo(grab: ActiveGrab): void {
    if (!grab.kinds.includes('tool')) return;
    for (const state of this.#hovering.values()) {
      const { visit, passed } = state;
      if (grab.refuses(visit?.focus.surface ?? this.#pointer.surface)) passed.clear();
      if (isTipTaken(state)) state.isWithheld = true;
      if (visit) visit.isPinned = false;
    }
  }

  removeDevice(device: Device): void {
    for (const state of this.#hovering.values()) {
      if (state.latest.device === device) this.#forget(state, this.#context.now);
    }
  }

  #track(event: AnyToolEvent, change: Change | null): Hovering {
    const { x, y } = this.#context.seat.cursor;
    const state = this.#hovering.get(event.tool) ?? {
      latest: event,
      position: { x, y },
      down: new Set<number>(),
      passed: new Set<number>(),
      isWithheld: false,
      visit: null,
    };
    this.#hovering.set(event.tool, state);
    state.latest = event;
    // A button does not move the cursor, which may be where a mouse or another tool has put it.
    if (event.type !== 'tablet-tool-button') state.position = { x, y };
    if (change?.pressed) state.down.add(change.code);
    else if (change) state.down.delete(change.code);
    return state;
  }

  #decide(state: Hovering, change: Change | null, isTaken: boolean): void {
    const { passed } = state;
    if (change?.pressed && !isTaken) passed.add(change.code);
    else if (change) passed.delete(change.code);
    if (isTipTaken(state) || (isTaken && !change)) state.isWithheld = true;
    else if (!isTaken) state.isWithheld = false;
  }

  /** Where the tool would be if the compositor had no grab. */
  #pick({ visit, position }: Hovering): Focus | null {
    return visit?.isPinned ? this.#context.follow(visit.focus, position) : this.#context.focusAt(position);
  }

  #place(state: Hovering, time: number, isNew: boolean): void {
    const { latest, position, passed } = state;
    const focus = state.isWithheld || this.#pointer.isPressedBy('tool') ? null : this.#pick(state);
    const tabletSeats = [...this.#tabletSeats].filter(
      ({ seat, tablets }) => seat.client === focus?.surface.client && tablets.has(latest.device),
    );
    if (!focus || tabletSeats.length === 0 || !this.#context.allows('tool', focus.surface)) {
      return this.#leave(state, time);
    }
    if (state.visit?.focus.surface !== focus.surface) {
      this.#leave(state, time);
      state.visit = new ToolVisit(this.#context, focus, tabletSeats, latest);
      this.#picture.entered(latest.tool, focus.surface, state.visit.serial);
    }
    const { visit } = state;
    const wasPinned = visit.isPinned;
    visit.focus = focus;
    this.#pointer.toolFocus = focus;
    visit.report(position, latest, isNew, passed, time);
    if (wasPinned && !visit.isPinned) this.#place(state, time, false);
  }

  #leave(state: Hovering, time: number): void {
    const { visit } = state;
    if (!visit) return;
    state.visit = null;
    this.#pointer.toolFocus = null;
    visit.leave(time);
    this.#picture.left(state.latest.tool);
  }

  #forget(state: Hovering, time: number): void {
    this.#hovering.delete(state.latest.tool);
    this.#leave(state, time);
  }

  #pressPointer({ visit, passed }: Hovering, { code, pressed }: Change, time: number): void {
    const button = POINTER_BUTTONS[code] ?? code;
    if (!pressed) this.#pointer.release(button, time, 'tool');
    else if (passed.has(code) && !visit && this.#pointer.surface) this.#pointer.press(button, time, 'tool');
  }
}
