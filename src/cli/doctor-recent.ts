// The body of `evseat doctor --recent`.
import type { Host } from '../control/protocol.js';
import { hostLabel } from '../control/host-label.js';
import {
  diagnoseRecent,
  type IgnoredInput,
  type RecentDiagnosis,
  type RecentRemedy,
} from '../tools/doctor/recent/diagnose.js';
import { deviceLabel, printResult } from './output.js';
import { fetchRecentInput, lastSeconds, noteLine } from './recent-input.js';

const SUMMARIES = {
  touch: 'a touch was ignored',
  tap: 'a touch was not a tap',
  click: 'a click was ignored',
};

function ignoredLine({ device, what, reason, secondsAgo, seconds }: IgnoredInput): string {
  const summary =
    what === 'device' ? `it was off for ${seconds.toFixed(1)} s, so its input was not read` : SUMMARIES[what];
  return `${secondsAgo.toFixed(1).padStart(6)} s ago  ${deviceLabel(device)}: ${summary}: ${reason}`;
}

function remedyLines({ device, cause, settings, text, outcome, inForce }: RecentRemedy): string[] {
  const tested = `tested on the same input: ${outcome}`;
  if (inForce) {
    return [
      '',
      `Already fixed for "${cause}" on ${deviceLabel(device)}: ${settings.join(' ')} is set now (${tested}).`,
    ];
  }
  // The text is not indented, so that it can be pasted unchanged.
  return ['', `Fix for "${cause}" (${tested}):`, ...text.trimEnd().split('\n')];
}

function summaryOf({ seconds, hasInput, touches, ignored }: RecentDiagnosis): string {
  const period = lastSeconds(seconds);
  if (!hasInput) return `no input from a mouse or a touchpad in ${period}`;
  const count = ignored.filter(({ what }) => what !== 'device').length;
  const seen = touches > 0 ? ` (${touches === 1 ? '1 touch' : `${touches} touches`} in all)` : '';
  if (count === 0) return `no touch or click was ignored in ${period}${seen}`;
  return `${count === 1 ? '1 touch or click was' : `${count} touches or clicks were`} ignored in ${period}${seen}`;
}

function linesOf({ host, ...diagnosis }: RecentDiagnosis & { readonly host: Host }): string[] {
  const { ignored, remedies, notes } = diagnosis;
  const open = remedies.filter(({ kind, inForce }) => kind === 'options' && !inForce);
  const unfixed = new Set(
    ignored
      .filter(
        ({ cause, device }) => !remedies.some((it) => it.cause === cause && it.device.name === device.name),
      )
      .map(({ cause }) => `"${cause}"`),
  );
  return [
    `${hostLabel(host)}: ${summaryOf(diagnosis)}`,
    ...ignored.map(ignoredLine),
    ...remedies.flatMap(remedyLines),
    ...(open.length > 0 ? ['', 'A setting lasts for the session; add --save to keep it.'] : []),
    ...(unfixed.size > 0 ? ['', `No setting was found that helps with ${[...unfixed].join(', ')}.`] : []),
    ...(notes.length > 0 ? ['', ...notes.map((note) => `note: ${noteLine(note)}`)] : []),
  ];
}

export async function doctorRecent(flags: {
  readonly pid?: string;
  readonly json?: boolean;
  readonly for?: string;
}): Promise<number> {
  const all = await fetchRecentInput(flags.pid);
  const needsPid = flags.pid !== undefined || all.length > 1;
  const compositors = all.map(({ host, recording }) => ({
    host,
    ...diagnoseRecent(recording, { libinput: flags.for, pid: needsPid ? host.pid : undefined }),
  }));
  const lines = compositors.flatMap((each, index) => [...(index > 0 ? [''] : []), ...linesOf(each)]);
  printResult(flags.json, { compositors }, lines);
  return 0;
}
