// Writes to the host's log handler. Thread-safe, but do not call it while holding the mirror's lock.
#pragma once
#include <atomic>
#include <cstdarg>
#include <string>

#include "records.h"

namespace evseat {

class Context;

class Log {
 public:
  using Handler = void (*)(Context*, int priority, const char* format, va_list);

  explicit Log(Context* context) : context_(context) {}

  // Untrusted text, such as a device's name, must be an argument: some hosts insert the format into one of
  // their own.
  void Print(int priority, const char* format, ...) const __attribute__((format(printf, 3, 4)));

  void Write(int priority, const std::string& text) const { Print(priority, "%s\n", text.c_str()); }
  void Error(const std::string& text) const { Write(kError, "evseat: " + text); }
  // Hosts look for the prefix in the format.
  void ClientBug(const std::string& text) const { Print(kError, "client bug: %s\n", text.c_str()); }

  std::atomic<Handler> handler{WriteToStderr};
  std::atomic<int> priority{kError};
  // Set by --verbose. Lines below the host's log priority then go to stderr instead of being dropped.
  std::atomic<bool> verbose{false};

 private:
  static void WriteToStderr(Context*, int priority, const char* format, va_list arguments);

  Context* context_;
};

}  // namespace evseat
