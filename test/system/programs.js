import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';

/** Runs a program to its end, and gives its stdout. */
export const run = (command, args, options) =>
  execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe', ...options });

/** A program that runs until the test ends. */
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

/** A pattern for texts that come one after another. */
export const inOrder = (...texts) =>
  new RegExp(texts.map((text) => text.replace(/[.*+?()[\]]/g, '\\$&')).join('[^]*?'));
