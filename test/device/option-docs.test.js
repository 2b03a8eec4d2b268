import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OPTIONS_PAGE, withCurrentTables } from '../../scripts/option-tables.js';

test('the tables in the manual match the declarations; "npm run docs" updates them', () => {
  const page = readFileSync(OPTIONS_PAGE, 'utf8');
  expect(page).toBe(withCurrentTables(page));
});
