// The host's log handler. Any thread may use it, but not while it holds the mirror's lock.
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

  void Write(int priority, const std::string& text) const;
  void Error(const std::string& text) const { Write(kError, "evseat: " + text); }
  void CallerError(const std::string& text) const { Write(kError, "client bug: " + text); }

  std::atomic<Handler> handler{WriteToStderr};
  std::atomic<int> priority{kError};
  // The user wants every line, so those below the host's priority go to stderr.
  std::atomic<bool> verbose{false};

 private:
  static void WriteToStderr(Context*, int priority, const char* format, va_list arguments);

  Context* context_;
};

}  // namespace evseat
