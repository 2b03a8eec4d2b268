// Internals that the tests and benchmarks import from the same bundle as the API. This is not in the package.
export { DEVICE_OPTIONS } from './device/options.js';
export { TOOL_OPTIONS } from './device/tool-options.js';
export { frameEnd, RawEvents, timeAt } from './evdev/raw-events.js';
export { addon } from './native/addon.js';
export { QuirksDatabase } from './quirks/database.js';
export { parseQuirkList } from './quirks/parse-line.js';
export { loadRecording } from './recording/load.js';
export { Player } from './recording/player.js';
export { FrameMerger, STREAM_WORD } from './sources/live/frame-merger.js';
export { LiveConnection } from './sources/live/connection.js';
export { deviceGroupOf } from './sources/live/device-group.js';
export { describeSpec } from './sources/virtual-spec.js';
export { matchGlob } from './text/glob.js';
export { formatDevice, FrameFormatter } from './tools/record-format.js';
export { WaylandClient } from './wayland/wire/client.js';
export { ProtocolError } from './wayland/wire/codec.js';
