// The form of a command's declaration. Parsing, --help, the man pages and completion all follow from it.

/**
 * What a shell offers for a value: nothing for `text`, OPTION=VALUE for `setting`, an option's name for
 * `option`, and the given words for a list. `file` includes directories.
 */
export type ValueKind =
  | 'text'
  | 'file'
  | 'directory'
  | 'device'
  | 'device-or-file'
  | 'setting'
  | 'option'
  | 'option-or-setting'
  | 'program'
  | readonly string[];

export interface Value {
  /** The placeholder in the help, such as FILE. */
  readonly name: string;
  readonly kind: ValueKind;
}

export interface Argument extends Value {
  readonly optional?: boolean;
  /** Only the last argument can be repeatable. */
  readonly repeatable?: boolean;
}

export interface Flag {
  /** Starts in lower case, and has no full stop. Completion shows it up to the first semicolon. */
  readonly help: string;
  readonly value?: Value;
  readonly short?: string;
  readonly repeatable?: boolean;
  /** Marks a flag that is there for users of libinput's tools. The man page lists it, but --help does not. */
  readonly fromLibinput?: boolean;
  /** An abbreviation that also fits an older flag means that flag, so existing command lines still work. */
  readonly addedLater?: boolean;
}

export type Flags = Readonly<Record<string, Flag>>;

export interface Subcommand {
  readonly summary: string;
  readonly arguments: readonly Argument[];
}

export interface Declaration {
  readonly name: string;
  /** One line in lower case, for the list of commands. */
  readonly summary: string;
  /** Paragraphs of plain text. */
  readonly description: readonly string[];
  /** The arguments without a subcommand. If this is left out, a subcommand is required. */
  readonly arguments?: readonly Argument[];
  readonly subcommands?: Readonly<Record<string, Subcommand>>;
  /** What follows the command's name in each usage line. The default is made from the arguments. */
  readonly synopses?: readonly string[];
  readonly flags: Flags;
  /** Whether the command takes the flags with which libinput's tools set options, such as --enable-tap. */
  readonly takesLibinputFlags?: boolean;
  /** The meaning of each exit status that differs from `EXIT_STATUSES`. */
  readonly exitStatuses?: Readonly<Record<number, string>>;
  readonly examples: readonly (readonly [commandLine: string, purpose: string])[];
  /** The page in docs/ that says more, with an optional anchor. */
  readonly manual: string;
}

export const EXIT_STATUSES: Readonly<Record<number, string>> = {
  0: 'The command succeeded.',
  1: 'The command failed.',
  2: 'The command line is invalid.',
};
