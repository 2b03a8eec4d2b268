// Finds the problems in a quirks file that go beyond its syntax.
import { readQuirksFile, type ReadOptions } from '../../quirks/database.js';
import { quirkKey, type QuirkName, type UdevType } from '../../quirks/keys.js';
import type { Line, QuirksFile, QuirksProblem, Section } from '../../quirks/parse-file.js';
import { SIGNED_LISTS_SINCE, type Release } from '../../quirks/releases.js';
import { lintHwdb } from './hwdb-lint.js';
import { looksLikeHwdb } from './hwdb.js';

/** A list is compared with at most this many earlier lists, so that a huge file is still checked quickly. */
const MAX_LISTS_COMPARED = 200;

type ListLine = Line<QuirkName> & { readonly section: Section; readonly writtenKey: string };

function warning({ file }: Section, line: number, text: string, message: string): QuirksProblem {
  return { severity: 'warning', file, line, column: 1, message, text, fixable: false, skipsSection: false };
}

/**
 * Warns about keys that the section's `MatchUdevType` never reads. Other reasons for a key to have no effect
 * can only be found with a real device.
 */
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

/** Whether two sections can match the same device: no Match key has different values in the two. */
const overlap = (one: Section, other: Section): boolean =>
  one.matches.every(({ key, value }) =>
    other.matches.every((match) => match.key !== key || String(match.value) === String(value)),
  );

/** Whether every device that matches `narrow` certainly matches `wide` too. */
const isWithin = (narrow: Section, wide: Section): boolean =>
  wide.matches.every(({ key }) => narrow.matches.some((match) => match.key === key)) && overlap(narrow, wide);

/**
 * Returns the file's problems, with a warning for each pair of lists that an old release would not merge.
 * Before 1.23, libinput kept only the last line of each key, and Disable won over Enable. Two lists for the
 * same device therefore cannot be rewritten separately, and are marked as not fixable.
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
    // Lists that need a rewrite conflict if they might apply to the same device. Lists in the old syntax
    // already work, so they get a warning only if they certainly apply to the same device.
    if (isSigned(one) || isSigned(other)) return one.key === other.key && overlap(one.section, other.section);
    const nested = isWithin(one.section, other.section) || isWithin(other.section, one.section);
    return one.writtenKey === other.writtenKey && nested;
  };

  const manualLines = new Set<number | undefined>();
  const warnings = lists.flatMap((list, index) => {
    const earlier = lists
      .slice(Math.max(0, index - MAX_LISTS_COMPARED), index)
      .findLast((other) => clash(list, other));
    if (!earlier) return [];
    for (const each of [earlier, list].filter(isSigned)) manualLines.add(each.line);
    const message = `libinput ${release.version} does not merge this list with that of line ${earlier.line} (evseat does); merge them by hand`;
    return [warning(list.section, list.line, lines[list.line - 1], message)];
  });
  return [
    ...problems.map((problem) =>
      manualLines.has(problem.line) && problem.fix ? { ...problem, fix: undefined, fixable: false } : problem,
    ),
    ...warnings,
  ];
}

/** Returns the lines of a file, and all its problems for a release. */
export function lintQuirksFile(
  file: string,
  options: ReadOptions & { readonly release: Release },
): Omit<QuirksFile, 'sections'> {
  const { release } = options;
  const parsed = readQuirksFile(file, options);
  const { lines } = parsed;
  if (parsed.content && looksLikeHwdb(file, lines)) return { lines, problems: lintHwdb(file, parsed) };
  const own = release.minor < SIGNED_LISTS_SINCE ? withClashingLists(parsed, release) : parsed.problems;
  const problems = [...own, ...keysForOtherTypes(parsed)];
  return { lines, problems: problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)) };
}
