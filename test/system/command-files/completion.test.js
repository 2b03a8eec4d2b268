// Presses Tab in the real bash, zsh and fish.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { write } from '../../../scripts/deb/files.js';
import { COMMANDS } from '../../../src/cli/declarations/index.js';
import { run } from '../programs.js';
import { SHELL_NAMES, startShell } from './shells.js';

/** What is typed before Tab comes before the |, and what the shell adds comes after it. */
const CASES = {
  'a command': 'evseat debu|g-events ',
  'a command after help': 'evseat help debu|g-events ',
  "a flag of evseat's own": 'evseat --vers|ion ',
  'a flag': 'evseat doctor --rece|nt ',
  'a flag after an argument': 'evseat replay zebra.yml --js|on ',
  'a flag after a subcommand': 'evseat quirks validate --fi|x ',
  "a flag of libinput's tools": 'evseat replay --enable-natu|ral-scrolling ',
  "no other command's flag": 'evseat status --rece|',
  'a subcommand': 'evseat quirks val|idate ',
  'a subcommand of which nothing is typed': 'evseat config |explain ',
  'a subcommand after a flag and its value': 'evseat quirks --index list val|idate ',
  'a subcommand that is optional': 'evseat seats che|ck ',
  'no second subcommand': 'evseat quirks list valid|',
  'a choice': 'evseat seats rule --by po|rt ',
  'a choice after an equals sign': 'evseat seats rule --by=po|rt ',
  "a choice for a flag of libinput's tools": 'evseat replay --set-profile fl|at ',
  'an option for --set': 'evseat run --set naturalS|croll=',
  'an option for --set=': 'evseat run --set=naturalS|croll=',
  'an option for a second --set': 'evseat run --set tap=true --set naturalS|croll=',
  'an option for set': 'evseat set tap=true naturalS|croll=',
  "a tablet tool's option": 'evseat set eraserButtonM|ode=',
  'an option for toggle': 'evseat toggle sendE|vents ',
  'no second option for toggle': 'evseat toggle tap sendE|',
  'an option for unset': 'evseat unset --save tap naturalS|croll ',
  'no option that only a file may set': 'evseat set keepRec|',
  'a boolean value': 'evseat set tap=tr|ue ',
  'an enumerated value': 'evseat run --set accelProfile=ad|aptive ',
  'a value after --set=': 'evseat run --set=accelProfile=ad|aptive ',
  'a value for toggle': 'evseat toggle accelProfile=fl|at ',
  'no value for a number': 'evseat set accelSpeed=|',
  'no value for unset': 'evseat unset tap=tr|',
  'a file': 'evseat replay zeb|ra.yml ',
  'a file with a space': 'evseat replay two|\\ words.yml ',
  'a file in the home folder': 'evseat replay ~/zeb|ra.yml ',
  'a file after an equals sign': 'evseat run --config=zeb|ra.yml ',
  'a file for a short flag': 'evseat record -o zeb|ra.yml ',
  'a file after an optional size': 'evseat measure touchpad-size zeb|ra.yml ',
  'a file for a repeatable argument': 'evseat seats check a b c zeb|ra.yml ',
  'no file for an unknown flag': 'evseat replay --nonsense=zeb|',
  'no file for text': 'evseat set --apply-to zeb|',
  'no file after the last argument': 'evseat replay a zeb|',
  'no file for an unknown command': 'evseat nonsense zeb|',
  'a directory, and not a file': 'evseat replay --quirks-dir yak|-folder/',
  'a directory after an equals sign': 'evseat replay --quirks-dir=yak|-folder/',
  'an event node': 'evseat record |/dev/input/event7 ',
  'an event node for a flag': 'evseat debug-events --device /dev/i|nput/event7 ',
  'another path of a device': 'evseat record /dev/input/by-id/u|sb-mouse ',
  'an event node or a recording': 'evseat doctor /dev/input/ev|ent7 ',
  'a recording or an event node': 'evseat doctor zeb|ra.yml ',
  'a program': 'evseat run xylo|phone ',
  'a program after --': 'evseat run --set tap=true -- xylo|phone ',
  "the program's own arguments": 'evseat run --set tap=true -- evseat doctor --rece|nt ',
  "none of run's flags after --": 'evseat run -- evseat status --no-wa|',
};

let root;

beforeAll(() => {
  root = mkdtempSync(`${tmpdir()}/evseat-completion-`);
  run(process.execPath, ['scripts/write-command-files.js', `${root}/share`]);
  return () => rmSync(root, { recursive: true });
});

describe.each(SHELL_NAMES)('%s completes', (name) => {
  let shell;

  beforeAll(async () => {
    const home = `${root}/${name}`;
    for (const file of ['zebra.yml', 'two words.yml', 'yak-file']) write(`${home}/${file}`, '');
    for (const program of ['evseat', 'xylophone']) write(`${home}/bin/${program}`, '', 0o755);
    mkdirSync(`${home}/yak-folder`);
    shell = await startShell(name, home, `${root}/share`);
  }, 120_000);
  afterAll(() => shell?.stop());

  test.each(Object.entries(CASES))('%s', async (_, line) => {
    expect(await shell.complete(line.split('|')[0])).toBe(line.replace('|', ''));
  });

  // One malformed flag would break the completion of its whole command.
  test.each(COMMANDS.map((command) => command.name))('a flag of %s', async (command) => {
    expect(await shell.complete(`evseat ${command} --hel`)).toBe(`evseat ${command} --help `);
  });
});
