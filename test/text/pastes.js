// The ways in which terminals, mail programs and web pages change a text. None of them loses information.
const eachLine = (change) => (text) => text.replace(/^.+$/gm, change);

export const PASTED_AS = {
  'a fence': (text) => `\`\`\`text\n${text}\`\`\`\n`,
  'a fence of tildes': (text) => `~~~\n${text}~~~`,
  'a fence on the first and last lines': (text) => `\`\`\`${text.trimEnd()}\`\`\``,
  "a forum's tags": (text) => `[code]${text.trimEnd()}[/code]`,
  'HTML tags and entities': (text) => `<pre><code>${text.replaceAll('"', '&quot;')}</code></pre>`,
  'the quoting of a reply': eachLine((line) => `> ${line}`),
  'quoting twice over': eachLine((line) => `> > ${line}`),
  'line numbers': eachLine((line) => `    12\t${line}`),
  colours: eachLine((line) => `\x1b[1;32m${line}\x1b[0m`),
  'an indent of four': eachLine((line) => `    ${line}`),
  'no indentation': eachLine((line) => line.trimStart()),
  'tabs for indentation': eachLine((line) => line.replace(/^ +/, '\t')),
  'blank lines between': (text) => text.replaceAll('\n', '\n\n'),
  'CR alone': (text) => text.replaceAll('\n', '\r'),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
  'zero-width spaces': eachLine((line) => `\u200b${line}\u200b`),
  'curled quotes': (text) => text.replace(/"(.*?)"/g, '“$1”'),
  'German quotes': (text) => text.replace(/"(.*?)"/g, '„$1“'),
};
