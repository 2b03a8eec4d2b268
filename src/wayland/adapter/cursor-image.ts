import type { Point } from '../../core/geometry.js';
import type { TabletTool } from '../../device/tool.js';
import type { ProtocolObject } from '../protocol.js';
import type { SeatContext } from './context.js';
import { shapeOf, type CursorShape } from './cursor-shapes.js';

const INVALID_SHAPE = 1;

type Source = 'pointer' | TabletTool;
type Image =
  { readonly surface: ProtocolObject | null; readonly hotspot: Point } | { readonly shape: CursorShape };

/** The client that may set a source's cursor image, from the enter event until the leave event. */
interface SourceFocus {
  readonly client: object;
  readonly serial: number;
  image: Image | null;
}

/**
 * Handles clients' cursor surface and cursor shape requests, and tells the scene which image to show. A seat
 * has one cursor, so a tablet tool's image takes priority over the pointer's.
 */
export class CursorImage {
  readonly #sources = new WeakMap<ProtocolObject, Source>();
  readonly #focusBySource = new Map<Source, SourceFocus>();
  /** The cursor surfaces that already have a destroy listener. */
  readonly #watched = new WeakSet<ProtocolObject>();
  #shown: Image | null = null;
  readonly #context: SeatContext;

  constructor(context: SeatContext) {
    this.#context = context;
  }

  bind(object: ProtocolObject<'wl_pointer' | 'zwp_tablet_tool_v2'>, source: Source): void {
    this.#sources.set(object, source);
    object.handle({
      set_cursor: (serial, surface, x, y) => {
        if (surface) this.#resetOnDestroy(surface);
        this.#setImage(object, serial, { surface, hotspot: { x, y } });
      },
    });
  }

  /** @param object The wl_pointer or zwp_tablet_tool_v2 that the shape device was created for. */
  bindShapeDevice(shapeDevice: ProtocolObject<'wp_cursor_shape_device_v1'>, object: ProtocolObject): void {
    shapeDevice.handle({
      set_shape: (serial, number) => {
        const shape = shapeOf(number, shapeDevice.version);
        if (shape) this.#setImage(object, serial, { shape });
        else shapeDevice.postError?.(INVALID_SHAPE, `${number} is not a valid cursor shape`);
      },
    });
  }

  handleEnter(source: Source, { client }: ProtocolObject, serial: number): void {
    this.#focusBySource.set(source, { client, serial, image: null });
    this.#updateScene();
  }

  handleLeave(source: Source): void {
    this.#focusBySource.delete(source);
    this.#updateScene();
  }

  #setImage(object: ProtocolObject, serial: number, image: Image): void {
    const focus = this.#focusBySource.get(this.#sources.get(object)!);
    if (focus?.client !== object.client || focus.serial !== serial) return;
    focus.image = image;
    this.#updateScene();
  }

  #resetOnDestroy(surface: ProtocolObject): void {
    if (this.#watched.has(surface)) return;
    this.#watched.add(surface);
    surface.onDestroy(() => {
      for (const focus of this.#focusBySource.values()) {
        if (focus.image && 'surface' in focus.image && focus.image.surface === surface) {
          focus.image = null;
        }
      }
      this.#updateScene();
    });
  }

  #updateScene(): void {
    const { guard, scene, seat } = this.#context;
    const toolEntry = [...this.#focusBySource].find(([source, { image }]) => source !== 'pointer' && image);
    const image = (toolEntry?.[1] ?? this.#focusBySource.get('pointer'))?.image ?? null;
    if (image === this.#shown) return;
    this.#shown = image;
    const show = (): void => {
      if (!image) scene.resetCursor?.(seat);
      else if ('shape' in image) scene.setCursorShape?.(image.shape, seat);
      else scene.setCursor?.(image.surface, image.hotspot, seat);
    };
    guard.run(() => guard.call(show));
  }
}
