import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, readdirSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';

/** Runs a program until it exits, and returns its stdout. */
export const run = (command, args, options) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe', ...options });

/** Starts a program that is killed when the test ends. `says(pattern)` waits for matching output. */
export function start(command, args, { env, ...options } = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env }, ...options });
  const program = { child, output: '', exit: once(child, 'close').then(([status]) => status) };
  const collect = (text) => {
    program.output += text;
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', collect);
  program.says = (pattern) => expect.poll(() => program.output, { timeout: 30_000 }).toMatch(pattern);
  onTestFinished(() => {
    child.kill('SIGKILL');
    return program.exit;
  });
  return program;
}

export const wev = (socket) => start('stdbuf', ['-oL', 'wev'], { env: { WAYLAND_DISPLAY: socket } });

/** Returns a pattern that matches these texts in this order, with anything between them. */
export const inOrder = (...texts) =>
  new RegExp(texts.map((text) => text.replace(/[.*+?()[\]]/g, '\\$&')).join('[^]*?'));

/** Starts a headless sway with the file `config` in a directory, and resolves to its Wayland socket. */
export async function headlessSway(directory) {
  // sway refuses to run as root.
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  if (user.uid) chownSync(directory, user.uid, user.gid);
  chmodSync(directory, 0o700);
  const env = {
    XDG_RUNTIME_DIR: directory,
    HOME: directory,
    WLR_BACKENDS: 'headless',
    WLR_RENDERER: 'pixman',
  };
  start('sway', ['-c', `${directory}/config`], { env, cwd: directory, ...user });
  await expect.poll(() => readdirSync(directory), { timeout: 30_000 }).toContain('wayland-1');
  return `${directory}/wayland-1`;
}
