// Builds the text of Lua plugins from short statements.
export const REGISTER = 'libinput:register({1})';

/** The body runs for each new device, which is `device`. It starts on line 2. */
export const onDevice = (body, before = '') =>
  `${REGISTER} ${before} libinput:connect("new-evdev-device", function(device)\n${body}\nend)`;

/** The body runs for each frame, with `device`, `frame` and `time`. It starts on line 2. */
export const onFrame = (body, { before = '', setup = '' } = {}) =>
  `${REGISTER} ${before} libinput:connect("new-evdev-device", function(device) ${setup} device:connect("evdev-frame", function(device, frame, time)\n${body}\nend) end)`;

/** A plugin that turns one key into another, and then runs a statement. */
export const mapKey = (from, to, statement = '') =>
  onFrame(`for _, e in ipairs(frame) do if e.usage == evdev.${from} then e.usage = evdev.${to} end end
    ${statement}
    return frame`);

/** The Lua text of a frame, from text such as `KEY_A=1 REL_X=2`. */
export const luaFrame = (text) =>
  `{ ${text
    .split(' ')
    .map((word) => word.replace(/(.*)=(.*)/, '{ usage = evdev.$1, value = $2 }'))
    .join(', ')} }`;
