// Starts a C host on the drop-in libinput.so.10, for the machine's devices.
import { compileProgram } from '../system/drop-in/build.js';
import { Context } from '../system/drop-in/context.js';
import { Remote } from '../system/drop-in/remote.js';
import { scratch } from './machine.js';

/** `flags` are those of `evseat run`, and `wrapper` is the words before the program. */
export function host(t, kind, flags = [], wrapper = []) {
  const argv = [
    process.execPath,
    'dist/cli/main.js',
    'run',
    ...flags,
    '--',
    ...wrapper,
    compileProgram('remote'),
  ];
  const c = new Remote(argv, { ...process.env, XDG_CONFIG_HOME: scratch(t) });
  t.after(() => c.end());
  const hooks = () => c.journal.splice(0).filter((line) => !line.startsWith('log'));
  return { c, hooks, context: new Context(c, kind) };
}
