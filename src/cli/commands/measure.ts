// `evseat measure`: prompts the user, shows the progress, and prints the suggested quirks or hwdb entry.
import { isLive } from '../../tools/devices.js';
import { measure } from '../../tools/measure.js';
import { interruptSignal, UsageError } from '../command.js';
import { MEASURE } from '../declarations/measure.js';
import { DEVICE } from '../declarations/shared.js';
import { printResult } from '../output.js';
import { expectArguments, parseCommand } from '../parse.js';
import { quirksOptionsOf } from '../quirk-flags.js';
import { isPositive, parseSize } from '../size-argument.js';

const TOUCH_A_FEW_TIMES =
  'Touch and move a few times, both normally and as lightly as should still count; then rest a palm on the touchpad once.';
const INSTRUCTIONS = {
  'touchpad-pressure': TOUCH_A_FEW_TIMES,
  'touch-size': TOUCH_A_FEW_TIMES,
  'touchpad-size': 'Run one finger along all four edges, and lift it.',
};

export async function run(args: string[]): Promise<number> {
  const { values, positionals, subcommand: quantity } = parseCommand(MEASURE, args);
  const sizeWord = quantity === 'touchpad-size' ? positionals.find(parseSize) : undefined;
  const size = sizeWord === undefined ? undefined : parseSize(sizeWord);
  const others = positionals.filter((word) => word !== sizeWord);
  expectArguments(others, [DEVICE]);
  const [path] = others;
  const touches = Number(values.touches ?? Infinity);
  if (!(touches >= 1) || (size && !isPositive(size))) {
    throw new UsageError('--touches and the size must be above 0');
  }

  const live = isLive(path);
  const { isTTY } = process.stderr;
  let shown = -1;
  const progress = (axes: readonly number[], done: number): void => {
    const text = `touch ${done + 1}: ${axes.join(' / ')}`;
    // On a terminal, one line is updated in place. Otherwise, one line is printed for each touch.
    if (isTTY) process.stderr.write(`\r\x1b[K${text}`);
    else if (done > shown) console.error(text);
    shown = done;
  };
  const measuring = measure(quantity, path, {
    ...quirksOptionsOf(values),
    size,
    touches,
    signal: interruptSignal(),
    progress: live ? progress : undefined,
  });
  const prompt = setImmediate(
    () => live && console.error(`${INSTRUCTIONS[quantity]} Press Ctrl-C to finish.`),
  );
  const result = await measuring.finally(() => clearImmediate(prompt));
  if (live && isTTY) console.error();
  printResult(values.json, result, result.text.trimEnd().split('\n'));
  return 0;
}
