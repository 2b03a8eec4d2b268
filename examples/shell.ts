// The least that lets real programs open windows: surfaces, shared memory, an output and xdg-shell. It reads
// no pixel, and has nothing to do with input. compositor.ts is the part to read.
import { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Point, Rectangle } from 'evseat/compositor';
import {
  loadProtocols,
  rectanglesOf,
  serveRegion,
  WaylandServer,
  type ProtocolObject,
  type SurfacePoint,
} from 'evseat/wayland';

export const OUTPUT = { name: 'headless', width: 1280, height: 720 };
const WINDOW_SIZE = { width: 1000, height: 600 };
const FRAME_MS = 50;
const PACKAGE = dirname(createRequire(import.meta.url).resolve('evseat/package.json'));

export class Surface {
  /** From its parent's corner, or in the layout for a window. */
  x = 0;
  y = 0;
  size = { width: 0, height: 0 };
  /** Where the window begins within it, past any shadow. */
  inset: Point = { x: 0, y: 0 };
  input: readonly Rectangle[] | null = null;
  parent: Surface | null = null;
  readonly children = new Set<Surface>();
  /** What its role does at each commit. */
  onCommit = (): void => {};

  constructor(readonly object: ProtocolObject) {}

  get origin(): Point {
    const { x, y } = this.parent?.origin ?? { x: 0, y: 0 };
    return { x: x + this.x, y: y + this.y };
  }

  get inputRegion(): readonly Rectangle[] {
    return this.input ?? [{ x: 0, y: 0, ...this.size }];
  }

  /** The topmost of it and its children that takes input at a point of the layout. */
  at(layoutX: number, layoutY: number): SurfacePoint | null {
    const hits = [...this.children].map((child) => child.at(layoutX, layoutY));
    const [x, y] = [layoutX - this.origin.x, layoutY - this.origin.y];
    const isIn = (box: Rectangle): boolean =>
      x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height;
    const isHit = isIn({ x: 0, y: 0, ...this.size }) && this.inputRegion.some(isIn);
    return hits.findLast(Boolean) ?? (isHit ? { surface: this.object, x, y } : null);
  }
}

export interface Window {
  readonly surface: Surface;
  readonly toplevel: ProtocolObject;
  name: string;
}

