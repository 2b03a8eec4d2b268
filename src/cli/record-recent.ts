// The body of `evseat record --recent`.
import { gapsOf } from '../recording/recent/gaps.js';
import { hostLabel } from '../control/host-label.js';
import { hasInput } from '../recording/recent/to-recording.js';
import { counted } from '../tools/doctor/finding.js';
import { formatRecentRecording } from '../tools/record-recent.js';
import { printResult, warn } from './output.js';
import { fetchRecentInput, lastSeconds, noteLine, type HostRecording } from './recent-input.js';
import { RecordingFile } from './recording-file.js';

const sizeOf = ({ recording }: HostRecording): number =>
  recording.sources.reduce((sum, { words }) => sum + 1 + words, 0);

/**
 * Chooses the compositor that has had input. One program may have several engine processes, which --pid
 * cannot tell apart, so the one with the most input stands for it.
 */
function choose(all: readonly HostRecording[]): HostRecording {
  const used = all.filter(({ recording }) => hasInput(recording));
  const hosts = new Set(used.map(({ host }) => hostLabel(host)));
  if (hosts.size > 1) {
    throw new Error(`several programs have had input: ${[...hosts].join(', ')}; choose one with --pid`);
  }
  return (used.length > 0 ? used : all).toSorted((a, b) => sizeOf(b) - sizeOf(a))[0];
}

export async function recordRecent(
  file: string | undefined,
  { pid, json }: { readonly pid?: string; readonly json?: boolean },
): Promise<number> {
  const { host, recording } = choose(await fetchRecentInput(pid));
  const notes = gapsOf(recording);
  const seconds = (recording.end - recording.start) / 1e6;
  if (!json || recording.devices.length === 0) for (const note of notes) warn(noteLine(note));
  if (recording.devices.length === 0) throw new Error(`${hostLabel(host)} has no device whose input is kept`);
  const output = new RecordingFile(file);
  for (const text of formatRecentRecording(recording)) output.write(text);
  output.close();

  const devices = recording.sources.map(({ info: { sysname, name } }) => ({ sysname, name }));
  if (json) {
    printResult(true, { file, host, seconds, hasInput: hasInput(recording), devices, notes }, []);
  } else if (hasInput(recording)) {
    warn(`saved ${lastSeconds(seconds)} of ${hostLabel(host)}, with ${counted(devices.length, 'device')}`);
  } else {
    warn(`no input of ${hostLabel(host)} is kept for ${lastSeconds(seconds)}; only its devices are saved`);
  }
  return 0;
}
