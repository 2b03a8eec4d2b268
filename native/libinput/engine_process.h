// One run of the engine, as a child of the host. It cannot outlive this object, or the host.
#pragma once
#include <sys/types.h>

#include <memory>

#include "channel.h"
#include "engine_files.h"

namespace evseat {

class EngineProcess {
 public:
  struct Started {
    // Null if it cannot be started, and then `error` says why.
    std::unique_ptr<EngineProcess> process;
    std::string error;
  };

  // The engine gets a copy of `watchdog`.
  static Started Start(const EngineFiles& files, const std::vector<std::string>& environment, int watchdog);

  ~EngineProcess() { End(); }

  Channel& channel() { return channel_; }

  // Readable when the engine has written to its stdout or stderr.
  int output_fd() const { return output_.fd(); }
  // The lines that have come since the last call.
  std::vector<std::string> TakeOutput();
  bool output_ended() const { return output_ended_; }

  pid_t pid() const { return pid_; }
  const EngineFiles& files() const { return files_; }
  Clock::duration age() const { return Clock::now() - start_time_; }

  // Kills and reaps it. Returns how it ended, such as "exit status 1". Returns nothing if the host reaped it
  // first, or if it is slow to end.
  std::string End();

 private:
  EngineProcess(pid_t pid, EngineFiles files, Descriptor socket, Descriptor output, Descriptor lifeline);

  const pid_t pid_;
  const pid_t host_pid_ = getpid();
  const EngineFiles files_;
  const Clock::time_point start_time_ = Clock::now();
  // Unlike the pid, this can never come to mean another process. Old kernels have none.
  Descriptor pidfd_;
  Channel channel_;
  Descriptor output_;
  std::string partial_line_;
  bool output_ended_ = false;
  // When this ends, for whatever reason, the kernel kills the engine.
  Descriptor lifeline_;
};

}  // namespace evseat