export class Shell extends EventEmitter<{
  open: [window: Window];
  close: [window: Window];
  /** A surface may have changed its place or its size. */
  commit: [surface: ProtocolObject];
  move: [window: Window, seat: ProtocolObject, serial: number];
  menu: [popup: ProtocolObject, seat: ProtocolObject];
}> {
  readonly display: WaylandServer;
  readonly #surfaces = new WeakMap<ProtocolObject, Surface>();
  /** For each buffer its size, and for each positioner the box that it describes. */
  readonly #boxes = new WeakMap<ProtocolObject, Rectangle>();
  readonly #roles = new WeakMap<ProtocolObject, Surface>();

  constructor(socket: string | undefined) {
    super();
    const display = new WaylandServer({
      socket,
      protocols: loadProtocols(join(PACKAGE, 'protocols/xdg-shell.xml')),
    });
    this.display = display;
    display.addGlobal('wl_compositor', 4, (compositor) =>
      compositor.handle({
        create_region: serveRegion,
        create_surface: (object: ProtocolObject) => this.#serveSurface(object),
      }),
    );
    display.addGlobal('wl_subcompositor', 1, (manager) =>
      manager.handle({ get_subsurface: this.#serveSubsurface.bind(this) }),
    );
    display.addGlobal('wl_shm', 1, (shm) => this.#serveMemory(shm));
    display.addGlobal('wl_output', 2, serveOutput);
    display.addGlobal('wl_data_device_manager', 3, () => {});
    display.addGlobal('xdg_wm_base', 2, (base) =>
      base.handle({
        create_positioner: this.#servePositioner.bind(this),
        get_xdg_surface: this.#serveRole.bind(this),
      }),
    );
  }

  surfaceOf(object: ProtocolObject): Surface {
    return this.#surfaces.get(object)!;
  }

  #serveMemory(shm: ProtocolObject): void {
    const create_buffer = (buffer: ProtocolObject, _offset: number, width: number, height: number): void =>
      void this.#boxes.set(buffer, { x: 0, y: 0, width, height });
    // ARGB and XRGB, which every compositor has.
    for (const format of [0, 1]) shm.send('format', format);
    shm.handle({ create_pool: (pool: ProtocolObject) => pool.handle({ create_buffer }) });
  }

  #serveSurface(object: ProtocolObject): void {
    const surface = new Surface(object);
    let attached: ProtocolObject | null | undefined;
    this.#surfaces.set(object, surface);
    object.handle({
      attach(buffer: ProtocolObject | null) {
        attached = buffer;
      },
      set_input_region(region: ProtocolObject | null) {
        surface.input = rectanglesOf(region);
      },
      frame: (callback: ProtocolObject) =>
        setTimeout(() => callback.send('done', performance.now()), FRAME_MS),
      commit: () => {
        if (attached !== undefined) {
          surface.size = attached ? this.#boxes.get(attached)! : { width: 0, height: 0 };
        }
        attached?.send('release');
        attached = undefined;
        surface.onCommit();
        this.emit('commit', object);
      },
    });
  }

  /** @param role The child is shown for as long as this object lives. */
  #addChild(parent: Surface, child: Surface, role: ProtocolObject): void {
    for (let above: Surface | null = parent; above; above = above.parent) {
      if (above === child) throw new Error('a surface cannot be its own parent');
    }
    child.parent = parent;
    parent.children.add(child);
    role.onDestroy(() => parent.children.delete(child));
  }

  #serveSubsurface(role: ProtocolObject, object: ProtocolObject, parent: ProtocolObject): void {
    const surface = this.surfaceOf(object);
    this.#addChild(this.surfaceOf(parent), surface, role);
    role.handle({ set_position: (x: number, y: number) => Object.assign(surface, { x, y }) });
  }

  #serveRole(role: ProtocolObject, object: ProtocolObject): void {
    const surface = this.surfaceOf(object);
    this.#roles.set(role, surface);
    role.handle({
      set_window_geometry: (x: number, y: number) => Object.assign(surface, { inset: { x, y } }),
      get_toplevel: (toplevel: ProtocolObject) => this.#serveToplevel(role, surface, toplevel),
      get_popup: (popup: ProtocolObject, parent: ProtocolObject, positioner: ProtocolObject) =>
        this.#servePopup(role, popup, this.#roles.get(parent)!, this.#boxes.get(positioner)!),
    });
  }

  #serveToplevel(role: ProtocolObject, surface: Surface, toplevel: ProtocolObject): void {
    const window: Window = { surface, toplevel, name: 'a window' };
    let isOpen = false;
    // A client commits once to be told its size, and again with its first picture.
    surface.onCommit = () => {
      const { width, height } = surface.size;
      if (width === 0) {
        toplevel.send('configure', WINDOW_SIZE.width, WINDOW_SIZE.height, new Uint32Array());
        return role.send('configure', this.display.nextSerial());
      }
      surface.size = {
        width: Math.max(width, WINDOW_SIZE.width),
        height: Math.max(height, WINDOW_SIZE.height),
      };
      if (!isOpen) this.emit('open', window);
      isOpen = true;
    };
    toplevel.handle({
      set_app_id: (name: string) => Object.assign(window, { name }),
      move: (seat: ProtocolObject, serial: number) => this.emit('move', window, seat, serial),
    });
    toplevel.onDestroy(() => isOpen && this.emit('close', window));
  }

  /** Every popup hangs below its anchor. */
  #servePositioner(positioner: ProtocolObject): void {
    const box = { x: 0, y: 0, width: 1, height: 1 };
    this.#boxes.set(positioner, box);
    positioner.handle({
      set_size: (width: number, height: number) => Object.assign(box, { width, height }),
      set_anchor_rect: (x: number, y: number, _width: number, height: number) =>
        Object.assign(box, { x, y: y + height }),
    });
  }

  #servePopup(role: ProtocolObject, popup: ProtocolObject, parent: Surface, box: Rectangle): void {
    const surface = this.#roles.get(role)!;
    this.#addChild(parent, surface, popup);
    surface.onCommit = () => {
      surface.x = parent.inset.x + box.x - surface.inset.x;
      surface.y = parent.inset.y + box.y - surface.inset.y;
    };
    popup.handle({ grab: (seat: ProtocolObject) => this.emit('menu', popup, seat) });
    popup.send('configure', box.x, box.y, box.width, box.height);
    role.send('configure', this.display.nextSerial());
  }
}

function serveOutput(output: ProtocolObject): void {
  const [CURRENT_MODE, MILLIHERTZ] = [1, 60_000];
  output.send('geometry', 0, 0, 340, 190, 0, 'evseat', OUTPUT.name, 0);
  output.send('mode', CURRENT_MODE, OUTPUT.width, OUTPUT.height, MILLIHERTZ);
  if (output.version >= 2) output.send('done');
}
