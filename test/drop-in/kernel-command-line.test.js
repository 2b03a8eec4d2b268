import { expect, test } from 'vitest';
import { isOffOnKernelCommandLine } from '../../src/drop-in/kernel-command-line.js';
import { KERNEL_COMMAND_LINES } from './kernel-command-lines.js';

test.each(KERNEL_COMMAND_LINES)('the kernel command line %j turns evseat off: %s', (line, isOff) => {
  expect(isOffOnKernelCommandLine(line)).toBe(isOff);
});
