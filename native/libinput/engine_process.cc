#include "engine_process.h"

#include <dirent.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <cerrno>
#include <cstdlib>
#include <thread>

namespace evseat {
namespace {

constexpr int kFirstUnusedDescriptor = kWatchdogDescriptor + 1;
constexpr size_t kLongestLine = 4096;
// A killed process is gone within milliseconds, unless it is stuck in the kernel.
constexpr auto kLongestReaping = 250ms;
// P_PIDFD, which older C libraries do not name.
const auto kByPidfd = static_cast<idtype_t>(3);

// A copy with a number that none of the engine's will have, so that handing them over overwrites none.
Descriptor OutOfTheWay(int fd) { return Descriptor(fcntl(fd, F_DUPFD_CLOEXEC, kFirstUnusedDescriptor)); }

struct SocketPair {
  Descriptor ours, theirs;

  bool Open() {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) < 0) return false;
    Descriptor first(ends[0]), second(ends[1]);
    ours = OutOfTheWay(first.fd());
    theirs = OutOfTheWay(second.fd());
    return ours.valid() && theirs.valid();
  }
};

std::vector<char*> PointersTo(std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  for (std::string& text : strings) pointers.push_back(text.data());
  pointers.push_back(nullptr);
  return pointers;
}

// Not all of a host's descriptors are close-on-exec.
void CloseTheRest(posix_spawn_file_actions_t& actions) {
#if __GLIBC__ > 2 || __GLIBC_MINOR__ >= 34
  posix_spawn_file_actions_addclosefrom_np(&actions, kFirstUnusedDescriptor);
#else
  DIR* open_now = opendir("/proc/self/fd");
  if (!open_now) return;
  while (dirent* entry = readdir(open_now)) {
    int fd = atoi(entry->d_name);
    if (fd >= kFirstUnusedDescriptor) posix_spawn_file_actions_addclose(&actions, fd);
  }
  closedir(open_now);
#endif
}

// The engine gets neither the host's signal settings, nor its terminal's signals, nor a real-time priority,
// with which a filter that loops would freeze the machine. It stays in the session: in a new one, the
// scheduler would no longer weigh it by the host's nice value.
void Detach(posix_spawnattr_t& attributes) {
  short flags = POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETPGROUP;
  sigset_t none, all;
  sigemptyset(&none);
  sigfillset(&all);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setsigdefault(&attributes, &all);
  int policy = sched_getscheduler(0);
  if (policy == SCHED_FIFO || policy == SCHED_RR) {
    flags |= POSIX_SPAWN_SETSCHEDULER;
    posix_spawnattr_setschedpolicy(&attributes, SCHED_OTHER);
  }
  posix_spawnattr_setflags(&attributes, flags);
}

// The child gets descriptors[n] as its n. Unlike fork, this runs none of the host's atfork handlers.
pid_t Spawn(EngineCommand& command, const int (&descriptors)[kFirstUnusedDescriptor]) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int number = 0; number < kFirstUnusedDescriptor; number++) {
    posix_spawn_file_actions_adddup2(&actions, descriptors[number], number);
  }
  CloseTheRest(actions);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  Detach(attributes);

  pid_t pid;
  int error = posix_spawn(&pid, command.words[0].c_str(), &actions, &attributes,
                          PointersTo(command.words).data(), PointersTo(command.environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  errno = error;
  return error ? -1 : pid;
}

// Has the kernel send SIGKILL when the socket's peer ends. That reaches an engine that hangs or is stopped,
// and a host that crashes need do nothing. PR_SET_PDEATHSIG would fire when the starting thread ends.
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

}  // namespace

std::unique_ptr<EngineProcess> EngineProcess::Start(EngineCommand command, int watchdog) {
  SocketPair socket, output, lifeline;
  Descriptor timer = OutOfTheWay(watchdog);
  if (!timer.valid() || !socket.Open() || !output.Open() || !lifeline.Open()) return nullptr;
  int descriptors[kFirstUnusedDescriptor];
  descriptors[STDIN_FILENO] = lifeline.theirs.fd();
  descriptors[STDOUT_FILENO] = output.theirs.fd();
  descriptors[STDERR_FILENO] = output.theirs.fd();
  descriptors[kSocketDescriptor] = socket.theirs.fd();
  descriptors[kWatchdogDescriptor] = timer.fd();
  pid_t pid = Spawn(command, descriptors);
  if (pid < 0) return nullptr;
  KillOnHangUp(lifeline.theirs.fd(), pid);
  return std::unique_ptr<EngineProcess>(
      new EngineProcess(pid, std::move(socket.ours), std::move(output.ours), std::move(lifeline.ours)));
}

EngineProcess::EngineProcess(pid_t pid, Descriptor socket, Descriptor output, Descriptor lifeline)
    : pid_(pid),
      pidfd_(OpenPidfd(pid)),
      channel_(std::move(socket)),
      output_(std::move(output)),
      lifeline_(std::move(lifeline)) {}

std::vector<std::string> EngineProcess::TakeOutput() {
  char bytes[4 * kLongestLine];
  ssize_t size = recv(output_.fd(), bytes, sizeof bytes, MSG_DONTWAIT);
  output_ended_ = size == 0 || (size < 0 && errno != EAGAIN);
  std::vector<std::string> lines;
  auto end_line = [&] {
    if (!partial_line_.empty()) lines.push_back(std::exchange(partial_line_, ""));
  };
  for (ssize_t index = 0; index < size; index++) {
    unsigned char byte = bytes[index];
    if (byte != '\n') partial_line_ += byte < ' ' ? ' ' : byte;
    if (byte == '\n' || partial_line_.size() == kLongestLine) end_line();
  }
  if (output_ended_) end_line();
  return lines;
}

std::string EngineProcess::End() {
  Descriptor lifeline = std::move(lifeline_);
  // A fork of the host that tidies up must leave the host's engine alone.
  if (!lifeline.valid() || getpid() != host_pid_) return "";
  shutdown(lifeline.fd(), SHUT_RDWR);

  for (auto deadline = Clock::now() + kLongestReaping; Clock::now() < deadline;) {
    siginfo_t ending{};
    int result = pidfd_.valid() ? waitid(kByPidfd, pidfd_.fd(), &ending, WEXITED | WNOHANG)
                                : waitid(P_PID, pid_, &ending, WEXITED | WNOHANG);
    if (result < 0) break;
    if (ending.si_pid != 0) {
      return (ending.si_code == CLD_EXITED ? "exit status " : "signal ") + std::to_string(ending.si_status);
    }
    std::this_thread::sleep_for(1ms);
  }
  return "";
}

}  // namespace evseat
