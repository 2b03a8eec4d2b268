// Generates the man pages from the declarations of the commands and the options.
import { COMMANDS, EXIT_STATUSES, flagRow, synopsesOf } from '#internals';
import { readOptionGroups } from '../option-tables.js';
import { flagsOf } from './flags.js';
import {
  bold,
  definition,
  escape,
  example,
  markdown,
  page,
  paragraphs,
  separateLines,
  syntax,
} from './roff.js';

const reference = (name, section) => `${bold(name)}(${section})`;
const OPTIONS_PAGE = reference('evseat-options', 7);

const seeAlso = (references, manual) =>
  paragraphs([
    references.join(', '),
    escape(
      `The manual says more in docs/${manual.split('#')[0]}. The Debian package has it in /usr/share/doc/evseat.`,
    ),
  ]);

const flagList = (flags) =>
  flags.map(flagRow).flatMap(([term, help]) => definition(syntax(term), escape(help)));

const definitions = (texts) =>
  Object.entries(texts).flatMap(([term, text]) => definition(bold(term), escape(text)));

function commandPage(command, release) {
  const { name, summary, description, subcommands = {}, exitStatuses, examples, manual } = command;
  const flags = flagsOf(command);
  const values = [...(command.arguments ?? []), ...flags.map(([, { value }]) => value)];
  const takesOptions = values.some((value) => /setting|option/.test(value?.kind));
  return page(
    { ...release, name: `evseat-${name}`, section: 1, summary },
    {
      SYNOPSIS: separateLines(synopsesOf(command).map(syntax)),
      DESCRIPTION: paragraphs(description.map(escape)),
      SUBCOMMANDS: Object.entries(subcommands).flatMap(([word, subcommand]) =>
        definition(bold(word), escape(subcommand.summary)),
      ),
      OPTIONS: flagList(flags.filter(([, flag]) => !flag.fromLibinput)),
      'OPTIONS OF LIBINPUT TOOLS': flagList(flags.filter(([, flag]) => flag.fromLibinput)),
      'EXIT STATUS': definitions({ ...EXIT_STATUSES, ...exitStatuses }),
      EXAMPLES: examples.flatMap(([line, purpose], index) => [
        ...(index > 0 ? ['.PP'] : []),
        escape(`${purpose}:`),
        ...example(escape(line)),
      ]),
      'SEE ALSO': seeAlso([reference('evseat', 1), ...(takesOptions ? [OPTIONS_PAGE] : [])], manual),
    },
  );
}

function mainPage(release) {
  return page(
    { ...release, name: 'evseat', section: 1, summary: 'an input backend for Wayland compositors' },
    {
      SYNOPSIS: separateLines(
        ['evseat COMMAND [options]', 'evseat help [COMMAND]', 'evseat --version'].map(syntax),
      ),
      DESCRIPTION: paragraphs(
        [
          'evseat turns the input of keyboards, mice, touchpads, touchscreens and tablets into events for a compositor. It takes the place of libinput, gives the same events by default, and has more options.',
          'To use it, run `sudo evseat enable`, log in again, and check with `evseat status`. If input does not work, boot with `evseat=off` on the kernel command line, and run `sudo evseat disable`.',
          'A flag of a command can be shortened to any unambiguous prefix. An error is printed as one line on stderr.',
        ].map(markdown),
      ),
      COMMANDS: COMMANDS.flatMap(({ name, summary }) =>
        definition(reference(`evseat-${name}`, 1), escape(summary)),
      ),
      'EXIT STATUS': definitions(EXIT_STATUSES),
      FILES: definitions({
        '/etc/evseat/*.conf': 'InputClass files for all users.',
        '~/.config/evseat/*.conf':
          'Your own InputClass files, which are read after those. XDG_CONFIG_HOME replaces ~/.config.',
        '~/.config/evseat/zz-saved.conf': 'What "evseat set --save" has saved.',
        '$XDG_RUNTIME_DIR/evseat/': 'The sockets through which the commands reach a running compositor.',
      }),
      'SEE ALSO': seeAlso([OPTIONS_PAGE, reference('libinput', 1)], 'getting-started.md'),
    },
  );
}

function optionDefinition({ name, declaration, effect, initial, requirements }) {
  const { values, initialFor, availableOn, xorg = [] } = declaration;
  const facts = {
    Values: values.description,
    Default: initialFor ? `${initial}, or the device's own` : initial,
    Requires: requirements,
    Devices: availableOn.description,
    'Name in files': xorg.join(', '),
  };
  const lines = Object.entries(facts).flatMap(([label, text]) => (text ? [`${label}: ${text}`] : []));
  return definition(bold(name), ...[effect, ...lines].map(markdown));
}

function optionsPage(release) {
  const options = [...readOptionGroups().values()].flat().sort((a, b) => a.name.localeCompare(b.name, 'en'));
  return page(
    {
      ...release,
      name: 'evseat-options',
      section: 7,
      summary: 'the options of input devices and tablet tools',
    },
    {
      DESCRIPTION: paragraphs(
        [
          'Set an option with `evseat set tap=true`, with `--set tap=true`, or with a line such as `Option "Tapping" "on"` in an InputClass file. With the default values, evseat behaves like libinput.',
          'An option has no effect unless what it requires holds. Buttons are evdev codes, such as `BTN_SIDE`. X buttons are numbered as in X.Org: 1 is left, 2 middle and 3 right; 4 to 7 scroll; 8 is side and 9 extra.',
        ].map(markdown),
      ),
      OPTIONS: options.flatMap(optionDefinition),
      'SEE ALSO': seeAlso([reference('evseat', 1), reference('evseat-set', 1)], 'options.md'),
    },
  );
}

/** Returns the text of each page, by its path below /usr/share. */
export const manPages = (release) => ({
  'man/man1/evseat.1': mainPage(release),
  ...Object.fromEntries(
    COMMANDS.map((command) => [`man/man1/evseat-${command.name}.1`, commandPage(command, release)]),
  ),
  'man/man7/evseat-options.7': optionsPage(release),
});
