// npm run docs: updates the tables in docs/commands.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { COMMANDS_PAGE, withCommandTables } from './command-tables.js';

writeFileSync(COMMANDS_PAGE, withCommandTables(readFileSync(COMMANDS_PAGE, 'utf8')));
