import { pointerButtonOf } from '../../compositor/pointer-buttons.js';
import type { Point } from '../../core/geometry.js';
import type { Device } from '../../device/device.js';
import type { TabletTool } from '../../device/tool.js';
import { CLICK } from '../../evdev/codes.js';
import type { Focus, SeatContext } from './context.js';
import type { CursorImage } from './cursor-image.js';
import type { ActiveGrab } from './grabs.js';
import { ifAlive } from './resources.js';
import type { PointerAdapter } from './pointer.js';
import type { AnyToolEvent, HeldPress, GrabMovement, SeatTool } from './scene.js';
import type { ScrollAdapter } from './scroll.js';
import type { TabletSeat } from './tablet-seat.js';
import { TIP, ToolProximity } from './tool-proximity.js';

/** The state of a tool that is in proximity. */
interface ToolState {
  latestEvent: AnyToolEvent;
  position: Point;
  /** The tip and the buttons that are down. */
  readonly down: Set<number>;
  /** The members of `down` that the compositor did not take. */
  readonly downForClients: Set<number>;
  /** True while the compositor has taken the tool's motion or tip. The tool then has no focus. */
  isWithheld: boolean;
  proximity: ToolProximity | null;
}

interface ButtonChange {
  readonly code: number;
  readonly pressed: boolean;
}

function buttonChangeOf(event: AnyToolEvent): ButtonChange | null {
  if (event.type === 'tablet-tool-tip') return { code: TIP, pressed: event.tipDown };
  return event.type === 'tablet-tool-button' ? { code: event.button, pressed: event.pressed } : null;
}

const isTipTaken = ({ down, downForClients }: ToolState): boolean =>
  down.has(TIP) && !downForClients.has(TIP);

/**
 * Routes tablet tool events to the surface under the tool: through the tablet protocol if the surface's
 * client uses it, and as emulated pointer events otherwise.
 */
export class ToolAdapter {
  readonly #states = new Map<TabletTool, ToolState>();
  readonly #context: SeatContext;
  readonly #tabletSeats: ReadonlySet<TabletSeat>;
  readonly #pointer: PointerAdapter;
  readonly #scroll: ScrollAdapter;
  readonly #cursorImage: CursorImage;

  constructor(
    context: SeatContext,
    tabletSeats: ReadonlySet<TabletSeat>,
    pointer: PointerAdapter,
    scroll: ScrollAdapter,
    cursorImage: CursorImage,
  ) {
    this.#context = context;
    this.#tabletSeats = tabletSeats;
    this.#pointer = pointer;
    this.#scroll = scroll;
    this.#cursorImage = cursorImage;
  }

