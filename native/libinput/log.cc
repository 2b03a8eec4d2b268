#include "log.h"

#include <cstdio>

namespace evseat {
namespace {

void Call(Log::Handler handler, Context* context, int priority, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  handler(context, priority, format, arguments);
  va_end(arguments);
}

const char* NameOf(int priority) {
  if (priority == kDebug) return "debug";
  return priority == kInfo ? "info" : "error";
}

}  // namespace

void Log::Write(int line_priority, const std::string& text) const {
  bool wanted = line_priority >= priority;
  Handler chosen = wanted ? handler.load() : nullptr;
  if (!chosen && verbose) chosen = WriteToStderr;
  // The text is passed as an argument and never as the format, because it may contain a device's name and
  // some hosts insert the format into one of their own.
  if (chosen) Call(chosen, context_, line_priority, "%s\n", text.c_str());
}

void Log::WriteToStderr(Context*, int priority, const char* format, va_list arguments) {
  fprintf(stderr, "libinput %s: ", NameOf(priority));
  vfprintf(stderr, format, arguments);
}

}  // namespace evseat
