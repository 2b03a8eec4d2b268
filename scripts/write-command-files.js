// Usage: node scripts/write-command-files.js DIR
// Writes the man pages and the shell completions below DIR, in the layout of /usr/share. It reads the
// commands' declarations from dist/, so run "npm run setup" first.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bashCompletion, fishCompletion, zshCompletion } from './command-files/completions.js';
import { manPages } from './command-files/man-pages.js';
import { write } from './deb/files.js';

const [directory, ...others] = process.argv.slice(2);
if (!directory || directory.startsWith('-') || others.length > 0) {
  console.error('Usage: node scripts/write-command-files.js DIR');
  process.exit(2);
}

const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
const { SOURCE_DATE_EPOCH } = process.env;
const date = SOURCE_DATE_EPOCH ? new Date(SOURCE_DATE_EPOCH * 1000) : new Date();
const files = {
  ...manPages({ version, date }),
  'bash-completion/completions/evseat': bashCompletion(),
  'zsh/vendor-completions/_evseat': zshCompletion(),
  'fish/vendor_completions.d/evseat.fish': fishCompletion(),
};
for (const [path, text] of Object.entries(files)) write(join(directory, path), text);