  get tools(): SeatTool[] {
    return [...this.#states].map(([tool, { position, down, proximity }]) => ({
      tool,
      ...position,
      surface: ifAlive(proximity?.focus.surface),
      tipDown: down.has(TIP),
      buttons: [...down].filter((code) => code !== TIP),
    }));
  }

  /** The tools whose tip or buttons are down. */
  get pressedTools(): TabletTool[] {
    return [...this.#states].filter(([, { down }]) => down.size > 0).map(([tool]) => tool);
  }

  findPress(serial: number): HeldPress | null {
    const proximities = [...this.#states.values()].flatMap(({ proximity }) => proximity ?? []);
    const proximity = proximities.find(({ presses }) => [...presses.values()].includes(serial));
    return proximity ? { kind: 'tool', surface: proximity.focus.surface } : null;
  }

  /** Call after the cursor has been updated with the event. */
  handle(event: AnyToolEvent, movement: GrabMovement | null): void {
    const { time } = event;
    const change = buttonChangeOf(event);
    const state = this.#track(event, change);
    const isTaken = this.#context.offerToCompositor({
      kind: 'tool',
      event,
      movement,
      destination: () => this.#pick(state)?.surface,
      hook: () => this.#context.scene.takeTool?.(event, this.#context.seat),
    });
    this.#updateTaken(state, change, isTaken);

    if (event.inProximity) this.#updateFocus(state, time, true);
    else this.#removeTool(state, time);
    if (state.isWithheld) return this.#pointer.handleToolTaken(time);
    this.#pointer.handleToolMotion(time);
    if (change) this.#emulateButton(state, change, time);
    else if (!state.proximity && event.wheel !== 0) {
      this.#scroll.sendToolWheel(event.device, time, event.wheel, event.wheelClicks * CLICK);
    }
  }

  refocus(time: number): void {
    for (const state of this.#states.values()) this.#updateFocus(state, time, false);
  }

  handleGrabStart(grab: ActiveGrab): void {
    if (!grab.kinds.includes('tool')) return;
    for (const state of this.#states.values()) {
      const { proximity, downForClients } = state;
      if (grab.blocks(proximity?.focus.surface ?? this.#pointer.surface)) downForClients.clear();
      if (isTipTaken(state)) state.isWithheld = true;
      if (proximity) proximity.hasImplicitGrab = false;
    }
  }

  removeDevice(device: Device): void {
    for (const state of this.#states.values()) {
      if (state.latestEvent.device === device) this.#removeTool(state, this.#context.now);
    }
  }

  #track(event: AnyToolEvent, change: ButtonChange | null): ToolState {
    const { x, y } = this.#context.seat.cursor;
    const state = this.#states.get(event.tool) ?? {
      latestEvent: event,
      position: { x, y },
      down: new Set<number>(),
      downForClients: new Set<number>(),
      isWithheld: false,
      proximity: null,
    };
    this.#states.set(event.tool, state);
    state.latestEvent = event;
    // A button event does not move the cursor, which a mouse or another tool may have moved elsewhere.
    if (event.type !== 'tablet-tool-button') state.position = { x, y };
    if (change?.pressed) state.down.add(change.code);
    else if (change) state.down.delete(change.code);
    return state;
  }

  #updateTaken(state: ToolState, change: ButtonChange | null, isTaken: boolean): void {
    const { downForClients } = state;
    if (change?.pressed && !isTaken) downForClients.add(change.code);
    else if (change) downForClients.delete(change.code);
    if (isTipTaken(state) || (isTaken && !change)) state.isWithheld = true;
    else if (!isTaken) state.isWithheld = false;
  }

  /** Returns the focus that the tool would have if the compositor had no grab. */
  #pick({ proximity, position }: ToolState): Focus | null {
    return proximity?.hasImplicitGrab
      ? this.#context.updateOrigin(proximity.focus, position)
      : this.#context.focusAt(position);
  }

  #updateFocus(state: ToolState, time: number, isNew: boolean): void {
    const { latestEvent, position, downForClients } = state;
    const focus = state.isWithheld || this.#pointer.isPressedBy('tool') ? null : this.#pick(state);
    const tabletSeats = [...this.#tabletSeats].filter(
      ({ resource, tablets }) => resource.client === focus?.surface.client && tablets.has(latestEvent.device),
    );
    if (!focus || tabletSeats.length === 0 || !this.#context.allows('tool', focus.surface)) {
      return this.#leave(state, time);
    }
    if (state.proximity?.focus.surface !== focus.surface) {
      this.#leave(state, time);
      state.proximity = new ToolProximity(this.#context, focus, tabletSeats, latestEvent);
      this.#cursorImage.handleEnter(latestEvent.tool, focus.surface, state.proximity.serial);
    }
    const { proximity } = state;
    const hadImplicitGrab = proximity.hasImplicitGrab;
    proximity.focus = focus;
    this.#pointer.toolFocus = focus;
    proximity.sendFrame(position, latestEvent, isNew, downForClients, time);
    if (hadImplicitGrab && !proximity.hasImplicitGrab) this.#updateFocus(state, time, false);
  }

  #leave(state: ToolState, time: number): void {
    const { proximity } = state;
    if (!proximity) return;
    state.proximity = null;
    this.#pointer.toolFocus = null;
    proximity.leave(time);
    this.#cursorImage.handleLeave(state.latestEvent.tool);
  }

  #removeTool(state: ToolState, time: number): void {
    this.#states.delete(state.latestEvent.tool);
    this.#leave(state, time);
  }

  #emulateButton(
    { proximity, downForClients }: ToolState,
    { code, pressed }: ButtonChange,
    time: number,
  ): void {
    const button = pointerButtonOf(code);
    if (!pressed) this.#pointer.release(button, time, 'tool');
    else if (downForClients.has(code) && !proximity && this.#pointer.surface) {
      this.#pointer.press(button, time, 'tool');
    }
  }
}
