// The globals through which clients extend a seat's objects.
import type { Handlers, ProtocolDisplay, ProtocolObject } from '../protocol.js';
import type { ConstraintKind } from './constraints.js';
import type { GestureKind } from './gestures.js';
import type { Scene } from './scene.js';
import type { SeatAdapter } from './seat.js';

interface Versions {
  /** The newest that the adapter speaks. */
  readonly newest: number;
  /** What a display that does not tell its versions is taken to have; 0 for none. */
  readonly assumed: number;
}

export const SEAT_VERSIONS: Versions = { newest: 9, assumed: 8 };

/** Gives a new object to the seat of an older one, and returns that seat. Undefined if the older has none. */
type Adopt = (object: ProtocolObject, older: ProtocolObject) => SeatAdapter | undefined;

interface Extension extends Versions {
  /** It is offered only if the scene has this hook: clients would rely on something that nobody does. */
  readonly needs?: keyof Scene;
  requests(adopt: Adopt, manager: ProtocolObject): Handlers;
}

const gesture = (adopt: Adopt, kind: GestureKind) => (object: ProtocolObject, pointer: ProtocolObject) =>
  adopt(object, pointer)?.gestures.objects[kind].add(object);

const constraint =
  (adopt: Adopt, manager: ProtocolObject, kind: ConstraintKind) =>
  (
    object: ProtocolObject,
    surface: ProtocolObject,
    pointer: ProtocolObject,
    region: ProtocolObject | null,
    lifetime: number,
  ) =>
    adopt(object, pointer)?.pointer.constraints.add({ kind, manager, object, surface, region, lifetime });

const shapeDevice = (adopt: Adopt) => (object: ProtocolObject, pointerOrTool: ProtocolObject) =>
  adopt(object, pointerOrTool)?.picture.serveShapes(object, pointerOrTool);

const idleNotification =
  (adopt: Adopt, heedsInhibit: boolean) => (object: ProtocolObject, timeout: number, seat: ProtocolObject) =>
    adopt(object, seat)?.idle.add(object, timeout, heedsInhibit);

const EXTENSIONS: Readonly<Record<string, Extension>> = {
  zwp_relative_pointer_manager_v1: {
    newest: 1,
    assumed: 1,
    requests: (adopt) => ({
      get_relative_pointer: (object: ProtocolObject, pointer: ProtocolObject) =>
        adopt(object, pointer)?.pointer.relativePointers.add(object),
    }),
  },
  zwp_pointer_gestures_v1: {
    newest: 3,
    assumed: 3,
    requests: (adopt) => ({
      get_swipe_gesture: gesture(adopt, 'swipe'),
      get_pinch_gesture: gesture(adopt, 'pinch'),
      get_hold_gesture: gesture(adopt, 'hold'),
    }),
  },
  zwp_tablet_manager_v2: {
    newest: 2,
    assumed: 1,
    requests: (adopt) => ({
      get_tablet_seat: (object: ProtocolObject, seat: ProtocolObject) =>
        adopt(object, seat)?.bindTablets(object),
    }),
  },
  zwp_pointer_constraints_v1: {
    newest: 1,
    assumed: 0,
    needs: 'inputRegion',
    requests: (adopt, manager) => ({
      lock_pointer: constraint(adopt, manager, 'lock'),
      confine_pointer: constraint(adopt, manager, 'confine'),
    }),
  },
  wp_cursor_shape_manager_v1: {
    newest: 2,
    assumed: 0,
    needs: 'setCursorShape',
    requests: (adopt) => ({ get_pointer: shapeDevice(adopt), get_tablet_tool_v2: shapeDevice(adopt) }),
  },
  zwp_keyboard_shortcuts_inhibit_manager_v1: {
    newest: 1,
    assumed: 0,
    needs: 'allowsInhibitor',
    requests: (adopt, manager) => ({
      inhibit_shortcuts: (object: ProtocolObject, surface: ProtocolObject, seat: ProtocolObject) =>
        adopt(object, seat)?.inhibitors.add(manager, object, surface),
    }),
  },
  ext_idle_notifier_v1: {
    newest: 2,
    assumed: 0,
    requests: (adopt) => ({
      get_idle_notification: idleNotification(adopt, true),
      get_input_idle_notification: idleNotification(adopt, false),
    }),
  },
};

/** The version to offer; 0 for none. */
export function versionFor(
  display: ProtocolDisplay,
  interfaceName: string,
  { newest, assumed }: Versions,
): number {
  return Math.min(newest, display.versionOf?.(interfaceName) || assumed);
}

/** Returns the functions that remove them. */
export function addExtensions(display: ProtocolDisplay, scene: Scene, adopt: Adopt): (() => void)[] {
  return Object.entries(EXTENSIONS).flatMap(([interfaceName, extension]) => {
    const version = versionFor(display, interfaceName, extension);
    if (version === 0 || (extension.needs && !scene[extension.needs])) return [];
    return display.addGlobal(interfaceName, version, (manager) =>
      manager.handle(extension.requests(adopt, manager)),
    );
  });
}
