// `evseat view`: writes a web page that shows a recording.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { FileError } from '../../text/problem.js';
import { describeFileError } from '../../text/read-text.js';
import { viewRecording } from '../../tools/view/page.js';
import { UsageError } from '../command.js';
import { VIEW } from '../declarations/view.js';
import { printResult } from '../output.js';
import { parseCommand } from '../parse.js';
import { Settings } from '../settings.js';

export function run(args: string[]): number {
  const { values, positionals } = parseCommand(VIEW, args);
  const [recording] = positionals;
  const file = values['output-file'];
  if (file === undefined || resolve(file) === resolve(recording)) {
    throw new UsageError('-o needs the name of a new file for the page');
  }
  const settings = new Settings(values);
  const page = viewRecording(recording, {
    ...settings.backendOptions,
    description: values.description,
    showKeycodes: values['show-keycodes'],
    onEvent: settings.noteToolOptions,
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
