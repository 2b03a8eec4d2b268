// Parses the `actions` list, an addition to the `libinput record` format that describes what the host did.
import { isRecord } from '../../device/option-values.js';
import type { Action } from '../recording.js';

const VERBS: readonly unknown[] = [
  'add',
  'remove',
  'suspend',
  'resume',
  'move',
  'configure',
  'configure-tool',
];

/**
 * Returns the action, or an error message if it is invalid.
 *
 * @param indexes The indexes, within the file, of the devices that were read successfully.
 */
export function readAction(node: unknown, indexes: readonly unknown[]): Action | string {
  const { time, do: verb, device = indexes[0], options, logicalSeat } = isRecord(node) ? node : {};
  if (!Number.isSafeInteger(time) || (time as number) < 0) return 'an action needs a "time" in µs';
  if (!VERBS.includes(verb)) return `"do" must be one of ${VERBS.join(', ')}`;
  if (!indexes.includes(device)) return '"device" must be the index of a device, from 0';
  if (verb === 'move' && (typeof logicalSeat !== 'string' || logicalSeat === '')) {
    return '"move" needs a "logicalSeat"';
  }
  if ((verb === 'configure' || verb === 'configure-tool') && !isRecord(options)) {
    return `"${verb}" needs "options"`;
  }
  return { time, do: verb, device: indexes.indexOf(device), options, logicalSeat } as Action;
}
