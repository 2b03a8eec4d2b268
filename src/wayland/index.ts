/**
 * Sends a backend's events to Wayland clients. The adapter talks to them through `ProtocolDisplay`, which
 * `WaylandServer` implements, and which another protocol library can implement too.
 *
 * ```js
 * const display = new WaylandServer({ protocols: loadProtocols('xdg-shell.xml') });
 * const adapter = new WaylandAdapter({ input, display, outputs, scene: { surfaceAt, keyboardFocus } });
 * const lock = adapter.grab(['pointer', 'touch', 'tool', 'keyboard'], { onKey: checkPassword });
 * ```
 *
 * @module evseat/wayland
 */
export { WaylandAdapter, type AdapterOptions } from './adapter/adapter.js';
export type { CursorShape } from './adapter/cursor-shapes.js';
export type { AdapterEvents, FocusChange } from './adapter/events.js';
export type {
  AnyGestureEvent,
  AnyMotionEvent,
  AnyPadEvent,
  AnyToolEvent,
  AnyTouchEvent,
  Grab,
  GrabEnd,
  GrabMovement,
  GrabOptions,
  GrabbedEvent,
  HeldPress,
  InputKind,
  PointerConstraint,
  Scene,
  SeatTool,
  SeatTouch,
  SentKey,
  SurfacePoint,
  WaylandSeat,
} from './adapter/scene.js';
export { Forwarder, type ForwardOptions } from './forward.js';
export type { ProtocolRequests } from './protocol-requests.js';
export type { Handlers, ProtocolDisplay, ProtocolObject } from './protocol.js';
export { rectanglesOf, serveRegion } from './region.js';
export { loadProtocols } from './wire/protocol-files.js';
export { WaylandServer, type ClientCredentials, type ServerOptions } from './wire/server.js';
export type { InterfaceSignatures, Protocols } from './wire/signatures.js';
