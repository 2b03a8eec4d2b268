// Lists all flags of a command, including those that `translateLibinputFlags` handles before the parser.
import { DEVICE_OPTIONS, LIBINPUT_SETTERS, LIBINPUT_SWITCHES, TOOL_OPTIONS } from '#internals';

export const OPTIONS = { ...DEVICE_OPTIONS.declarations, ...TOOL_OPTIONS.declarations };

/** Returns the values of a boolean or an enumerated option, and none for any other. */
export function choicesOf(option) {
  const { values } = OPTIONS[option];
  return values.names ?? [true, false].filter(values.accepts).map(String);
}

const switches = [...LIBINPUT_SWITCHES].flatMap(([feature, option]) => [
  [`enable-${feature}`, { help: `the same as --set ${option}=true`, fromLibinput: true }],
  [`disable-${feature}`, { help: `the same as --set ${option}=false`, fromLibinput: true }],
]);

const setters = [...LIBINPUT_SETTERS].map(([name, option]) => [
  name,
  {
    value: { name: 'VALUE', kind: choicesOf(option) },
    help: `the same as --set ${option}=VALUE`,
    fromLibinput: true,
  },
]);

// A flag that is in both lists takes a value only after an equals sign, so it is listed as a switch.
const LIBINPUT_FLAGS = Object.fromEntries([...setters, ...switches]);

/** Returns the flags of a command, as pairs of a name and a declaration. */
export const flagsOf = ({ flags, takesLibinputFlags }) =>
  Object.entries({
    ...flags,
    help: { short: 'h', help: 'print the help' },
    ...(takesLibinputFlags && LIBINPUT_FLAGS),
  });
