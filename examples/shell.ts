// The minimum that real programs need to open windows: surfaces, shared memory, an output and xdg-shell. It
// never reads pixels, and has nothing to do with input. Read compositor.ts first.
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
const FRAME_INTERVAL_MS = 50;
/** The version in which each global is advertised. */
const VERSIONS = {
  wl_compositor: 4,
  wl_subcompositor: 1,
  wl_shm: 1,
  wl_output: 2,
  xdg_wm_base: 2,
};
/** The pixel formats that every compositor must support. */
const SHM_FORMATS = { argb8888: 0, xrgb8888: 1 };
const PACKAGE = dirname(createRequire(import.meta.url).resolve('evseat/package.json'));

/** A wl_surface, with its position, size and child surfaces. */
export class Surface {
  /** The position relative to the parent surface, or in the layout if this is a window's main surface. */
  x = 0;
  y = 0;
  size = { width: 0, height: 0 };
  /** The offset of the visible window within the surface, which excludes any shadow. */
  inset: Point = { x: 0, y: 0 };
  /** The input region that the client has set, or null for the whole surface. */
  input: readonly Rectangle[] | null = null;
  parent: Surface | null = null;
  readonly children = new Set<Surface>();
  /** Called on each commit. The surface's role (toplevel or popup) sets it. */
  onCommit = (): void => {};

  constructor(readonly object: ProtocolObject) {}

  get origin(): Point {
    const { x, y } = this.parent?.origin ?? { x: 0, y: 0 };
    return { x: x + this.x, y: y + this.y };
  }

  get inputRegion(): readonly Rectangle[] {
    return this.input ?? [{ x: 0, y: 0, ...this.size }];
  }

