// Reads the touches for a calibration from a recording.
import type { BackendOptions } from '../../backend/backend.js';
import { Player } from '../../recording/player.js';
import type { Recording } from '../../recording/recording.js';
import { playSteps, replayBackend } from '../../recording/replay.js';
import { quoted } from '../../text/printable.js';
import { counted } from '../doctor/finding.js';
import { TARGETS } from './fit.js';
import type { CalibrationInput } from './result.js';
import { TouchReader, whyNotCalibratable, type CalibrationTouch } from './touch-reader.js';

interface Replayed {
  readonly reader: TouchReader;
  readonly touches: readonly CalibrationTouch[];
}

const isUsable = ({ problem }: CalibrationTouch): boolean => problem === null;

const secondsOf = ({ time }: CalibrationTouch): string => `${(time / 1e6).toFixed(1)} s`;

/** Returns the touches of the only device in a recording, or why it cannot be calibrated. */
function replayTouches(recording: Recording, options: BackendOptions): Replayed | string {
  const input = replayBackend(options);
  try {
    const player = new Player(recording, input);
    player.setUp();
    const [device, excluded] = [input.devices.at(0), input.excluded[0]];
    if (!device) return `${quoted(excluded.name)} is left out: ${excluded.explanation}`;
    const refusal = whyNotCalibratable(device);
    if (refusal) return refusal;
    const touches: CalibrationTouch[] = [];
    const reader = new TouchReader(device, (touch) => touches.push(touch));
    input.on('event', (event) => reader.onEvent(event));
    for (const steps = playSteps(player, input); !steps.next().done;);
    reader.endTouch(input.now);
    input.removeAllListeners();
    return { reader, touches };
  } finally {
    input.close();
  }
}

/** Uses the device with the most touches. Throws unless it has one usable touch for each target. */
export function recordedTouches({ devices, problems }: Recording, options: BackendOptions): CalibrationInput {
  // Each device plays alone and without the recorded options, so that nothing changes its positions.
  const results = devices.map((device, index) =>
    replayTouches({ devices: [device], actions: [], problems: index === 0 ? problems : [] }, options),
  );
  const best = results
    .filter((result) => typeof result !== 'string')
    .sort((a, b) => b.touches.length - a.touches.length)
    .at(0);
  if (!best) throw new Error(results.filter((result) => typeof result === 'string').join('; '));
  const { device } = best.reader;
  const usable = best.touches.filter(isUsable);
  const notes = best.touches
    .filter((touch) => !isUsable(touch))
    .map((touch) => `the touch at ${secondsOf(touch)} is not used, because ${touch.problem}`);
  if (usable.length !== TARGETS.length) {
    const count = `${quoted(device.name)} has ${counted(usable.length, 'usable touch')}`;
    const wanted = 'a calibration needs four, at 10% and 90% of the screen and clockwise from the top left';
    const hint = best.touches.length === 0 ? ['if it was touched, "evseat doctor" may find the cause'] : [];
    throw new Error([`${count}, but ${wanted}`, ...notes.slice(0, 3), ...hint].join('; '));
  }
  return { device, touches: usable.map(({ position }) => position), targets: TARGETS, notes };
}
