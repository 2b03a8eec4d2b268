// The command that replays a recording through the reference libinput.
import { parseArgs } from 'node:util';
import { loadRecording, runLibinput } from './reference.js';

const USAGE = `usage: libinput-replay RECORDING.yml [--set OPTION=VALUE]... [--bench SECONDS]

Prints libinput's events for a "libinput record" file as JSON lines, like "evseat replay --json".

  --set OPTION=VALUE  sets an option on every device
  --bench SECONDS     repeats the frames for that long, and prints the time per frame instead

With REFERENCE_DEBUG=1 in the environment, libinput's debug log goes to standard error.`;

function parseSetting(setting) {
  const [option, text] = setting.split('=');
  return [option, /^([-\d[{]|true$|false$)/.test(text) ? JSON.parse(text) : text];
}

/** Returns a recording in which each device gets `options` as soon as it is added. */
function withOptions(recording, options) {
  const actions = recording.actions ?? [];
  const settings = recording.devices.map((_, device) => {
    const added = actions.find((action) => action.do === 'add' && action.device === device);
    return { time: added?.time ?? 0, do: 'configure', device, options };
  });
  return { ...recording, actions: [...actions, ...settings] };
}

function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { set: { type: 'string', multiple: true, default: [] }, bench: { type: 'string' } },
  });
  if (positionals.length !== 1) throw new Error(USAGE);

  const options = Object.fromEntries(values.set.map(parseSetting));
  const recording = withOptions(loadRecording(positionals[0]), options);
  const { stdout, stderr, status } = runLibinput(recording, values.bench ? ['bench', values.bench] : []);
  process.stdout.write(values.bench ? stdout.slice(stdout.lastIndexOf('{"frames"')) : stdout);
  process.stderr.write(stderr);
  process.exitCode = status ?? 1;
}

try {
  main();
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
