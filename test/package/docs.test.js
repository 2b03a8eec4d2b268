import { execFile, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { hasKeymaps } from '../support/native.js';
import { folder } from '../support/rig.js';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'SECURITY.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(page, 'utf8');

/** The anchors of a page's headings, as GitHub makes them. */
function anchorsOf(page) {
  const headings = read(page).match(/(?<=^#+ ).*/gm);
  return headings.map((text) =>
    text
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? resolve(dirname(page), path) : page;
  return existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
}

test.each(PAGES)('the links in %s lead to files and headings', (page) => {
  const links = read(page).match(/(?<=\]\(|src=")(?!https:)[^)"]+/g) ?? [];
  expect(links.filter((link) => !leadsSomewhere(page, link))).toEqual([]);
});

test.runIf(hasKeymaps)('the code compiles and runs', async () => {
  const programs = PAGES.flatMap((page) => read(page).match(/(?<=^```ts\n)[^]*?(?=^```)/gm) ?? []);
  const cwd = folder({
    'package.json': '{"type":"module"}',
    ...Object.fromEntries(programs.map((text, index) => [`${index}.ts`, text])),
  });
  mkdirSync(`${cwd}/node_modules`);
  for (const [target, name] of [
    ['.', 'evseat'],
    ['node_modules/@types', '@types'],
  ]) {
    symlinkSync(resolve(target), `${cwd}/node_modules/${name}`);
  }
  const flags = [
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
    '--types',
    'node',
    ...programs.map((_, index) => `${index}.ts`),
  ];
  expect(spawnSync(resolve('node_modules/.bin/tsc'), flags, { cwd, encoding: 'utf8' })).toMatchObject({
    stdout: '',
    status: 0,
  });
  const run = (_, index) =>
    promisify(execFile)(process.execPath, [`${index}.js`], {
      cwd,
      env: { ...process.env, XDG_RUNTIME_DIR: cwd },
    });
  expect((await Promise.all(programs.map(run))).length).toBeGreaterThan(4);
});
