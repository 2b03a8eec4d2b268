// An example window manager. It draws nothing, and prints what it does instead. This file handles the input;
// clipboard.ts implements copy and paste, and shell.ts the protocols that clients need to open windows.
//
//     npm run example -- [--socket NAME] [--layout de] [RECORDING]
//     WAYLAND_DISPLAY=evseat-0 foot
//     WAYLAND_DISPLAY=evseat-0 wtype héllo
//
// Click a window to focus it. Drag its title bar, or drag anywhere in it with Super held, to move it.
// Super+Tab focuses the next window, which also releases a pointer lock. Super+Q closes the focused window.
// Super+L locks the screen until you type "open" and press Enter.
import { realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { InputBackend, play } from 'evseat';
import type { Point } from 'evseat/compositor';
import {
  WaylandAdapter,
  type GrabbedEvent,
  type InputKind,
  type ProtocolObject,
  type Scene,
  type WaylandSeat,
} from 'evseat/wayland';
import { Clipboard } from './clipboard.js';
import { OUTPUT, Shell, type Window } from './shell.js';

const PASSWORD = 'open';
const FIRST_WINDOW_POSITION = { x: 140, y: 60 };
/** Each new window is offset this far from the previous one, so that the older ones can still be clicked. */
const CASCADE_OFFSET = 40;

export class WindowManager {
  readonly shell: Shell;
  readonly adapter: WaylandAdapter;
  /** The open windows, topmost first. The topmost window has the keyboard focus. */
  windows: Window[] = [];

  /** The actions of Super+KEY, by the key's keysym name. */
  readonly #shortcuts = new Map<string, () => void>([
    ['Tab', () => this.#focus(this.windows.at(-1))],
    ['q', () => this.windows[0]?.toplevel.send('close')],
    ['l', () => this.#lock()],
  ]);

  /** The adapter calls these functions to find surfaces, and to offer events to the compositor first. */
  readonly #scene: Scene = {
    surfaceAt: (x, y) => this.#windowAt({ x, y })?.surface.at(x, y) ?? null,
    keyboardFocus: () => this.windows[0]?.surface.object ?? null,
    originOf: (surface) => this.shell.surfaceOf(surface).origin,
    // These three enable pointer constraints, cursor shapes and keyboard shortcuts inhibitors.
    inputRegion: (surface) => this.shell.surfaceOf(surface).inputRegion,
    setCursorShape: (shape) => this.#log(`cursor ${shape}`),
    allowsInhibitor: () => true,
    // The user's own programs, such as wtype, may type and click. A real desktop should trust fewer.
    allowsVirtualInput: (client) => this.shell.display.credentialsOf(client).uid === process.geteuid!(),

    // A `take` hook returns true to keep the event from clients.
    takeKey: ({ pressed, repeated, baseName, modifiers }, seat) => {
      const action = this.#shortcuts.get(baseName);
      // A client may inhibit every shortcut except the screen lock.
      const isInhibited = seat.shortcutsInhibited && baseName !== 'l';
      if (!action || !pressed || !modifiers.includes('logo') || isInhibited) return false;
      // A key that this hook takes repeats while it is held. Only Super+Tab should act on the repeats.
      if (!repeated || baseName === 'Tab') action();
      return true;
    },
    takeButton: ({ pressed }, seat) => pressed && this.#handlePress(seat.cursor, seat, 'pointer'),
    takeTouch: (event, seat) =>
      event.type === 'touch-down' && this.#handlePress(seat.cursor.locate(event), seat, 'touch'),
    takeTool: ({ type, tipDown }, seat) =>
      type === 'tablet-tool-tip' && tipDown && this.#handlePress(seat.cursor, seat, 'tool'),
  };
  readonly #log: (message: string) => void;

  constructor(
    input: InputBackend,
    { socket, layout }: { socket?: string; layout?: string },
    log: (message: string) => void,
  ) {
    this.#log = log;
    const shell = new Shell(socket);
    const { display } = shell;
    this.shell = shell;
    this.adapter = new WaylandAdapter({
      input,
      display,
      scene: this.#scene,
      outputs: [OUTPUT],
      keymap: { layout },
    });
    new Clipboard(display, this.adapter);
    input.on('close', () => display.close());

    shell.on('open', (window) => {
      window.surface.x = FIRST_WINDOW_POSITION.x + CASCADE_OFFSET * this.windows.length;
      window.surface.y = FIRST_WINDOW_POSITION.y + CASCADE_OFFSET * this.windows.length;
      this.#focus(window);
    });
    shell.on('close', (window) => {
      this.windows = this.windows.filter((other) => other !== window);
      this.#log(`closed ${nameOf(window)}`);
      this.adapter.refocus();
    });
    shell.on('commit', (surface) => {
      this.adapter.commit(surface);
      this.adapter.refocus();
    });
    // A client requests a move when its title bar is pressed. The serial proves that the press happened.
    shell.on('move', (window, seatObject, serial) => {
      const seat = this.adapter.seatOf(seatObject);
      const press = seat?.findPress(serial);
      if (seat && press?.surface.client === seatObject.client) this.#move(window, seat, press.kind);
    });
    // A menu may open after the press has ended, as with a finger, so any recent input is proof enough.
    shell.on('menu', (popup, seatObject, serial) => {
      const seat = this.adapter.seatOf(seatObject);
      if (seat?.isRecentInput(serial, popup.client)) this.#openMenu(popup, seat);
      else popup.send('popup_done');
    });
  }

  #windowAt({ x, y }: Readonly<Point>): Window | undefined {
    return this.windows.find(({ surface }) => surface.at(x, y));
  }

  #focus(window: Window | undefined): void {
    if (!window || window === this.windows[0]) return;
    this.windows = [window, ...this.windows.filter((other) => other !== window)];
    this.#log(`focused ${nameOf(window)}`);
    this.adapter.refocus();
  }

  /** Focuses the window under a press, and starts a move if Super is held. Returns whether a move started. */
  #handlePress(point: Readonly<Point>, seat: WaylandSeat, kind: InputKind): boolean {
    const window = this.#windowAt(point);
    this.#focus(window);
    if (!window || !seat.modifiers.includes('logo')) return false;
    this.#move(window, seat, kind);
    return true;
  }

  #move(window: Window, seat: WaylandSeat, kind: InputKind): void {
    const { surface } = window;
    this.#log(`moving ${nameOf(window)}`);
    seat.grab([kind], {
      untilReleased: true,
      onMove({ dx, dy }) {
        surface.x += dx;
        surface.y += dy;
      },
      onEnd: () => this.#log(`moved ${nameOf(window)} to ${Math.round(surface.x)}, ${Math.round(surface.y)}`),
    });
  }

  /** A menu closes when the user presses outside its client's surfaces, or that client loses the focus. */
  #openMenu(popup: ProtocolObject, seat: WaylandSeat): void {
    const stop = (): void => {
      this.adapter.off('keyboard-focus', closeIfUnfocused);
      grab.end();
    };
    const close = (): void => {
      popup.send('popup_done');
      stop();
    };
    const closeIfUnfocused = (): void => {
      if (seat.keyboardFocus?.client !== popup.client) close();
    };
    const grab = seat.grab(['pointer', 'touch', 'tool'], {
      allows: ({ client }) => client === popup.client,
      onEvent: (event) => isPress(event) && close(),
    });
    this.adapter.on('keyboard-focus', closeIfUnfocused);
    popup.onDestroy(stop);
  }

  #lock(): void {
    let typed = '';
    this.#log('locked');
    const lock = this.adapter.grab(['pointer', 'touch', 'tool', 'keyboard'], {
      onKey({ name, pressed, text }) {
        if (name !== 'Return') typed += text;
        else if (pressed && typed === PASSWORD) lock.end();
        else typed = '';
      },
      onEnd: () => this.#log('unlocked'),
    });
  }
}

const isPress = (event: GrabbedEvent): boolean =>
  event.type === 'touch-down' || ('pressed' in event && event.pressed) || ('tool' in event && event.tipDown);

/** The client chooses the window's name, so it is sanitized before it is printed to the terminal. */
const nameOf = ({ name }: Window): string => name.replace(/[^\w. -]/g, '?');

function main(): void {
  const { values, positionals } = parseArgs({
    options: { socket: { type: 'string' }, layout: { type: 'string' } },
    allowPositionals: true,
  });
  // A recording does not start playing until the first window opens.
  let start = (): void => {};
  const begin = new Promise<void>((resolve) => {
    start = resolve;
  });
  const input = positionals[0] ? play(positionals[0], { begin }) : InputBackend.udev();
  input.on('device-added', ({ device }) => device.supports('tap') && device.configure({ tap: true }));

  const { shell } = new WindowManager(input, values, console.log);
  shell.once('open', start);
  process.once('SIGINT', () => input.close());
  console.log(`WAYLAND_DISPLAY=${shell.display.path}`);
}

// The tests import this file, and drive it with virtual devices.
if (realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) main();
