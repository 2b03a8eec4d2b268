// Starts a program with none of the host's privileges. posix_spawn cannot drop them.
#pragma once
#include <sys/types.h>

#include <string>
#include <vector>

namespace evseat {

struct Command {
  // The first element is the path of the program.
  std::vector<std::string> argv;
  std::vector<std::string> environment;
  // If the real user is root, the program keeps one capability, CAP_DAC_READ_SEARCH.
  bool may_read_any_file;
};

// Returns the child's pid, or -1 with errno set. The child
// - gets descriptors[n] as its descriptor n, and no others;
// - has the IDs of the real user, and no capabilities except as `may_read_any_file` allows;
// - cannot gain privileges by running a program;
// - is not dumpable if the user may not debug the host;
// - has its own process group, default signal handling, and only SIGUSR1 blocked.
//
// `executable` is an open descriptor of the program.
pid_t SpawnUnprivileged(Command command, int executable, const std::vector<int>& descriptors);

}  // namespace evseat
