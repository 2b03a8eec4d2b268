// A headless compositor that draws nothing. Its newest window stands in the middle of one output and gets the input.
//
//     npm run example -- [--socket NAME] [--layout de] [RECORDING]
//     WAYLAND_DISPLAY=evseat-0 wev
import { parseArgs } from 'node:util';
import { InputBackend, play } from 'evseat';
import { WaylandAdapter, WaylandServer, type ProtocolObject } from 'evseat/wayland';
import { SHELL_PROTOCOLS } from './shell-protocols.js';

const OUTPUT = { name: 'headless', width: 1280, height: 720 };
const WINDOW = { x: 140, y: 60, width: 1000, height: 600 };

const {
  values,
  positionals: [recording],
} = parseArgs({
  options: { socket: { type: 'string' }, layout: { type: 'string' } },
  allowPositionals: true,
});

// A recording waits for the first window.
let windowOpened = (): void => {};
const input = recording
  ? play(recording, { begin: new Promise<void>((resolve) => (windowOpened = resolve)) })
  : InputBackend.udev();
input.on('device-added', ({ device }) => device.supports('tap') && device.configure({ tap: true }));

const windows: ProtocolObject[] = [];
const display = new WaylandServer({ socket: values.socket, protocols: SHELL_PROTOCOLS });
const adapter = new WaylandAdapter({
  input,
  display,
  outputs: [OUTPUT],
  keymap: { layout: values.layout },
  scene: {
    keyboardFocus: () => windows.at(-1) ?? null,
    surfaceAt(layoutX, layoutY) {
      const [surface, x, y] = [windows.at(-1), layoutX - WINDOW.x, layoutY - WINDOW.y];
      return surface && x >= 0 && y >= 0 && x < WINDOW.width && y < WINDOW.height ? { surface, x, y } : null;
    },
  },
});

function openWindow(surface: ProtocolObject, toplevel: ProtocolObject): void {
  windows.push(surface);
  toplevel.onDestroy(() => {
    windows.splice(windows.indexOf(surface), 1);
    adapter.refocus();
  });
  adapter.refocus();
  windowOpened();
}

function serveToplevel(role: ProtocolObject, surface: ProtocolObject, toplevel: ProtocolObject): void {
  let hasPicture = false;
  surface.handle({
    attach(buffer: ProtocolObject | null) {
      hasPicture = buffer !== null;
      buffer?.send('release');
    },
    // A client commits once to be told its size, and again with its first picture.
    commit() {
      if (hasPicture && !windows.includes(surface)) openWindow(surface, toplevel);
      if (hasPicture) return;
      toplevel.send('configure', WINDOW.width, WINDOW.height, new Uint32Array());
      role.send('configure', display.nextSerial());
    },
  });
}

display.addGlobal('wl_compositor', 4, () => {});
display.addGlobal('wl_data_device_manager', 3, () => {});
display.addGlobal('wl_shm', 1, (shm) => [0, 1].forEach((format) => shm.send('format', format)));
display.addGlobal('xdg_wm_base', 2, (shell) =>
  shell.handle({
    get_xdg_surface: (role: ProtocolObject, surface: ProtocolObject) =>
      role.handle({
        get_toplevel: (toplevel: ProtocolObject) => serveToplevel(role, surface, toplevel),
      }),
  }),
);

input.on('close', () => display.close());
process.once('SIGINT', () => input.close());
console.log(`WAYLAND_DISPLAY=${display.path}`);
