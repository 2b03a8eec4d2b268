// A window manager that draws nothing, and says what it does. shell.ts serves the windows; this is the input.
//
//     npm run example -- [--socket NAME] [--layout de] [RECORDING]
//     WAYLAND_DISPLAY=evseat-0 foot
//
// A click focuses a window, and its title bar or Super-drag moves it. Super+Tab goes to the next window,
// which also frees a locked pointer. Super+Q closes one. Super+L locks the screen until you type "open" and
// Enter.
import { realpathSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { InputBackend, play } from 'evseat';
import type { Point } from 'evseat/compositor';
import { WaylandAdapter, type InputKind, type Scene, type WaylandSeat } from 'evseat/wayland';
import { OUTPUT, Shell, type Window } from './shell.js';

const PASSWORD = 'open';
/** Each new window stands this far from the last, so that the older ones can be clicked. */
const CASCADE = 40;

export class WindowManager {
  readonly shell: Shell;
  readonly adapter: WaylandAdapter;
  /** The topmost comes first, and has the keyboard. */
  windows: Window[] = [];

  readonly #shortcuts = new Map<string, () => void>([
    ['Tab', () => this.#focus(this.windows.at(-1))],
    ['q', () => this.windows[0]?.toplevel.send('close')],
    ['l', () => this.#lock()],
  ]);

  readonly #scene: Scene = {
    surfaceAt: (x, y) => this.#windowAt({ x, y })?.surface.at(x, y) ?? null,
    keyboardFocus: () => this.windows[0]?.surface.object ?? null,
    originOf: (surface) => this.shell.surfaceOf(surface).origin,
    // With these three, clients may lock the pointer, name cursor shapes and ask for the shortcuts.
    inputRegion: (surface) => this.shell.surfaceOf(surface).inputRegion,
    setCursorShape: (shape) => this.#say(`cursor ${shape}`),
    allowsInhibitor: () => true,

    takeKey: ({ pressed, repeated, baseName, modifiers }, seat) => {
      const action = this.#shortcuts.get(baseName);
      // No client may stand in the way of the lock.
      const isInhibited = seat.shortcutsInhibited && baseName !== 'l';
      if (!action || !pressed || !modifiers.includes('logo') || isInhibited) return false;
      // A key that is taken repeats, which is welcome only for going through the windows.
      if (!repeated || baseName === 'Tab') action();
      return true;
    },
    takeButton: ({ pressed }, seat) => pressed && this.#pressAt(seat.cursor, seat, 'pointer'),
    takeTouch: (event, seat) =>
      event.type === 'touch-down' && this.#pressAt(seat.cursor.locate(event), seat, 'touch'),
    takeTool: ({ type, tipDown }, seat) =>
      type === 'tablet-tool-tip' && tipDown && this.#pressAt(seat.cursor, seat, 'tool'),
  };
  readonly #say: (news: string) => void;

  constructor(
    input: InputBackend,
    { socket, layout }: { socket?: string; layout?: string },
    say: (news: string) => void,
  ) {
    this.#say = say;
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
    input.on('close', () => display.close());

    shell.on('open', (window) => {
      window.surface.x = 140 + CASCADE * this.windows.length;
      window.surface.y = 60 + CASCADE * this.windows.length;
      this.#focus(window);
    });
    shell.on('close', (window) => {
      this.windows = this.windows.filter((other) => other !== window);
      this.#say(`closed ${nameOf(window)}`);
      this.adapter.refocus();
    });
    shell.on('commit', (surface) => {
      this.adapter.commit(surface);
      this.adapter.refocus();
    });
    // A client asks for a move when its title bar is pressed. The serial shows that the user did press.
    shell.on('move', (window, seatObject, serial) => {
      const seat = this.adapter.seatOf(seatObject);
      const press = seat?.findPress(serial);
      if (seat && press?.surface.client === seatObject.client) this.#move(window, seat, press.kind);
    });
    // A press anywhere but on the menu's own client closes the menu.
    shell.on('menu', (popup, seatObject) => {
      const grab = this.adapter.seatOf(seatObject)?.grab(['pointer', 'touch', 'tool'], {
        allows: ({ client }) => client === popup.client,
        onEvent(event) {
          const isPress =
            event.type === 'touch-down' ||
            ('pressed' in event && event.pressed) ||
            ('tool' in event && event.tipDown);
          if (!isPress) return;
          popup.send('popup_done');
          grab?.end();
        },
      });
      popup.onDestroy(() => grab?.end());
    });
  }

  #windowAt({ x, y }: Readonly<Point>): Window | undefined {
    return this.windows.find(({ surface }) => surface.at(x, y));
  }

  #focus(window: Window | undefined): void {
    if (!window || window === this.windows[0]) return;
    this.windows = [window, ...this.windows.filter((other) => other !== window)];
    this.#say(`focused ${nameOf(window)}`);
    this.adapter.refocus();
  }

  /** Returns whether the press is the compositor's. */
  #pressAt(point: Readonly<Point>, seat: WaylandSeat, kind: InputKind): boolean {
    const window = this.#windowAt(point);
    this.#focus(window);
    if (!window || !seat.keymap?.modifiers.includes('logo')) return false;
    this.#move(window, seat, kind);
    return true;
  }

  #move(window: Window, seat: WaylandSeat, kind: InputKind): void {
    const { surface } = window;
    this.#say(`moving ${nameOf(window)}`);
    seat.grab([kind], {
      untilReleased: true,
      onMove({ dx, dy }) {
        surface.x += dx;
        surface.y += dy;
      },
      onEnd: () => this.#say(`moved ${nameOf(window)} to ${Math.round(surface.x)}, ${Math.round(surface.y)}`),
    });
  }

  #lock(): void {
    let typed = '';
    this.#say('locked');
    const lock = this.adapter.grab(['pointer', 'touch', 'tool', 'keyboard'], {
      onKey({ name, pressed, text }) {
        if (name !== 'Return') typed += text;
        else if (pressed && typed === PASSWORD) lock.end();
        else typed = '';
      },
      onEnd: () => this.#say('unlocked'),
    });
  }
}

/** A client chooses its name, so that must not reach the terminal as it is. */
const nameOf = ({ name }: Window): string => name.replace(/[^\w. -]/g, '?');

function main(): void {
  const { values, positionals } = parseArgs({
    options: { socket: { type: 'string' }, layout: { type: 'string' } },
    allowPositionals: true,
  });
  // A recording waits for the first window.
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
