// Names the engine process, so that ps, top and pgrep show it as evseat-engine and not as Node.
import { readFileSync, writeFileSync } from 'node:fs';

export const ENGINE_PROCESS_NAME = 'evseat-engine';

export function nameEngineProcess(): void {
  // Under a privileged host, Node is run through the dynamic loader; see native/libinput/spawn.cc. The name
  // is then the loader's first argument, and Node can overwrite only the arguments after it.
  const isNamed = readFileSync('/proc/self/cmdline', 'latin1').startsWith(`${ENGINE_PROCESS_NAME}\0`);
  process.title = isNamed ? '' : ENGINE_PROCESS_NAME;
  try {
    if (isNamed) writeFileSync('/proc/thread-self/comm', ENGINE_PROCESS_NAME);
  } catch {
    // A security policy forbids it. This sets the name too, but repeats it on the command line.
    process.title = ENGINE_PROCESS_NAME;
  }
}
