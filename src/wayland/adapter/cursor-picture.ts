import type { Point } from '../../core/geometry.js';
import type { TabletTool } from '../../device/tool.js';
import type { ProtocolObject } from '../protocol.js';
import type { SeatContext } from './context.js';
import { shapeOf, type CursorShape } from './cursor-shapes.js';

const INVALID_SHAPE = 1;

type Source = 'pointer' | TabletTool;
type Picture =
  { readonly surface: ProtocolObject | null; readonly hotspot: Point } | { readonly shape: CursorShape };

/** A client's right to choose the picture, from an enter until the leave. */
interface Claim {
  readonly client: object;
  readonly serial: number;
  picture: Picture | null;
}

/** Tells the scene which picture the seat's one cursor has. A tool's goes before the pointer's. */
export class CursorPicture {
  readonly #sources = new WeakMap<ProtocolObject, Source>();
  readonly #claims = new Map<Source, Claim>();
  /** The surfaces whose end is being watched for. */
  readonly #watched = new WeakSet<ProtocolObject>();
  #shown: Picture | null = null;
  readonly #context: SeatContext;

  constructor(context: SeatContext) {
    this.#context = context;
  }

  /** @param object A wl_pointer or a zwp_tablet_tool_v2. */
  serve(object: ProtocolObject, source: Source): void {
    this.#sources.set(object, source);
    object.handle({
      set_cursor: (serial: number, surface: ProtocolObject | null, x: number, y: number) => {
        this.#choose(object, serial, { surface, hotspot: { x, y } });
        if (surface) this.#watch(surface);
      },
    });
  }

  /** @param object The wl_pointer or zwp_tablet_tool_v2 that it is for. */
  serveShapes(shapeDevice: ProtocolObject, object: ProtocolObject): void {
    shapeDevice.handle({
      set_shape: (serial: number, number: number) => {
        const shape = shapeOf(number, shapeDevice.version);
        if (shape) this.#choose(object, serial, { shape });
        else shapeDevice.postError?.(INVALID_SHAPE, `${number} is no cursor shape`);
      },
    });
  }

  entered(source: Source, { client }: ProtocolObject, serial: number): void {
    this.#claims.set(source, { client, serial, picture: null });
    this.#show();
  }

  left(source: Source): void {
    this.#claims.delete(source);
    this.#show();
  }

  #choose(object: ProtocolObject, serial: number, picture: Picture): void {
    const claim = this.#claims.get(this.#sources.get(object)!);
    if (claim?.client !== object.client || claim.serial !== serial) return;
    claim.picture = picture;
    this.#show();
  }

  #watch(surface: ProtocolObject): void {
    if (this.#watched.has(surface)) return;
    this.#watched.add(surface);
    surface.onDestroy(() => {
      for (const claim of this.#claims.values()) {
        if (claim.picture && 'surface' in claim.picture && claim.picture.surface === surface) {
          claim.picture = null;
        }
      }
      this.#show();
    });
  }

  #show(): void {
    const { scene, seat } = this.#context;
    const ofTool = [...this.#claims].find(([source, { picture }]) => source !== 'pointer' && picture);
    const picture = (ofTool?.[1] ?? this.#claims.get('pointer'))?.picture ?? null;
    if (picture === this.#shown) return;
    this.#shown = picture;
    if (!picture) scene.resetCursor?.(seat);
    else if ('shape' in picture) scene.setCursorShape?.(picture.shape, seat);
    else scene.setCursor?.(picture.surface, picture.hotspot, seat);
  }
}
