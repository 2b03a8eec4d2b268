// Writes the API reference and the API report to docs/reference/, from the source and its doc comments. It
// fails if a public signature uses a type that is not exported.
// With --check it changes nothing, and also fails if the files are out of date.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Application } from 'typedoc';
import { abbreviateConstants, omitProtocolRequests, removeNoise, showTypesAsWritten } from './api-model.js';
import { formatApiReport } from './api-report.js';

const FOLDER = 'docs/reference';
const check = process.argv.includes('--check');
const out = check ? mkdtempSync(join(tmpdir(), 'evseat-api-')) : FOLDER;

const entryPoints = Object.values(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter(({ types }) => types)
  .map(({ types }) => types.replace('dist/', 'src/').replace('.d.ts', '.ts'));

const app = await Application.bootstrapWithPlugins({
  entryPoints,
  out,
  plugin: ['typedoc-plugin-markdown'],
  name: 'API reference',
  readme: 'none',
  logLevel: 'Warn',
  excludeInternal: true,
  excludeProtected: true,
  excludeExternals: true,
  disableSources: true,
  validation: { notExported: true, invalidLink: true },
  // A helper that maps `ProtocolRequests` to functions. Users write `Handlers` instead.
  intentionallyNotExported: ['RequestHandler'],
  // One page for each entry point, with members in tables.
  router: 'module',
  flattenOutputFiles: true,
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useCodeBlocks: true,
  expandParameters: true,
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  typeAliasPropertiesFormat: 'table',
  typeDeclarationFormat: 'table',
  tableColumnSettings: { hideInherited: true, hideOverrides: true, hideModifiers: true, hideDefaults: true },
});

showTypesAsWritten(app.converter);
const project = await app.convert();
if (!project) process.exit(1);
app.validate(project);
removeNoise(project);
omitProtocolRequests(project);
const report = formatApiReport(project);
abbreviateConstants(project);
await app.generateOutputs(project);
writeFileSync(join(out, 'api-report.txt'), report);
if (app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1;

if (check) {
  const { status } = spawnSync('diff', ['-ru', FOLDER, out], { stdio: 'inherit' });
  rmSync(out, { recursive: true });
  if (status !== 0) {
    console.error(`${FOLDER} is out of date. If the change to the API is intended, run "npm run docs".`);
    process.exitCode = 1;
  }
}
