// Runs a command in the test's own process. A separate process would take twenty times as long.
import { vi } from 'vitest';

/** Resolves with the command's output and exit status. Rejects with any error that the command throws. */
export async function evseat(name, ...args) {
  const { run } = await import(`../../src/cli/commands/${name}.ts`);
  const printed = { stdout: '', stderr: '' };
  const into = (stream, end) => (text) => {
    printed[stream] += text + end;
    return true;
  };
  const spies = [
    vi.spyOn(process.stdout, 'write').mockImplementation(into('stdout', '')),
    vi.spyOn(process.stderr, 'write').mockImplementation(into('stderr', '')),
    vi.spyOn(console, 'log').mockImplementation(into('stdout', '\n')),
    vi.spyOn(console, 'error').mockImplementation(into('stderr', '\n')),
  ];
  try {
    const status = await run(args);
    return { status, ...printed };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
