// Writes the manual, the man pages, the completions and the files that Debian requires in /usr/share/doc.
import { execFileSync } from 'node:child_process';
import { copy, copyFolder, filesUnder, readText, write } from './files.js';

/** The licence of each npm package whose code is in the Debian package. */
const LICENCES = {
  '@rgrove/parse-xml': 'LICENSE',
  eventemitter3: 'LICENSE',
  'js-yaml': 'LICENSE',
  'node-addon-api': 'LICENSE.md',
};

const LINTIAN_OVERRIDES = `# The scripts do not call ldconfig. They activate its trigger, and name it in a message.
evseat: maintscript-calls-ldconfig [post*]
`;

function compress(file) {
  execFileSync('gzip', ['-9', '--no-name', file]);
}

function copyright() {
  const packages = Object.entries(LICENCES).map(([name, file]) => [
    `The npm package ${name}`,
    readText(`node_modules/${name}/${file}`),
  ]);
  const protocols = filesUnder('protocols')
    .filter((name) => name.endsWith('.xml'))
    .map((name) => [
      `protocols/${name}`,
      /<copyright>\n([^]*?)<\/copyright>/.exec(readText(`protocols/${name}`))[1],
    ]);
  return [['evseat', readText('LICENSE')], ...packages, ...protocols]
    .map(([title, text]) => `${title}\n${'='.repeat(title.length)}\n\n${text.trimEnd()}\n`)
    .join('\n');
}

const changelog = ({ version, maintainer, date }) => `evseat (${version}) unstable; urgency=medium

  * Build evseat ${version}. Its Git history lists the changes.

 -- ${maintainer}  ${date.toUTCString().replace('GMT', '+0000')}
`;

export function writeDocumentation(root, release) {
  const share = `${root}/usr/share`;
  const folder = `${share}/doc/evseat`;
  // The pages are not compressed and keep their places, so that the links between them work.
  for (const name of ['README.md', 'SECURITY.md', 'CONTRIBUTING.md']) copy(name, `${folder}/${name}`);
  for (const name of ['docs', 'examples']) copyFolder(name, `${folder}/${name}`);
  write(`${folder}/copyright`, copyright());
  write(`${folder}/changelog`, changelog(release));
  compress(`${folder}/changelog`);
  write(`${share}/lintian/overrides/evseat`, LINTIAN_OVERRIDES);

  execFileSync(process.execPath, ['scripts/write-command-files.js', share]);
  for (const page of filesUnder(`${share}/man`)) compress(`${share}/man/${page}`);
}
