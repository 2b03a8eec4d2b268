// What is wrong with a quirks file beyond its syntax.
import { readQuirksFile } from '../../quirks/database.js';
import { quirkKey, type QuirkName, type UdevType } from '../../quirks/keys.js';
import type { Line, QuirksFile, QuirksProblem, Section } from '../../quirks/parse-file.js';
import { SIGNED_LISTS_SINCE, type Release } from '../../quirks/releases.js';
import { hwdbProblem, looksLikeHwdb } from './hwdb.js';

/** A line is compared with so many lists before it, which keeps a huge file quick. */
const LISTS_COMPARED = 200;

type ListLine = Line<QuirkName> & { readonly section: Section; readonly writtenKey: string };

function warning({ file }: Section, line: number, text: string, message: string): QuirksProblem {
  return { severity: 'warning', file, line, column: 1, message, text, fixable: false, skipsSection: false };
}

/** Without a device to ask the engine about, only a key that is meant for other types can be told. */
function keysForOtherTypes({ sections, lines }: QuirksFile): QuirksProblem[] {
  return sections.flatMap((section) => {
    const type = section.matches.find(({ key }) => key === 'MatchUdevType')?.value as UdevType | undefined;
    return section.settings.flatMap(({ key, line }) => {
      const { readBy } = quirkKey(key);
      if (!type || !readBy || readBy.types.includes(type)) return [];
      const message = `${key} has no effect here: a ${type} never reads it, only ${readBy.name} do`;
      return [warning(section, line, lines[line - 1], message)];
    });
  });
}

/** Whether no Match line tells two sections apart. */
const overlap = (one: Section, other: Section): boolean =>
  one.matches.every(({ key, value }) =>
    other.matches.every((match) => match.key !== key || String(match.value) === String(value)),
  );

/** Whether every device of one section is surely also one of the other. */
const isWithin = (narrow: Section, wide: Section): boolean =>
  wide.matches.every(({ key }) => narrow.matches.some((match) => match.key === key)) && overlap(narrow, wide);

/**
 * Before its lists had signs, libinput kept only the last line of each key, and let disabling win. So two
 * lists for one device cannot be rewritten one by one.
 */
function withClashingLists({ sections, problems, lines }: QuirksFile, release: Release): QuirksProblem[] {
  const lists = sections.flatMap((section) =>
    section.settings
      .filter(({ key }) => quirkKey(key).accumulates)
      .map((setting): ListLine => ({
        ...setting,
        section,
        writtenKey: lines[setting.line - 1].split('=')[0].trim().toLowerCase(),
      })),
  );
  const isSigned = ({ key, writtenKey }: ListLine): boolean => writtenKey === key.toLowerCase();
  const clash = (one: ListLine, other: ListLine): boolean => {
    // A rewrite must be safe, while a warning about a file that works must be sure.
    if (isSigned(one) || isSigned(other)) return one.key === other.key && overlap(one.section, other.section);
    const nested = isWithin(one.section, other.section) || isWithin(other.section, one.section);
    return one.writtenKey === other.writtenKey && nested;
  };

  const byHand = new Set<number | undefined>();
  const warnings = lists.flatMap((list, index) => {
    const earlier = lists
      .slice(Math.max(0, index - LISTS_COMPARED), index)
      .findLast((other) => clash(list, other));
    if (!earlier) return [];
    for (const each of [earlier, list].filter(isSigned)) byHand.add(each.line);
    const message = `libinput ${release.version} does not add this list to that of line ${earlier.line}, as evseat does; merge them by hand`;
    return [warning(list.section, list.line, lines[list.line - 1], message)];
  });
  return [
    ...problems.map((problem) =>
      byHand.has(problem.line) && problem.fix ? { ...problem, fix: undefined, fixable: false } : problem,
    ),
    ...warnings,
  ];
}

/** The lines of a file, and all that is wrong with them for a release. `isNamed` is `readQuirksFile`'s. */
export function lintQuirksFile(
  file: string,
  release: Release,
  isNamed: boolean,
): Omit<QuirksFile, 'sections'> {
  const parsed = readQuirksFile(file, release, isNamed);
  const { lines } = parsed;
  if (looksLikeHwdb(lines)) return { lines, problems: [hwdbProblem(file, lines)] };
  const own = release.minor < SIGNED_LISTS_SINCE ? withClashingLists(parsed, release) : parsed.problems;
  const problems = [...own, ...keysForOtherTypes(parsed)];
  return { lines, problems: problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)) };
}
