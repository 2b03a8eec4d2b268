import { expect, test } from 'vitest';
import { header, VERSION } from './records-header.js';

test("the library's header says what records.ts declares", async () => {
  await expect(header).toMatchFileSnapshot('../../native/libinput/records.h');
});

test('the version changes with any declaration', async () => {
  const source = `// Generated from records.ts, which says how.

/** Changes with any declaration. A library and an engine work together only if theirs are the same. */
export const VERSION = '${VERSION}';
`;
  await expect(source).toMatchFileSnapshot('../../src/drop-in/records-version.ts');
});
