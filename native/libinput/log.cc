#include "log.h"

#include <cstdio>

namespace evseat {
namespace {

const char* NameOf(int priority) {
  if (priority == kDebug) return "debug";
  return priority == kInfo ? "info" : "error";
}

}  // namespace

void Log::Print(int line_priority, const char* format, ...) const {
  bool wanted = line_priority >= priority;
  Handler chosen = wanted ? handler.load() : nullptr;
  if (!chosen && verbose) chosen = WriteToStderr;
  if (!chosen) return;
  va_list arguments;
  va_start(arguments, format);
  chosen(context_, line_priority, format, arguments);
  va_end(arguments);
}

void Log::WriteToStderr(Context*, int priority, const char* format, va_list arguments) {
  fprintf(stderr, "libinput %s: ", NameOf(priority));
  vfprintf(stderr, format, arguments);
}

}  // namespace evseat
