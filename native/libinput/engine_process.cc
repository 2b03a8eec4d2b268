#include "engine_process.h"

#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <cerrno>
#include <cstring>
#include <thread>

#include "engine_command.h"

namespace evseat {
namespace {

constexpr size_t kMaxLineLength = 4096;
// A killed process is gone within milliseconds, unless the machine is very busy or it is stuck in the kernel.
constexpr auto kReapTimeout = 250ms;
// P_PIDFD, which older C libraries do not name.
const auto kByPidfd = static_cast<idtype_t>(3);

struct SocketPair {
  Descriptor ours, theirs;

  bool Open() {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) < 0) return false;
    Descriptor first(ends[0]);
    theirs = Descriptor(ends[1]);
    // Avoid descriptors 0 to 2: a host that has closed its stderr may still write to that number.
    ours = Duplicate(first.fd(), STDERR_FILENO + 1);
    return ours.valid();
  }
};

// Makes the kernel send SIGKILL to `pid` when the socket's peer is closed. This works even if the engine
// process hangs or is stopped, and if the host crashes. PR_SET_PDEATHSIG is unsuitable, because it fires when
// the thread that started the child exits.
void KillOnHangUp(int socket, pid_t pid) {
  fcntl(socket, F_SETOWN, pid);
  fcntl(socket, F_SETSIG, SIGKILL);
  fcntl(socket, F_SETFL, O_ASYNC);
}

Descriptor OpenPidfd([[maybe_unused]] pid_t pid) {
#ifdef SYS_pidfd_open
  return Descriptor(syscall(SYS_pidfd_open, pid, 0));
#else
  return Descriptor();
#endif
}

int WaitForExit(pid_t pid, const Descriptor& pidfd, siginfo_t& exit_info, int flags) {
  return pidfd.valid() ? waitid(kByPidfd, pidfd.fd(), &exit_info, WEXITED | flags)
                       : waitid(P_PID, pid, &exit_info, WEXITED | flags);
}

// Reaps the process on a short-lived thread, because the host must not be blocked and may never call the
// library again.
void ReapInBackground(pid_t pid, Descriptor pidfd) {
  using Child = std::pair<pid_t, Descriptor>;
  auto reap = [](void* argument) -> void* {
    std::unique_ptr<Child> child(static_cast<Child*>(argument));
    siginfo_t exit_info;
    WaitForExit(child->first, child->second, exit_info, 0);
    return nullptr;
  };
  auto* child = new Child(pid, std::move(pidfd));
  // The new thread inherits this signal mask, so it receives none of the signals that the host is waiting
  // for.
  AllSignalsBlocked blocked;
  pthread_t thread;
  if (pthread_create(&thread, nullptr, reap, child) == 0) {
    pthread_detach(thread);
  } else {
    delete child;
  }
}

}  // namespace

EngineProcess::Started EngineProcess::Start(const EngineFiles& files,
                                            const std::vector<std::string>& environment, int watchdog) {
  for (const auto& file : {files.node, files.program, files.addon}) {
    if (file->error != 0) return {nullptr, file->path + ": " + strerror(file->error)};
  }
  SocketPair socket, output, kill_socket;
  if (!socket.Open() || !output.Open() || !kill_socket.Open()) return {nullptr, strerror(errno)};
  std::vector<int> descriptors(kNodeDescriptor + 1);
  descriptors[STDIN_FILENO] = kill_socket.theirs.fd();
  descriptors[STDOUT_FILENO] = output.theirs.fd();
  descriptors[STDERR_FILENO] = output.theirs.fd();
  descriptors[kSocketDescriptor] = socket.theirs.fd();
  descriptors[kWatchdogDescriptor] = watchdog;
  descriptors[kProgramDescriptor] = files.program->descriptor.fd();
  descriptors[kAddonDescriptor] = files.addon->descriptor.fd();
  descriptors[kNodeDescriptor] = files.node->descriptor.fd();
  pid_t pid = SpawnUnprivileged(EngineCommand(files, environment), files.node->descriptor.fd(), descriptors);
  if (pid < 0) return {nullptr, files.node->path + ": " + strerror(errno)};
  KillOnHangUp(kill_socket.theirs.fd(), pid);
  auto* process = new EngineProcess(pid, files, std::move(socket.ours), std::move(output.ours),
                                    std::move(kill_socket.ours));
  return {std::unique_ptr<EngineProcess>(process), ""};
}

EngineProcess::EngineProcess(pid_t pid, EngineFiles files, Descriptor socket, Descriptor output,
                             Descriptor kill_socket)
    : pid_(pid),
      files_(std::move(files)),
      pidfd_(OpenPidfd(pid)),
      channel_(std::move(socket)),
      output_(std::move(output)),
      kill_socket_(std::move(kill_socket)) {}

std::vector<std::string> EngineProcess::TakeOutput() {
  char bytes[4 * kMaxLineLength];
  ssize_t size = recv(output_.fd(), bytes, sizeof bytes, MSG_DONTWAIT);
  output_ended_ = size == 0 || (size < 0 && errno != EAGAIN);
  std::vector<std::string> lines;
  auto end_line = [&] {
    if (!partial_line_.empty()) lines.push_back(std::exchange(partial_line_, ""));
  };
  for (ssize_t index = 0; index < size; index++) {
    unsigned char byte = bytes[index];
    if (byte != '\n') partial_line_ += byte < ' ' ? ' ' : byte;
    if (byte == '\n' || partial_line_.size() == kMaxLineLength) end_line();
  }
  if (output_ended_) end_line();
  return lines;
}

std::string EngineProcess::End() {
  Descriptor kill_socket = std::move(kill_socket_);
  // A forked child of the host that destroys its copy of the context must not kill the parent's engine
  // process.
  if (!kill_socket.valid() || getpid() != host_pid_) return "";
  shutdown(kill_socket.fd(), SHUT_RDWR);

  for (auto deadline = Clock::now() + kReapTimeout; Clock::now() < deadline;) {
    siginfo_t exit_info{};
    if (WaitForExit(pid_, pidfd_, exit_info, WNOHANG) < 0) return "";
    if (exit_info.si_pid != 0) {
      return (exit_info.si_code == CLD_EXITED ? "exit status " : "signal ") +
             std::to_string(exit_info.si_status);
    }
    std::this_thread::sleep_for(1ms);
  }
  ReapInBackground(pid_, std::move(pidfd_));
  return "";
}

}  // namespace evseat
