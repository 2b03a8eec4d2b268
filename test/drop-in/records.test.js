import { expect, test } from 'vitest';
import { header } from './records-header.js';

test("the library's header says what records.ts declares", async () => {
  await expect(header).toMatchFileSnapshot('../../native/libinput/records.h');
});
