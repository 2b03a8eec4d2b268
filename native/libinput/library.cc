// The drop-in libinput.so.10. It implements libinput's C API on top of the engine process, a Node child
// process whose source is in src/drop-in. docs/drop-in.md describes the design; context.h is a good place to
// start reading.
//
// The library is one translation unit, because that compiles four times as fast as separate files.
#include "active_input.cc"
#include "activity.cc"
#include "api_acceleration.cc"
#include "api_context.cc"
#include "api_device.cc"
#include "api_events.cc"
#include "api_options.cc"
#include "api_pads.cc"
#include "api_tool_options.cc"
#include "api_tools.cc"
#include "channel.cc"
#include "context.cc"
#include "engine_command.cc"
#include "engine_connection.cc"
#include "engine_files.cc"
#include "engine_process.cc"
#include "fallback.cc"
#include "kernel_command_line.cc"
#include "log.cc"
#include "memory_file.cc"
#include "mirror.cc"
#include "open_files.cc"
#include "options.cc"
#include "poller.cc"
#include "spawn.cc"
#include "system_libinput.cc"
#include "udev.cc"
#include "udev_environment.cc"
#include "watchdog.cc"
#include "wire.cc"

// This must come last, because it exports what the files above define.
#include "exports.cc"
