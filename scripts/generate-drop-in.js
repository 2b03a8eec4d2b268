// Usage: node scripts/generate-drop-in.js [--check]
//
// Writes the generated files of the drop-in libinput. Run it after changing src/drop-in/records.ts, or after
// adding a function to symbols.map and an api_*.cc file. With --check it writes nothing, and fails if a file
// is out of date.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import ts from 'typescript';
import { updateGeneratedFiles } from './generated-files.js';
import { readLibinputPrototypes } from './libinput-prototypes.js';
import { recordsHeader } from './records-header.js';

const SCRIPT = 'scripts/generate-drop-in.js';
const RECORDS = 'src/drop-in/records.ts';
const SYMBOLS = 'native/libinput/symbols.map';

const banner = (source) => `// Generated from ${source} by ${SCRIPT}. Do not edit.\n`;

/** Imports the source rather than dist/, because the build depends on the files that are generated here. */
function importRecords() {
  const compilerOptions = { module: 'esnext', target: 'esnext' };
  const source = ts.transpile(readFileSync(RECORDS, 'utf8'), compilerOptions);
  return import(`data:text/javascript,${encodeURIComponent(source)}`);
}

function versionModule(version) {
  return `
/**
 * A hash of the declarations in records.ts. The library accepts only an engine process that has the same
 * version.
 */
export const VERSION = '${version}';
`;
}

function exportList() {
  const prototypes = readLibinputPrototypes();
  const names = readFileSync(SYMBOLS, 'utf8').match(/\blibinput_\w+(?=;)/g);
  const entries = names.map((name) => {
    const prototype = prototypes.find((candidate) => candidate.name === name);
    if (!prototype) throw new Error(`symbols.map lists ${name}, which no api_*.cc file defines`);
    return `FUNCTION(${name}, ${prototype.parameters.length})\n`;
  });
  return `// Each exported function, with the number of its parameters.\n${entries.join('')}`;
}

const records = await importRecords();
const hash = createHash('sha1').update(JSON.stringify(records)).digest('hex');
// native/libinput/system_libinput.cc recognises evseat's libraries by this prefix.
const version = `evseat-records-${hash.slice(0, 8)}`;

updateGeneratedFiles(SCRIPT, {
  'native/libinput/records.h': banner(RECORDS) + recordsHeader(records, version),
  'src/drop-in/records-version.ts': banner(RECORDS) + versionModule(version),
  'native/libinput/exports.inc': banner(SYMBOLS) + exportList(),
});
