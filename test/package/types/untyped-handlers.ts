// Programs that do not use the interfaces' types must compile too.
import { WaylandServer, type Handlers, type ProtocolDisplay, type ProtocolObject } from 'evseat/wayland';

declare const server: WaylandServer;
declare const anyName: string;
declare const anyHandlers: Handlers;

const surfaces = new Set<ProtocolObject>();
const serveAnything = (object: ProtocolObject): void => object.handle({ whatever: (text: string) => text });

server.addGlobal(anyName, 1, serveAnything);
server.addGlobal('wl_shm', 1, serveAnything);
server.addGlobal('wl_shm', 1, (shm) => shm.handle(anyHandlers));
server.addGlobal('from_my_xml', 1, (object) => object.handle({ dim: (level: number) => level }));
for (const name of ['wl_shm', 'wl_seat', 'from_my_xml'] as const) {
  server.addGlobal(name, 1, (object) => object.handle({ release() {} }));
}
server.addGlobal('wl_compositor', 4, (compositor) =>
  compositor.handle({ create_surface: (surface: ProtocolObject) => surfaces.add(surface) }),
);
server.addGlobal('zwlr_virtual_pointer_manager_v1', 1, (manager) =>
  // The seat may be null, and the program has chosen to ignore that.
  manager.handle({
    create_virtual_pointer: (seat: ProtocolObject, pointer: unknown) => [seat.version, pointer],
  }),
);

class OwnObject implements ProtocolObject {
  readonly client = {};
  readonly version = 1;
  handlers: Handlers = {};
  send(): void {}
  onDestroy(): void {}
  handle(handlers: Handlers): void {
    this.handlers = { ...this.handlers, ...handlers };
  }
  create(interfaceName: string): OwnObject {
    return Object.assign(new OwnObject(), { interfaceName });
  }
}

const binders = new Map<string, (object: ProtocolObject) => void>();

export class OwnDisplay implements ProtocolDisplay {
  nextSerial = (): number => 1;
  addGlobal(name: string, _version: number, bind: (object: OwnObject) => void): () => void {
    bind(new OwnObject());
    return () => binders.delete(name);
  }
}

const ownObject = (): ProtocolObject => ({
  client: {},
  version: 1,
  send() {},
  onDestroy() {},
  handle: (handlers) => handlers.destroy?.(),
  create: () => ownObject(),
});

export const ownDisplay: ProtocolDisplay = {
  nextSerial: () => 1,
  addGlobal(name, version, bind) {
    binders.set(name, bind);
    bind(ownObject());
    bind(new OwnObject());
    return server.addGlobal(name, version, bind);
  },
};

export class LoggingServer extends WaylandServer {
  override addGlobal(name: string, version: number, bind: (object: ProtocolObject) => void): () => void {
    return super.addGlobal(name, version, (object) => bind(object));
  }
}

ownDisplay.addGlobal('wl_compositor', 4, (compositor) =>
  compositor.handle({ create_surface: (surface: OwnObject) => surface.handlers }),
);
