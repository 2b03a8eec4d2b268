// npm run docs: updates the tables in docs/options.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { OPTIONS_PAGE, withCurrentTables } from './option-tables.js';

writeFileSync(OPTIONS_PAGE, withCurrentTables(readFileSync(OPTIONS_PAGE, 'utf8')));
