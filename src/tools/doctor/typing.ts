// The doctor's check for a touchpad that stays on during typing, because the keyboard is not paired with it.
import { MS } from '../../core/timers.js';
import { isPress } from '../../device/events.js';
import { typingRoleOf } from '../../handlers/touchpad/disable-while-typing.js';
import { quoted } from '../../text/printable.js';
import { DeviceAnalysis } from './analysis.js';
import { optionsChange, quirksChange, type Change } from './change.js';
import { counted, finding, type Finding } from './finding.js';
import { hasTimeIn, moment, overlapsAny, runsOf, type Period } from './period.js';
import { findingsOf, type Candidates } from './remedies.js';
import type { ReplayResult } from './replay.js';

/** Keys count as typing if there are this many, with no longer pause than this. One key may be a shortcut. */
const TYPING = { keys: 3, pause: 500 * MS };

/** Returns the changes that declare the keyboard and the touchpad to be parts of one machine. */
function pairingChanges(touchpad: DeviceAnalysis, keyboard: DeviceAnalysis): Change[] {
  const builtInKeyboard = { keyboardQuirks: ['AttrKeyboardIntegration=internal'] };
  if (touchpad.baseline.traits!.touchpad!.internal) return [builtInKeyboard];
  const property = touchpad.recording.info.udev.ID_INTEGRATION
    ? 'ID_INTEGRATION'
    : 'ID_INPUT_TOUCHPAD_INTEGRATION';
  const isKeyboardBuiltIn = keyboard.baseline.traits!.keyboardIntegration === 'internal';
  return [
    isKeyboardBuiltIn ? { udev: { [property]: 'internal' } } : quirksChange('AttrTPKComboLayout=below'),
  ];
}

function checkKeyboard(touchpad: DeviceAnalysis, keyboard: DeviceAnalysis): Finding[] {
  const { recording, context, options, input } = touchpad;
  const keys = keyboard.input.keys.filter(({ code }) => typingRoleOf(code) === 'typing');
  const runs = runsOf(keys, (key, before) => key.start - before.start <= TYPING.pause);
  const typing = runs.flatMap((run) =>
    run.length < TYPING.keys ? [] : { start: run[1].start, end: run.at(-1)!.start },
  );
  const touches = input.contacts.filter(({ start }) => overlapsAny(typing, moment(start)));
  if (touches.length === 0) return [];

  const activeIn = ({ motions, events }: ReplayResult): number => {
    const clicks = events.flatMap((event) =>
      event.type === 'pointer-button' && isPress(event) ? event.time : [],
    );
    const isPressed = (touch: Period): boolean => overlapsAny(input.buttons, touch);
    return touches.filter(
      (touch) => hasTimeIn(motions, touch) || (hasTimeIn(clicks, touch) && !isPressed(touch)),
    ).length;
  };
  const together = new DeviceAnalysis(
    { ...recording, keyboard: keyboard.recording },
    context,
    options,
    input,
  );
  const { name } = keyboard.recording.info;
  const byName = optionsChange({ disableWhileTypingKeyboard: name.replace(/[^\w .:-]/gu, '?') });
  const active = activeIn(together.baseline);
  // If pairing changes nothing, then they are paired already, or the user has turned the feature off.
  if (active === 0 || activeIn(together.with(byName).baseline) >= active) return [];

  // To ignore the touches during and just after typing is the purpose of the pairing.
  const pauses = runs.map((run) => ({ start: run[0].start, end: run.at(-1)!.end + TYPING.pause }));
  const paused = input.contacts.filter((contact) => overlapsAny(pauses, contact));
  const candidates: Candidates = {
    changes: [pairingChanges(touchpad, keyboard), [byName]],
    outcomeOf: (result) => activeIn(result) === 0 && 'no touch during typing moves the pointer or taps',
    isUnwantedMotion: (time) => overlapsAny(paused, moment(time)),
    isUnwanted: ({ type, time }) =>
      type === 'pointer-button' &&
      overlapsAny(paused, moment(time)) &&
      !overlapsAny(input.buttons, moment(time)),
    adviceFor: (change) =>
      change === byName
        ? undefined
        : 'The first fix is right only if both are parts of the same machine or case.',
  };
  const message = `${counted(active, 'touch')} moved the pointer or tapped during typing, because ${quoted(name)} is not paired with it for disable-while-typing`;
  return findingsOf(together, () => [{ ...finding('note', 'typing', message), candidates }]);
}

/** @param devices All devices of the recording. */
export function checkTyping(analysis: DeviceAnalysis, devices: readonly DeviceAnalysis[]): Finding[] {
  if (!analysis.baseline.traits?.touchpad) return [];
  const keyboards = devices.filter(({ baseline }) => baseline.traits?.typingKeyboard);
  return keyboards.flatMap((keyboard) => checkKeyboard(analysis, keyboard));
}
