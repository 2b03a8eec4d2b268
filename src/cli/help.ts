// Formats the text of --help from the commands' declarations.
import type { Argument, Declaration, Flag } from './declaration.js';

const WIDTH = 80;

type Row = readonly [term: string, text: string];

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function table(rows: readonly Row[]): string[] {
  const indent = Math.max(...rows.map(([term]) => term.length)) + 4;
  return rows.flatMap(([term, text]) =>
    wrap(text, WIDTH - indent).map((line, index) => (index === 0 ? `  ${term}` : '').padEnd(indent) + line),
  );
}

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ['', `${title}:`, ...lines] : [];

function argumentText({ name, optional, repeatable }: Argument): string {
  const text = repeatable ? `${name}...` : name;
  return optional ? `[${text}]` : text;
}

/** Returns the usage lines of a command, each starting with "evseat". */
export function synopsesOf(declaration: Declaration): string[] {
  const { name, synopses, arguments: own, subcommands = {}, flags } = declaration;
  const options = Object.keys(flags).length > 0 ? ['[options]'] : [];
  const forms = synopses?.map((text) => [text]) ?? [
    ...(own ? [[...options, ...own.map(argumentText)]] : []),
    ...Object.entries(subcommands).map(([word, subcommand]) => [
      word,
      ...options,
      ...subcommand.arguments.map(argumentText),
    ]),
  ];
  return forms.map((words) => ['evseat', name, ...words].join(' '));
}

/** Returns how a flag is written, and its help. */
export function flagRow([name, { short, value, help, repeatable }]: readonly [string, Flag]): Row {
  return [
    `${short ? `-${short}, ` : ''}--${name}${value ? ` ${value.name}` : ''}`,
    repeatable ? `${help}; repeatable` : help,
  ];
}

/** Returns the text of `evseat COMMAND --help`. */
export function commandHelp(declaration: Declaration): string {
  const { name, description, subcommands = {}, flags, exitStatuses = {}, examples } = declaration;
  const ownFlags = Object.entries(flags).filter(([, { fromLibinput }]) => !fromLibinput);
  const libinputFlags = `libinput's flags work too, such as --enable-tap and --set-speed=0.5. The man page evseat-${name}(1) lists them.`;
  return [
    ...synopsesOf(declaration).map((line, index) => (index === 0 ? 'Usage:' : '').padEnd(7) + line),
    ...description.flatMap((paragraph) => ['', ...wrap(paragraph, WIDTH)]),
    ...section(
      'Subcommands',
      table(Object.entries(subcommands).map(([word, { summary }]) => [word, summary])),
    ),
    ...section('Options', table(ownFlags.map(flagRow))),
    ...(declaration.takesLibinputFlags ? ['', ...wrap(libinputFlags, WIDTH)] : []),
    ...section('Exit status', table(Object.entries(exitStatuses))),
    ...section(
      'Examples',
      examples.flatMap(([commandLine, purpose]) => [`  # ${purpose}`, `  ${commandLine}`]),
    ),
  ].join('\n');
}

/** Returns the text of `evseat --help`. */
export function overview(commands: readonly Declaration[]): string {
  return [
    'Usage: evseat COMMAND [options]',
    '',
    ...table(commands.map(({ name, summary }) => [name, summary])),
    '',
    '"evseat COMMAND --help" describes a command, and "evseat --version" prints the',
    'version.',
  ].join('\n');
}
