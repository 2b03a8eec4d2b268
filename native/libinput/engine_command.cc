#include "engine_command.h"

#include <sys/auxv.h>
#include <sys/mman.h>

#include <algorithm>
#include <cstring>

#include "records.h"

namespace evseat {
namespace {

// SIGUSR1 makes Node open its inspector, which would give the keystrokes to every local user. Node 20 has no
// flag against that, and the signal can come before any JavaScript runs. So the inspector is given an address
// that it can never listen on: the kernel refuses to bind a TCP socket to an IPv6 multicast address.
constexpr char kWithoutInspector[] = "--inspect-port=[ff00::]:0";
// See src/drop-in/root-access.ts.
constexpr char kReadAnyFile[] = "EVSEAT_READ_ANY_FILE=1";

std::string PathOfDescriptor(int fd) { return "/proc/self/fd/" + std::to_string(fd); }

// False under systemd's MemoryDenyWriteExecute, where V8's compilers would crash.
bool MayGenerateCode() {
  size_t size = getpagesize();
  void* page = mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED) return true;
  bool allowed = mprotect(page, size, PROT_READ | PROT_WRITE | PROT_EXEC) == 0;
  munmap(page, size);
  return allowed;
}

}  // namespace

std::vector<std::string> EngineEnvironment() {
  if (getauxval(AT_SECURE)) return {"PATH=/usr/local/bin:/usr/bin:/bin"};
  std::vector<std::string> variables;
  for (char** variable = environ; variable && *variable; variable++) {
    if (strncmp(*variable, "NODE_", strlen("NODE_")) != 0) variables.emplace_back(*variable);
  }
  return variables;
}

Command EngineCommand(const EngineFiles& files, std::vector<std::string> environment) {
  // Use Node's path if it is still valid, because some builds of Node look for their libraries relative to
  // it.
  std::string node = files.node->IsInPlace() ? files.node->path : PathOfDescriptor(kNodeDescriptor);
  std::vector<std::string> argv = {node, kWithoutInspector};
  if (!MayGenerateCode()) argv.push_back("--jitless");
  // An engine process with real-time priority must not wait for the garbage collector's helper threads, which
  // have normal priority.
  argv.push_back("--single-threaded-gc");
  // Without this flag, Node would resolve the /proc/self/fd link and fail, because the in-memory file has no
  // path.
  argv.push_back("--preserve-symlinks-main");
  argv.insert(argv.end(), {PathOfDescriptor(kProgramDescriptor), "--serve", files.program->path});
  bool may_read_any_file =
      std::find(environment.begin(), environment.end(), kReadAnyFile) != environment.end();
  return {std::move(argv), std::move(environment), may_read_any_file};
}

}  // namespace evseat