  /**
   * Returns the topmost surface, among this one and its children, that accepts input at a layout position.
   */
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

/** Runs the Wayland server, and emits an event whenever a client does something with its windows. */
export class Shell extends EventEmitter<{
  open: [window: Window];
  close: [window: Window];
  /** A surface may have changed its position or size. */
  commit: [surface: ProtocolObject];
  move: [window: Window, seat: ProtocolObject, serial: number];
  menu: [popup: ProtocolObject, seat: ProtocolObject, serial: number];
}> {
  readonly display: WaylandServer;
  readonly #surfaces = new WeakMap<ProtocolObject, Surface>();
  /** The size of each wl_buffer, and the rectangle that each xdg_positioner describes. */
  readonly #boxes = new WeakMap<ProtocolObject, Rectangle>();
  /** The surface that each xdg_surface belongs to. */
  readonly #xdgSurfaces = new WeakMap<ProtocolObject, Surface>();

  constructor(socket: string | undefined) {
    super();
    const display = new WaylandServer({
      socket,
      protocols: loadProtocols(join(PACKAGE, 'protocols/xdg-shell.xml')),
    });
    this.display = display;
    display.addGlobal('wl_compositor', VERSIONS.wl_compositor, (compositor) =>
      compositor.handle({
        create_region: serveRegion,
        create_surface: (object) => this.#serveSurface(object),
      }),
    );
    display.addGlobal('wl_subcompositor', VERSIONS.wl_subcompositor, (manager) =>
      manager.handle({ get_subsurface: this.#serveSubsurface.bind(this) }),
    );
    display.addGlobal('wl_shm', VERSIONS.wl_shm, (shm) => this.#serveShm(shm));
    display.addGlobal('wl_output', VERSIONS.wl_output, serveOutput);
    display.addGlobal('xdg_wm_base', VERSIONS.xdg_wm_base, (base) =>
      base.handle({
        create_positioner: this.#servePositioner.bind(this),
        get_xdg_surface: this.#serveXdgSurface.bind(this),
      }),
    );
  }

  surfaceOf(object: ProtocolObject): Surface {
    return this.#surfaces.get(object)!;
  }

  #serveShm(shm: ProtocolObject<'wl_shm'>): void {
    for (const format of Object.values(SHM_FORMATS)) shm.send('format', format);
    shm.handle({
      create_pool: (pool) =>
        pool.handle({
          create_buffer: (buffer, _offset, width, height) =>
            this.#boxes.set(buffer, { x: 0, y: 0, width, height }),
        }),
    });
  }

  #serveSurface(object: ProtocolObject<'wl_surface'>): void {
    const surface = new Surface(object);
    let attached: ProtocolObject | null | undefined;
    this.#surfaces.set(object, surface);
    object.handle({
      attach(buffer) {
        attached = buffer;
      },
      set_input_region(region) {
        surface.input = rectanglesOf(region);
      },
      frame: (callback) => setTimeout(() => callback.send('done', performance.now()), FRAME_INTERVAL_MS),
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

  /** @param role The child is shown until this object is destroyed. */
  #addChild(parent: Surface, child: Surface, role: ProtocolObject): void {
    for (let ancestor: Surface | null = parent; ancestor; ancestor = ancestor.parent) {
      if (ancestor === child) throw new Error('a surface cannot be its own parent');
    }
    child.parent = parent;
    parent.children.add(child);
    role.onDestroy(() => parent.children.delete(child));
  }

  #serveSubsurface(
    role: ProtocolObject<'wl_subsurface'>,
    object: ProtocolObject,
    parent: ProtocolObject,
  ): void {
    const surface = this.surfaceOf(object);
    this.#addChild(this.surfaceOf(parent), surface, role);
    role.handle({ set_position: (x, y) => Object.assign(surface, { x, y }) });
  }

  #serveXdgSurface(role: ProtocolObject<'xdg_surface'>, object: ProtocolObject): void {
    const surface = this.surfaceOf(object);
    this.#xdgSurfaces.set(role, surface);
    role.handle({
      set_window_geometry: (x, y) => Object.assign(surface, { inset: { x, y } }),
      get_toplevel: (toplevel) => this.#serveToplevel(role, surface, toplevel),
      get_popup: (popup, parent, positioner) =>
        this.#servePopup(role, popup, this.#xdgSurfaces.get(parent!)!, this.#boxes.get(positioner)!),
    });
  }

  #serveToplevel(role: ProtocolObject, surface: Surface, toplevel: ProtocolObject<'xdg_toplevel'>): void {
    const window: Window = { surface, toplevel, name: 'a window' };
    let isOpen = false;
    // A client commits once without a buffer to be sent its size, and then again with its first buffer.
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
      set_app_id: (name) => Object.assign(window, { name }),
      move: (seat, serial) => this.emit('move', window, seat, serial),
    });
    toplevel.onDestroy(() => isOpen && this.emit('close', window));
  }

  /** To keep things simple, every popup is placed below its anchor rectangle. */
  #servePositioner(positioner: ProtocolObject<'xdg_positioner'>): void {
    const box = { x: 0, y: 0, width: 1, height: 1 };
    this.#boxes.set(positioner, box);
    positioner.handle({
      set_size: (width, height) => Object.assign(box, { width, height }),
      set_anchor_rect: (x, y, _width, height) => Object.assign(box, { x, y: y + height }),
    });
  }

  #servePopup(
    role: ProtocolObject,
    popup: ProtocolObject<'xdg_popup'>,
    parent: Surface,
    box: Rectangle,
  ): void {
    const surface = this.#xdgSurfaces.get(role)!;
    this.#addChild(parent, surface, popup);
    surface.onCommit = () => {
      surface.x = parent.inset.x + box.x - surface.inset.x;
      surface.y = parent.inset.y + box.y - surface.inset.y;
    };
    popup.handle({ grab: (seat, serial) => this.emit('menu', popup, seat, serial) });
    popup.send('configure', box.x, box.y, box.width, box.height);
    role.send('configure', this.display.nextSerial());
  }
}

function serveOutput(output: ProtocolObject): void {
  const { name, width, height } = OUTPUT;
  const [X, Y] = [0, 0];
  const [WIDTH_MM, HEIGHT_MM] = [340, 190];
  const REFRESH_MILLIHERTZ = 60_000;
  // These values are defined by wl_output.
  const SUBPIXEL_UNKNOWN = 0;
  const TRANSFORM_NORMAL = 0;
  const MODE_CURRENT = 1;
  const DONE_SINCE_VERSION = 2;

  output.send('geometry', X, Y, WIDTH_MM, HEIGHT_MM, SUBPIXEL_UNKNOWN, 'evseat', name, TRANSFORM_NORMAL);
  output.send('mode', MODE_CURRENT, width, height, REFRESH_MILLIHERTZ);
  if (output.version >= DONE_SINCE_VERSION) output.send('done');
}
