// Recognises the configuration files of other programs, which people give to evseat by mistake. One message
// that says what the file is helps more than an error for each of its lines.
import { splitLines } from '../text/read-text.js';

/** Only the start of a line is examined, so that a very long line takes no longer. */
const EXAMINED_LENGTH = 200;
/** A file with such a line is an InputClass file, however damaged it is. */
const INPUT_CLASS_LINE = /^\W*((end)?section\b|(option|identifier|driver|(no)?match\w+)\s+[^\w\s=])/i;
/** The keys of libinput-config, without the suffixes `-x`, `-y` and `-lock`. */
const LIBINPUT_CONFIG_KEYS = (
  'override-compositor tap tap-button-map drag dwtp? accel-speed accel-profile natural-scroll left-handed ' +
  'click-method middle-emulation scroll-method scroll-button scroll-factor discrete-scroll-factor speed ' +
  'gesture-speed remap-key'
).split(' ');

interface Format {
  readonly name: string;
  readonly typicalLine: RegExp;
  readonly advice: string;
}

/** The first format that matches a line counts. */
const FORMATS: readonly Format[] = [
  {
    name: 'keyd',
    typicalLine: /^\[(ids|main)\]$/i,
    advice: 'keyd works beside evseat, or remap keys with "evseat set --save remap=CapsLock=Esc"',
  },
  {
    name: 'Hyprland',
    typicalLine: /^((input|device|general)\s*\{$|(bind|exec-once|monitor)\s*=)/i,
    advice: 'Hyprland applies its own input settings on evseat too',
  },
  {
    name: 'sway',
    typicalLine: /^(input\s+[^\s=]|bind(sym|code)\s|set\s+\$)/i,
    advice:
      'sway applies its own input settings on evseat too, and "evseat set dwt=disabled" takes its names',
  },
  {
    name: 'libinput-config',
    typicalLine: new RegExp(`^(${LIBINPUT_CONFIG_KEYS.join('|')})(-[xy]|-lock)?\\s*=`, 'i'),
    advice: '"evseat set --save" takes most of its lines, such as scroll-factor=0.5',
  },
];

/** Returns a message if the text is in one of these formats. */
export function describeForeignFile(text: string): string | undefined {
  const lines = splitLines(text).map((line) =>
    line.trimStart().slice(0, EXAMINED_LENGTH).replace(/#.*/, '').trim(),
  );
  if (lines.some((line) => INPUT_CLASS_LINE.test(line))) return undefined;
  const format = FORMATS.find(({ typicalLine }) => lines.some((line) => typicalLine.test(line)));
  return (
    format &&
    `this looks like a ${format.name} file, and evseat reads only InputClass files; ${format.advice}`
  );
}
