import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OPTIONS_PAGE, withCurrentTables } from '../../scripts/option-tables.js';

test('the manual has the values, defaults and names of the code; "npm run docs" renews it', () => {
  const page = readFileSync(OPTIONS_PAGE, 'utf8');
  expect(page).toBe(withCurrentTables(page));
});
