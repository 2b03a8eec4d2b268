// Warns when the environment that `evseat run` sets will not reach the compositor, which would otherwise stay
// on libinput without a word.
import { realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { libraryFile } from './check.js';
import { followCommand, type CommandChain } from './command-chain.js';
import { COMPOSITORS, SYSTEMD_LAUNCHERS } from './compositors.js';
import { CLEAN_ENVIRONMENT, isEvseatLibrary, libinputIn, listLibraries, systemWideEvseat } from './loader.js';
import { findProgram, privilegedCompositors, privilegeOf } from './programs.js';
import type { RunOptions } from './run-options.js';

/** Commands after which a program no longer has the variables, each with what it does. */
const LOSSES: readonly (readonly [RegExp, string])[] = [
  [/\benv( +-\S+)* +(-i?|--ignore-environment)( |$)/, 'clears the environment'],
  [/(\bunset\b[\w ]* |-u *|--unset[= ])LD_LIBRARY_PATH\b/, 'removes LD_LIBRARY_PATH'],
  [/\bLD_LIBRARY_PATH=(?!\S*\$\{?LD_LIBRARY_PATH)/, 'replaces LD_LIBRARY_PATH'],
  [/\bsystemd-run\b(?!.* --scope)/, 'has systemd start a program, without this environment'],
];
const STARTS_UNIT = /\bsystemctl\b.* (re)?start\b/;

interface Obstacle {
  readonly cause: string;
  /** False if the compositor may get the environment after all. */
  readonly isCertain: boolean;
}

const usesLibinput = (file: string): boolean =>
  COMPOSITORS.includes(basename(file)) || libinputIn(listLibraries([file], CLEAN_ENVIRONMENT)) !== undefined;

/** A privileged wrapper, such as sudo, counts only on the command line. In a script it may do anything. */
function privilegedPrograms({ programs }: CommandChain, argv: readonly string[]): Obstacle[] {
  const named = argv.map((argument) => findProgram(argument));
  return programs.flatMap((file) => {
    const privilege = privilegeOf(file);
    const counts = privilege && (named.includes(file) || usesLibinput(file));
    return counts ? { cause: `${file} ${privilege}, so it ignores LD_LIBRARY_PATH`, isCertain: true } : [];
  });
}

function systemdLaunchers({ programs }: CommandChain): Obstacle[] {
  return programs
    .filter((file) => SYSTEMD_LAUNCHERS.includes(basename(file)))
    .map((file) => ({ cause: `${file} leaves it to systemd to start the compositor`, isCertain: false }));
}

function lostEnvironment({ lines }: CommandChain): Obstacle[] {
  return lines.flatMap(({ text, script = 'the command' }) =>
    LOSSES.filter(([pattern]) => pattern.test(text)).map(([, effect]) => ({
      cause: `${script} ${effect}`,
      isCertain: false,
    })),
  );
}

/** If no compositor is in sight, the command may start any: through a unit, or one that is privileged. */
function unseenCompositors({ programs, lines }: CommandChain, name: string): Obstacle[] {
  const starter = lines.find(({ text }) => STARTS_UNIT.test(text));
  const causes = [
    ...(starter
      ? [`${starter.script ?? 'the command'} starts a systemd unit, without this environment`]
      : []),
    ...privilegedCompositors().map(
      (file) => `${name} may start ${file}, which ${privilegeOf(file)} and so ignores LD_LIBRARY_PATH`,
    ),
  ];
  if (causes.length === 0 || programs.some((file) => COMPOSITORS.includes(basename(file)))) return [];
  if (libinputIn(listLibraries(programs, CLEAN_ENVIRONMENT))) return [];
  return causes.map((cause) => ({ cause, isCertain: false }));
}

function findObstacle(argv: readonly string[]): Obstacle | undefined {
  const chain = followCommand(argv);
  const seen = [...privilegedPrograms(chain, argv), ...systemdLaunchers(chain), ...lostEnvironment(chain)];
  return seen[0] ?? unseenCompositors(chain, argv[0])[0];
}

function hasFlags({ settings = {}, ...others }: RunOptions): boolean {
  const values: unknown[] = [settings.config, settings.set, settings.applyTo, settings.disable];
  return [...values, ...Object.values(others)].flat().some(Boolean);
}

/** Says why the compositor that a command line starts will not get this evseat or its flags, if so. */
export function reachWarning(argv: readonly string[], options: RunOptions): string | undefined {
  const obstacle = findObstacle(argv);
  if (!obstacle) return undefined;
  const { cause, isCertain } = obstacle;
  const will = isCertain ? 'will' : 'may';
  const enabled = systemWideEvseat();
  if (!enabled) {
    return `${cause}. The compositor ${will} stay on the system's libinput. To put it on evseat, run "sudo evseat enable"`;
  }
  const isThisOne = realpathSync(enabled) === libraryFile();
  const gets = `The compositor gets the evseat that is enabled${isThisOne ? '' : `, ${enabled}`}`;
  if (!hasFlags(options)) return isThisOne ? undefined : `${cause}. ${gets}`;
  return `${cause}. ${gets}, but the flags of this command ${will} not reach it. Use a configuration file or "evseat set"`;
}

/** `listing` has the programs' libraries under `evseat run`. Only a DT_RPATH outranks LD_LIBRARY_PATH. */
export function runPathWarning(listing: string): string | undefined {
  const loaded = libinputIn(listing);
  if (!loaded || loaded === libraryFile() || isEvseatLibrary(loaded)) return undefined;
  return `the program's run path (DT_RPATH) leads to ${loaded}, so it will stay on that libinput, even if evseat is enabled`;
}
