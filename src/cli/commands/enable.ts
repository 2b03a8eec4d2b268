// `evseat enable`: makes every program on this machine use evseat in place of libinput.
import { enable } from '../../tools/install/enable.js';
import { interruptSignal } from '../command.js';
import { ENABLE } from '../declarations/enable.js';
import { printResult, warn } from '../output.js';
import { parseCommand } from '../parse.js';

export function run(args: string[]): number {
  const { values } = parseCommand(ENABLE, args);
  // Ctrl-C must not end the process between the change and its check.
  interruptSignal();
  const result = enable();
  printResult(values.json, { enabled: true, ...result }, [
    ...result.written.map((file) => `Wrote ${file}.`),
    ...result.removed.map((file) => `Removed the link ${file}, which is no longer needed.`),
    `evseat is ${result.changed ? 'now' : 'already'} enabled: programs load ${result.library}, which starts ${result.node}.`,
    'Log out and in again, or reboot to include the login screen. Then check with "evseat status".',
    'If input does not work, boot with evseat=off on the kernel command line, and run "sudo evseat disable".',
  ]);
  if (!values.json) result.warnings.forEach(warn);
  return 0;
}
