// Writes text in the language of man pages. See groff_man(7).

/** groff would print these as typographic characters, which could not be pasted into a shell. */
const ESCAPES = {
  '\\': '\\e',
  '-': '\\-',
  "'": '\\(aq',
  '"': '\\(dq',
  '`': '\\(ga',
  '~': '\\(ti',
  '^': '\\(ha',
};

const unicode = (char) => `\\[u${char.codePointAt(0).toString(16).toUpperCase().padStart(4, '0')}]`;

export const escape = (text) =>
  text.replace(/[-\\'"`~^]|[^ -~]/gu, (char) => ESCAPES[char] ?? unicode(char)).replace(/^\./, '\\&.');

export const bold = (text) => `\\fB${escape(text)}\\fR`;

/** Formats a usage line or a flag: placeholders in italics, and what is typed as it stands in bold. */
export const syntax = (text) =>
  text
    .split(/([\w-]+)/)
    .map((part, index) => {
      if (index % 2 === 0) return escape(part);
      return /^([A-Z]|options$)/.test(part) ? `\\fI${escape(part)}\\fR` : bold(part);
    })
    .join('');

/** Formats a line of Markdown: code in bold, and links as their text. */
export const markdown = (text) =>
  text
    .replace(/\[([^\]]+)\]\([^)]+\)/g, '$1')
    .split('`')
    .map((part, index) => (index % 2 === 0 ? escape(part) : bold(part)))
    .join('');

// The functions below take text that has been escaped, and return lines.

export const paragraphs = (texts) => texts.flatMap((text, index) => (index > 0 ? ['.PP', text] : [text]));

export const separateLines = (texts) => texts.flatMap((text, index) => (index > 0 ? ['.br', text] : [text]));

export const definition = (term, ...texts) => ['.TP', term, ...separateLines(texts)];

export const example = (text) => ['.IP', '.EX', text, '.EE'];

/** Returns a page. A section without lines is left out. */
export function page({ name, section, summary, version, date }, sections) {
  return [
    `.TH ${escape(name.toUpperCase())} ${section} ${date.toISOString().slice(0, 10)} "evseat ${version}" "evseat manual"`,
    // Flags and option names must not be hyphenated, and justifying lines without that leaves wide gaps.
    // groff 1.23 resets both at each paragraph, from HY and AD.
    '.nr HY 0',
    '.ds AD l',
    '.nh',
    '.ad l',
    '.SH NAME',
    `${escape(name)} \\- ${escape(summary)}`,
    ...Object.entries(sections).flatMap(([title, lines]) =>
      lines.length > 0 ? [`.SH ${title}`, ...lines] : [],
    ),
    '',
  ].join('\n');
}
