/**
 * From events to Wayland clients. The adapter speaks through ProtocolDisplay, which WaylandServer implements
 * and any other protocol library can.
 *
 *     const display = new WaylandServer({ protocols: loadProtocols('xdg-shell.xml') });
 *     const adapter = new WaylandAdapter({ input, display, outputs, scene: { surfaceAt, keyboardFocus } });
 *     const lock = adapter.grab(['pointer', 'touch', 'tool', 'keyboard'], { onKey: checkPassword });
 */
export { WaylandAdapter, type AdapterOptions } from './adapter/adapter.js';
export type { CursorShape } from './adapter/cursor-shapes.js';
export type {
  Grab,
  GrabbedEvent,
  GrabOptions,
  InputKind,
  Scene,
  SurfacePoint,
  WaylandSeat,
} from './adapter/scene.js';
export { Forwarder, type ForwardOptions } from './forward.js';
export type { Handlers, ProtocolDisplay, ProtocolObject } from './protocol.js';
export { rectanglesOf, serveRegion } from './region.js';
export { loadProtocols } from './wire/protocol-files.js';
export { WaylandServer, type ServerOptions } from './wire/server.js';
export type { Protocols } from './wire/signatures.js';
