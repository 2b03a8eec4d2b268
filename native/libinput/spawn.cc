#include "spawn.h"

#include <fcntl.h>
#include <link.h>
#include <linux/capability.h>
#include <sched.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <cerrno>
#include <climits>

#include "memory_file.h"
#include "privileges.h"

namespace evseat {
namespace {

// The number of close_range on all architectures, and its flag CLOSE_RANGE_CLOEXEC. Older headers lack both.
constexpr long kCloseRange = 436;
constexpr unsigned kOnlyMarkCloseOnExec = 4;
// The loader's own first argument. It stays at the start of the command line; see
// src/drop-in/process-name.ts.
constexpr char kProcessName[] = "evseat-engine";

// Everything that the child needs. It is prepared before the fork, because the child must not allocate.
struct ChildPlan {
  const int* descriptors;
  int descriptor_count;
  int descriptor_limit;
  // The descriptor from UnreadableLoaderFor, or -1 to run the program directly.
  int loader;
  // The loader's argv. The program's own argv starts at the second element.
  char* const* argv;
  char* const* environment;
  bool may_read_any_file;
};

// Returns the path of an ELF program's dynamic loader, or an empty string for any other file.
std::string LoaderOf(int executable) {
  ElfW(Ehdr) header;
  if (pread(executable, &header, sizeof header, 0) != sizeof header) return "";
  if (std::string_view(reinterpret_cast<char*>(header.e_ident), SELFMAG) != ELFMAG) return "";
  for (size_t index = 0; index < header.e_phnum; index++) {
    ElfW(Phdr) segment;
    off_t offset = header.e_phoff + index * header.e_phentsize;
    if (pread(executable, &segment, sizeof segment, offset) != sizeof segment) break;
    char path[PATH_MAX] = {};
    if (segment.p_type == PT_INTERP && pread(executable, path, sizeof path - 1, segment.p_offset) > 0) {
      return path;
    }
  }
  return "";
}

// exec makes a process dumpable again, and the user could attach a debugger before the program has undone
// that. The exception is an exec of a file that the user may not read. So the program is run through an
// execute-only copy of its dynamic loader, which is small. Returns an invalid descriptor if no such copy can
// be made.
Descriptor UnreadableLoaderFor(int executable) {
  return CopyToMemory(OpenForReading(LoaderOf(executable)), S_IXUSR | S_IXGRP | S_IXOTH);
}

// The functions below return false, with errno set, when they fail.

IN_CHILD bool InstallDescriptors(const ChildPlan& plan) {
  for (int number = 0; number < plan.descriptor_count; number++) {
    if (syscall(SYS_dup3, plan.descriptors[number], number, 0) < 0) return false;
  }
  // Not all of a host's descriptors are close-on-exec.
  if (syscall(kCloseRange, plan.descriptor_count, UINT_MAX, kOnlyMarkCloseOnExec) == 0) return true;
  for (int fd = plan.descriptor_count; fd < plan.descriptor_limit; fd++) {
    syscall(SYS_fcntl, fd, F_SETFD, FD_CLOEXEC);
  }
  return true;
}

// This function and the next skip calls that would change nothing, because a service's system call filter may
// forbid them.
IN_CHILD bool SwitchToRealIds() {
  long user = syscall(SYS_getuid), group = syscall(SYS_getgid);
  return (HasOnlyRealId(SYS_getresgid) || syscall(SYS_setresgid, group, group, group) == 0) &&
         (HasOnlyRealId(SYS_getresuid) || syscall(SYS_setresuid, user, user, user) == 0);
}

IN_CHILD bool DropCapabilities(const ChildPlan& plan) {
  if (!HasCapabilities()) return true;
  __user_cap_header_struct header{_LINUX_CAPABILITY_VERSION_3, 0};
  __user_cap_data_struct kept[2] = {};
  if (plan.may_read_any_file) {
    kept[0].permitted = kept[0].effective = CAP_TO_MASK(CAP_DAC_READ_SEARCH);
    // This fails if the host lacks that capability.
    if (syscall(SYS_capset, &header, kept) == 0) return true;
    kept[0].permitted = kept[0].effective = 0;
  }
  return syscall(SYS_capset, &header, kept) == 0;
}

IN_CHILD bool DropPrivileges(const ChildPlan& plan) {
  return SwitchToRealIds() && DropCapabilities(plan) &&
         syscall(SYS_prctl, PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0;
}

// The child gets its own process group but stays in the host's session: in a new session, the scheduler would
// not weight it by the host's nice value. SIGUSR1 stays blocked until Node has a handler for it, because it
// would otherwise kill the process during start-up.
IN_CHILD void ResetSignals() {
  syscall(SYS_setpgid, 0, 0);
  // The kernel's struct sigaction. All zeros are SIG_DFL.
  const uint64_t default_action[4] = {};
  const uint64_t blocked = uint64_t{1} << (SIGUSR1 - 1);
  for (int number = 1; number < NSIG; number++) {
    syscall(SYS_rt_sigaction, number, default_action, nullptr, sizeof blocked);
  }
  syscall(SYS_rt_sigprocmask, SIG_SETMASK, &blocked, nullptr, sizeof blocked);
}

// Unlike fork, this runs none of the host's atfork handlers. The child has its own memory, and the caller
// waits until the child has called exec or exited. `error` must point to memory that both share.
IN_CHILD pid_t ForkAndExec(const ChildPlan& plan, volatile int* error) {
  pid_t pid = syscall(SYS_clone, CLONE_VFORK | SIGCHLD, 0, 0, 0, 0);
  if (pid != 0) return pid;
  if (InstallDescriptors(plan) && DropPrivileges(plan)) {
    ResetSignals();
    if (plan.loader >= 0) syscall(SYS_execveat, plan.loader, "", plan.argv, plan.environment, AT_EMPTY_PATH);
    syscall(SYS_execve, plan.argv[1], plan.argv + 1, plan.environment);
  }
  *error = errno;
  for (;;) syscall(SYS_exit_group, 127);
}

pid_t Run(const ChildPlan& plan) {
  void* shared = mmap(nullptr, sizeof(int), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) return -1;
  // None of the host's signal handlers may run in the child.
  AllSignalsBlocked blocked;
  pid_t pid = ForkAndExec(plan, static_cast<int*>(shared));
  int error = pid < 0 ? errno : *static_cast<volatile int*>(shared);
  munmap(shared, sizeof(int));
  if (pid > 0 && error != 0) waitpid(pid, nullptr, 0);
  errno = error;
  return error == 0 ? pid : -1;
}

}  // namespace

pid_t SpawnUnprivileged(Command command, int executable, const std::vector<int>& descriptors) {
  // The copies have numbers above those that the child uses, so moving one into place cannot overwrite
  // another.
  int count = descriptors.size();
  std::vector<Descriptor> copies;
  std::vector<int> numbers;
  for (int fd : descriptors) {
    numbers.push_back(copies.emplace_back(Duplicate(fd, count)).fd());
    if (numbers.back() < 0) return -1;
  }
  Descriptor loader = UserMayDebug() ? Descriptor() : Duplicate(UnreadableLoaderFor(executable).fd(), count);

  command.argv.insert(command.argv.begin(), kProcessName);
  std::vector<char*> argv = PointersTo(command.argv), environment = PointersTo(command.environment);
  return Run({numbers.data(), count, getdtablesize(), loader.fd(), argv.data(), environment.data(),
              command.may_read_any_file && getuid() == 0});
}

}  // namespace evseat
