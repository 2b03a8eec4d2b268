// Runs interactive shells on a pseudo-terminal, with evseat's completion installed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { vi } from 'vitest';

const [LINE_START, LINE_END] = ['\x01', '\x05'];

/** The start-up file and the command of each shell, which finds the completion as it does in /usr/share. */
const SHELLS = {
  bash: {
    file: '.bashrc',
    text: `source /usr/share/bash-completion/bash_completion; PS1='ready> '`,
    command: 'bash --rcfile .bashrc',
  },
  zsh: {
    file: '.zshrc',
    text: `fpath+=($XDG_DATA_DIRS/zsh/vendor-completions); autoload compinit; compinit -u -D; bindkey -e; PS1='ready> '`,
    command: 'zsh -d',
  },
  fish: {
    file: 'start.fish',
    text: `set fish_autosuggestion_enabled 0; function fish_prompt; echo 'ready> '; end`,
    // In private mode fish keeps no history.
    command: 'fish --private --init-command "source start.fish"',
  },
};

export const SHELL_NAMES = Object.keys(SHELLS);

/** Gives a command a /dev of its own, in which /dev/input has the event node 7 and a node of another kind. */
const WITH_DEVICES = `set -e
mkdir -p .dev/pts .dev/input/by-id
touch .dev/null .dev/tty .dev/input/event7 .dev/input/mice .dev/input/by-id/usb-mouse
mount --bind /dev/pts .dev/pts
for node in null tty; do mount --bind /dev/$node .dev/$node; done
ln -s /proc/self/fd .dev/fd
mount --rbind .dev /dev
stty columns 200 rows 200
exec "$@"`;

/** Starts a shell in the folder `home`, which must have the program bin/evseat. */
export async function startShell(name, home, share) {
  const { file, text, command } = SHELLS[name];
  const results = `${home}/.results`;
  writeFileSync(`${home}/${file}`, text);
  writeFileSync(`${home}/.with-devices`, WITH_DEVICES);
  // Without this folder, fish starts a process in the background that reads all man pages.
  mkdirSync(`${home}/.local/share/fish/generated_completions`, { recursive: true });
  const env = {
    HOME: home,
    PATH: `${home}/bin:/usr/bin:/bin`,
    XDG_DATA_DIRS: share,
    TERM: 'xterm',
    LANG: 'C.UTF-8',
  };
  const line = `exec unshare --map-root-user --mount sh .with-devices ${command}`;
  const child = spawn('script', ['--quiet', '--command', line, '/dev/null'], { cwd: home, env });
  const closed = once(child, 'close');
  let screen = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (data) => {
      screen += data;
    });
  }

  const waitFor = (read) =>
    vi.waitFor(
      () => {
        if (!read()) throw new Error(`${name} has not answered, and shows:\n${screen}`);
        return read();
      },
      { timeout: 60_000, interval: 10 },
    );
  await waitFor(() => screen.includes('ready> '));

  return {
    /** Types a line and Tab, and returns what the line has become. */
    async complete(line) {
      writeFileSync(results, '');
      screen = '';
      // The @ keeps a space that the completion has added. The line is then quoted, and printed to the file.
      child.stdin.write(
        `${line}\t@${LINE_START}printf '%s\\n' '${LINE_END}' >.results; printf '%s' fini shed\r`,
      );
      await waitFor(() => /finished[^]*ready> /.test(screen));
      // The error messages of zsh and fish name the function.
      if (/_evseat|bash: /.test(screen)) throw new Error(`${name} has printed an error:\n${screen}`);
      return readFileSync(results, 'utf8').replace(/@\n$/, '');
    },
    stop() {
      // A shell that is killed may still write files while its folder is being removed.
      child.stdin.write('exit\r');
      return closed;
    },
  };
}
