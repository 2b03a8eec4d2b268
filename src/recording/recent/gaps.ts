// Says what a recording of the recent input lacks, so that the commands do not pass it off as complete.
import type { Caveat, RecentDevice } from './snapshot.js';
import type { RecentRecording } from './to-recording.js';

export interface Gap {
  readonly device: { readonly sysname: string; readonly name: string };
  readonly topic: 'not-kept' | 'no-positions' | 'ring-full' | 'tool-options' | Caveat;
  readonly message: string;
}

const OPT_IN = 'only a configuration file can change that, with Option "KeepRecentInput" "on"';

function gapsOfDevice(source: RecentDevice, { end, origin }: RecentRecording): Gap[] {
  const { info, kind, coverage, lostUntil, caveats, words } = source;
  const keptSeconds = lostUntil === null ? undefined : ((end + origin - lostUntil) / 1e6).toFixed(1);
  const found: [Gap['topic'], string | false][] = [
    [
      'not-kept',
      coverage === 'touch-or-pen' &&
        `its input is not kept, because touches and pen strokes can spell a password; ${OPT_IN}`,
    ],
    ['not-kept', coverage === 'pad' && 'the input of a tablet pad is not kept'],
    [
      'no-positions',
      coverage === 'no-positions' &&
        `its positions are not kept, because they can spell a password on an on-screen keyboard; ${OPT_IN}`,
    ],
    [
      'ring-full',
      keptSeconds !== undefined && `it sent so much input that only its last ${keptSeconds} s are kept`,
    ],
    [
      'filtered',
      caveats.includes('filtered') &&
        words > 0 &&
        'a --filter module saw its input, and what that changed is not reproduced',
    ],
    [
      'pointer-keys',
      caveats.includes('pointer-keys') &&
        'the motion and clicks that mouseKeys or remap make of its keys are not kept, nor are chords of keys with its buttons, wheels or gestures',
    ],
    [
      'tool-options',
      kind === 'tablet' && words > 0 && 'the options of its tools, such as pressureRange, are not kept',
    ],
    [
      'no-keys',
      caveats.includes('no-keys') &&
        'its keys are not kept, because with its remap, remapTap or bounceKeysDelay they would show which key was typed; disable-while-typing is therefore not reproduced',
    ],
  ];
  const device = { sysname: info.sysname, name: info.name };
  return found.flatMap(([topic, message]) => (message ? [{ device, topic, message }] : []));
}

/** A device that was added several times, as after each switch of terminals, is mentioned once. */
export function gapsOf(recording: RecentRecording): Gap[] {
  const gaps = [...recording.sources, ...recording.leftOut].flatMap((each) => gapsOfDevice(each, recording));
  return [...new Map(gaps.map((gap) => [JSON.stringify([gap.device, gap.topic]), gap])).values()];
}
