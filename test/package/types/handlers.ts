// Request handlers get their types from the interface's name.
import type { Handlers, ProtocolDisplay, ProtocolObject, WaylandServer } from 'evseat/wayland';
import { typeOf } from './type-of.js';

declare const server: WaylandServer;
declare const display: ProtocolDisplay;

server.addGlobal('wl_compositor', 4, (compositor) =>
  compositor.handle({
    create_surface: (surface) =>
      surface.handle({
        attach: (...args) => typeOf(args).is<[ProtocolObject<'wl_buffer'> | null, number, number]>(true),
        // @ts-expect-error The name is misspelt.
        comit() {},
      }),
  }),
);

display.addGlobal('wl_data_device_manager', 3, (manager) =>
  manager.create('wl_data_offer').handle({
    accept: (...args) => typeOf(args).is<[number, string | null]>(true),
    receive: (...args) => typeOf(args).is<[string, number]>(true),
  }),
);

export const toplevelHandlers: Handlers<'xdg_toplevel'> = {
  // @ts-expect-error A title is not a number.
  set_title: (title: number) => title,
};

declare module 'evseat/wayland' {
  interface ProtocolRequests {
    my_lamp: { dim: [level: 'fixed', steps: 'array', owner: 'object?'] };
  }
}
server.addGlobal('my_lamp', 1, (lamp) =>
  lamp.handle({
    dim: (...args) => typeOf(args).is<[number, Uint32Array, ProtocolObject | null]>(true),
  }),
);
