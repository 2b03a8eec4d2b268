// Reads the rescue switch, evseat=off, by the same rules as native/libinput/kernel_command_line.cc.
import { readSysfs } from '../sources/sysfs.js';

/** Double quotes protect white space, and one that is not closed does so up to the end of the line. */
const PARAMETER = /(?:[^ \t-\r"]|"[^"]*"?)+/g;

export const OFF_ON_KERNEL_COMMAND_LINE = 'evseat=off is on the kernel command line';

export function isOffOnKernelCommandLine(line = readSysfs('/proc/cmdline') ?? ''): boolean {
  const parameters = (line.match(PARAMETER) ?? []).map((parameter) => parameter.replaceAll('"', ''));
  return parameters.filter((parameter) => parameter.startsWith('evseat=')).at(-1) === 'evseat=off';
}
