// The engine process: a Node child process of the host that runs the engine. It cannot outlive this object or
// the host.
#pragma once
#include <sys/types.h>

#include <memory>

#include "channel.h"
#include "engine_files.h"
#include "engine_progress.h"

namespace evseat {

class EngineProcess {
 public:
  struct Started {
    // Null if the process could not be started. In that case `error` gives the reason.
    std::unique_ptr<EngineProcess> process;
    std::string error;
  };

  // The process inherits a copy of the timer descriptor `watchdog`.
  static Started Start(const EngineFiles& files, const std::vector<std::string>& environment, int watchdog);

  ~EngineProcess() { End(); }

  Channel& channel() { return channel_; }
  EngineProgress& progress() { return progress_; }

  // Readable when the process has written to its stdout or stderr.
  int output_fd() const { return output_.fd(); }
  // Returns the lines that the process has written since the last call.
  std::vector<std::string> TakeOutput();
  bool output_ended() const { return output_ended_; }

  pid_t pid() const { return pid_; }
  const EngineFiles& files() const { return files_; }
  Clock::duration age() const { return Clock::now() - start_time_; }

  // Kills and reaps the process. Returns how it ended, such as "exit status 1". Returns an empty string if
  // the host reaped it first, or if it does not exit in time.
  std::string End();

 private:
  EngineProcess(pid_t pid, EngineFiles files, Descriptor socket, Descriptor output, Descriptor kill_socket);

  const pid_t pid_;
  const pid_t host_pid_ = getpid();
  const EngineFiles files_;
  const Clock::time_point start_time_ = Clock::now();
  // Unlike a pid, a pidfd is never reused for another process. It is invalid on kernels without pidfd_open.
  Descriptor pidfd_;
  Channel channel_;
  EngineProgress progress_;
  Descriptor output_;
  std::string partial_line_;
  bool output_ended_ = false;
  // When this socket is closed or shut down, for any reason, the kernel kills the process. See KillOnHangUp.
  Descriptor kill_socket_;
};

}  // namespace evseat
