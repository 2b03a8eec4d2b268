// `evseat view`: writes a web page that shows a recording.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { FileError } from '../../text/problem.js';
import { describeFileError } from '../../text/read-text.js';
import { viewRecording } from '../../tools/view/page.js';
import { expectArguments, parseFlags, UsageError } from '../command.js';
import { printResult } from '../output.js';
import { SETTING_FLAGS, Settings, SETTINGS_USAGE, translateLibinputFlags } from '../settings.js';

export const usage = `Usage: evseat view [options] RECORDING -o FILE.html

Writes a self-contained web page that shows the paths of fingers, pens and the pointer, the pressure, the
acceleration curve and a timeline.

  -o, --output-file FILE
                        the page to write
  --show-keycodes       do not hide letter keys
  --description FILE    a recording of the device, for a file that has only events
  --json                print the file's name and size as JSON
${SETTINGS_USAGE}`;

export function run(args: string[]): number {
  const { values, positionals } = parseFlags(translateLibinputFlags(args), {
    ...SETTING_FLAGS,
    'output-file': { type: 'string', short: 'o' },
    'show-keycodes': { type: 'boolean' },
    description: { type: 'string' },
    json: { type: 'boolean' },
  });
  const [recording] = expectArguments(positionals, 'RECORDING');
  const file = values['output-file'];
  if (file === undefined || resolve(file) === resolve(recording)) {
    throw new UsageError('-o needs the name of a new file for the page');
  }
  const settings = new Settings(values);
  const page = viewRecording(recording, {
    ...settings.backendOptions,
    description: values.description,
    showKeycodes: values['show-keycodes'],
    onEvent: settings.configureTool,
    isOverridden: settings.isSetOnCommandLine,
  });
  try {
    writeFileSync(file, page);
  } catch (error) {
    throw new FileError(file, `cannot write it: ${describeFileError(error)}`);
  }
  settings.reportUnused();
  printResult(values.json, { file, bytes: Buffer.byteLength(page) }, []);
  return 0;
}
