// The globals of the protocol extensions that build on wl_seat, and the versions in which they are offered.
import type { Handlers, ProtocolDisplay, ProtocolObject } from '../protocol.js';
import type { ProtocolRequests } from '../protocol-requests.js';
import type { ConstraintKind } from './constraints.js';
import type { GestureKind } from './gestures.js';
import type { Scene } from './scene.js';
import type { SeatAdapter } from './seat.js';

interface Versions {
  /** The newest version that the adapter implements. */
  readonly newest: number;
  /** The version to offer if the display does not report its versions, or 0 to not offer the global. */
  readonly assumed: number;
}

export const SEAT_VERSIONS: Versions = { newest: 9, assumed: 8 };

/** Assigns a new resource to its parent's seat, and returns that seat, or undefined if there is none. */
type InheritSeat = (object: ProtocolObject, parent: ProtocolObject) => SeatAdapter | undefined;

interface Extension<Name extends string> extends Versions {
  /** The scene hook that the extension depends on. Without that hook, the global is not offered. */
  readonly requiredHook?: keyof Scene;
  requests(inheritSeat: InheritSeat, manager: ProtocolObject): Handlers<Name>;
}

const gesture =
  (inheritSeat: InheritSeat, kind: GestureKind) => (object: ProtocolObject, pointer: ProtocolObject) =>
    inheritSeat(object, pointer)?.gestures.resources[kind].add(object);

const constraint =
  (inheritSeat: InheritSeat, manager: ProtocolObject, kind: ConstraintKind) =>
  (
    object: ProtocolObject,
    surface: ProtocolObject,
    pointer: ProtocolObject,
    region: ProtocolObject | null,
    lifetime: number,
  ) =>
    inheritSeat(object, pointer)?.pointer.constraints.add({
      kind,
      manager,
      object,
      surface,
      region,
      lifetime,
    });

const shapeDevice = (inheritSeat: InheritSeat) => (object: ProtocolObject, pointerOrTool: ProtocolObject) =>
  inheritSeat(object, pointerOrTool)?.cursorImage.bindShapeDevice(object, pointerOrTool);

const idleNotification =
  (inheritSeat: InheritSeat, obeysInhibit: boolean) =>
  (object: ProtocolObject, timeout: number, seat: ProtocolObject) =>
    inheritSeat(object, seat)?.idle.add(object, timeout, obeysInhibit);

const EXTENSIONS: { readonly [Name in keyof ProtocolRequests]?: Extension<Name> } = {
  zwp_relative_pointer_manager_v1: {
    newest: 1,
    assumed: 1,
    requests: (inheritSeat) => ({
      get_relative_pointer: (object, pointer) =>
        inheritSeat(object, pointer)?.pointer.relativePointers.add(object),
    }),
  },
  zwp_pointer_gestures_v1: {
    newest: 3,
    assumed: 3,
    requests: (inheritSeat) => ({
      get_swipe_gesture: gesture(inheritSeat, 'swipe'),
      get_pinch_gesture: gesture(inheritSeat, 'pinch'),
      get_hold_gesture: gesture(inheritSeat, 'hold'),
    }),
  },
  zwp_tablet_manager_v2: {
    newest: 2,
    assumed: 1,
    requests: (inheritSeat) => ({
      get_tablet_seat: (object, seat) => inheritSeat(object, seat)?.bindTablets(object),
    }),
  },
  zwp_pointer_constraints_v1: {
    newest: 1,
    assumed: 0,
    requiredHook: 'inputRegion',
    requests: (inheritSeat, manager) => ({
      lock_pointer: constraint(inheritSeat, manager, 'lock'),
      confine_pointer: constraint(inheritSeat, manager, 'confine'),
    }),
  },
  wp_cursor_shape_manager_v1: {
    newest: 2,
    assumed: 0,
    requiredHook: 'setCursorShape',
    requests: (inheritSeat) => ({
      get_pointer: shapeDevice(inheritSeat),
      get_tablet_tool_v2: shapeDevice(inheritSeat),
    }),
  },
  zwp_keyboard_shortcuts_inhibit_manager_v1: {
    newest: 1,
    assumed: 0,
    requiredHook: 'allowsInhibitor',
    requests: (inheritSeat, manager) => ({
      inhibit_shortcuts: (object, surface, seat) =>
        inheritSeat(object, seat)?.inhibitors.add(manager, object, surface),
    }),
  },
  ext_idle_notifier_v1: {
    newest: 2,
    assumed: 0,
    requests: (inheritSeat) => ({
      get_idle_notification: idleNotification(inheritSeat, true),
      get_input_idle_notification: idleNotification(inheritSeat, false),
    }),
  },
};

/** Returns the version to offer, or 0 if the global should not be offered. */
export function versionFor(
  display: ProtocolDisplay,
  interfaceName: string,
  { newest, assumed }: Versions,
): number {
  return Math.min(newest, display.versionOf?.(interfaceName) || assumed);
}

/** Adds the extensions' globals, and returns the functions that remove them. */
export function addExtensions(
  display: ProtocolDisplay,
  scene: Scene,
  inheritSeat: InheritSeat,
): (() => void)[] {
  return Object.entries<Extension<string>>(EXTENSIONS).flatMap(([interfaceName, extension]) => {
    const version = versionFor(display, interfaceName, extension);
    if (version === 0 || (extension.requiredHook && !scene[extension.requiredHook])) return [];
    return display.addGlobal(interfaceName, version, (manager) =>
      manager.handle(extension.requests(inheritSeat, manager)),
    );
  });
}
