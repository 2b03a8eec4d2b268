// Produces the warnings about lines that have no effect on any device that they apply to.
import { isDeepStrictEqual } from 'node:util';
import type { Device } from '../device/device.js';
import { quoted } from '../text/printable.js';
import { formatProblem, type Problem } from '../text/problem.js';
import { sectionsFor } from './matching.js';
import type { LineOutcome } from './resolve.js';
import type { ConfigSection } from './sections.js';

const MAX_NAMES_SHOWN = 8;

/** Returns the file and number of a line. A `--set` has no line number. */
export function locationOf({ section, assignment }: LineOutcome): Pick<Problem, 'file' | 'line'> {
  return section.kind === 'CommandLine'
    ? { file: section.file }
    : { file: section.file, line: assignment.line };
}

/**
 * Returns why a line has no effect. Returns undefined if it has one, and also if it is overridden by `--set`
 * or by a line with the same value, since that is not worth a warning.
 */
function whyIneffective({
  assignment,
  overriddenBy: winner,
  unsupportedReason,
  inactiveReason,
}: LineOutcome): string | undefined {
  if (!winner) return unsupportedReason ?? inactiveReason;
  const isRepeated = isDeepStrictEqual(winner.assignment.value, assignment.value);
  if (isRepeated || winner.section.kind === 'CommandLine') return undefined;
  return formatProblem({ ...locationOf(winner), message: `${winner.assignment.text} overrides it` });
}

/**
 * Returns one warning for each line without effect.
 *
 * @param outcomes The outcomes on all devices.
 */
export function findIneffectiveLines(outcomes: readonly LineOutcome[]): Problem[] {
  const effective = new Set(
    outcomes.filter((each) => !whyIneffective(each)).map(({ assignment }) => assignment),
  );
  const ineffective = new Map<LineOutcome['assignment'], LineOutcome>();
  for (const outcome of outcomes) {
    // "Unsupported" usually just means that the line is for other devices, so any other reason is preferred.
    const isMoreUseful = !ineffective.has(outcome.assignment) || outcome.unsupportedReason === undefined;
    if (isMoreUseful && !effective.has(outcome.assignment)) ineffective.set(outcome.assignment, outcome);
  }
  return [...ineffective.values()].map((outcome) => ({
    severity: 'warning',
    ...locationOf(outcome),
    message: `${outcome.assignment.text} has no effect on any device that it applies to: ${whyIneffective(outcome)}`,
  }));
}

/** Returns a warning if the glob of a command-line section matches none of the devices. */
export function checkGlobMatches(section: ConfigSection, devices: readonly Device[]): Problem[] {
  const [glob] = section.conditions;
  // The devices that a section ignores are not among these.
  if (!glob || section.ignore || devices.some(({ info }) => sectionsFor([section], info).length > 0)) {
    return [];
  }
  const names = devices.slice(0, MAX_NAMES_SHOWN).map(({ name }) => quoted(name));
  if (devices.length > MAX_NAMES_SHOWN) names.push('…');
  const rule = 'a glob must match the whole name and is case-sensitive, as in "*Mouse*"';
  const message = `${glob.text} matches no device; ${rule}. The names are ${names.join(', ')}`;
  return [{ severity: 'warning', file: section.file, message }];
}
