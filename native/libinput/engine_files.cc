#include "engine_files.h"

#include <dlfcn.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "memory_file.h"

namespace evseat {
namespace {

#ifdef __aarch64__
constexpr char kPrebuiltAddon[] = "/evseat.linux-arm64-gnu.node";
#else
constexpr char kPrebuiltAddon[] = "/evseat.linux-x64-gnu.node";
#endif
constexpr char kLoaderConfig[] = "/etc/ld.so.conf.d/00-evseat.conf";
constexpr char kNodeLabel[] = "\n# node: ";
constexpr char kDistributionNode[] = "/usr/bin/node";

std::string RealPath(const std::string& path) {
  char* resolved = realpath(path.c_str(), nullptr);
  std::string result = resolved ? resolved : path;
  free(resolved);
  return result;
}

// Resolves symbolic links, so that a link in the system's library folder leads back to the package.
std::string LibraryFolder() {
  Dl_info library;
  if (!dladdr(reinterpret_cast<void*>(&LibraryFolder), &library)) return "";
  std::string path = RealPath(library.dli_fname);
  return path.substr(0, path.rfind('/'));
}

std::string TrustedVariable(const char* name) {
  const char* value = secure_getenv(name);
  return value ? value : "";
}

// Returns the Nodes to try, in order. "evseat enable" has checked that only root can change the one that it
// records, so then no other is tried but the distribution's. See src/drop-in/loader-config.ts for the format.
std::vector<std::string> NodesFor(const std::string& library_folder) {
  std::string config = ReadWholeFile(kLoaderConfig);
  size_t label = config.find(kNodeLabel);
  if (label == std::string::npos || config.find("\n" + library_folder + "\n") == std::string::npos) {
    return {library_folder + "/node", "/usr/local/bin/node", kDistributionNode};
  }
  size_t start = label + strlen(kNodeLabel);
  std::string recorded = config.substr(start, config.find('\n', start) - start);
  if (recorded == kDistributionNode) return {recorded};
  return {recorded, kDistributionNode};
}

// Returns the paths that exist. If none does, returns the last one, so that an error message can name it.
std::vector<std::string> Existing(const std::vector<std::string>& paths) {
  std::vector<std::string> found;
  for (const std::string& path : paths) {
    if (access(path.c_str(), F_OK) == 0) found.push_back(path);
  }
  if (found.empty()) found.push_back(paths.back());
  return found;
}

std::shared_ptr<EngineFile> OpenEngineFile(const std::string& path) {
  auto file = std::make_shared<EngineFile>();
  file->path = RealPath(path);
  file->descriptor = OpenForReading(file->path);
  if (!file->descriptor.valid()) file->error = errno;
  return file;
}

// Copies the program into memory. A build overwrites the file in place, so an open descriptor would not
// preserve its content.
std::shared_ptr<EngineFile> OpenProgram(const std::string& path) {
  std::shared_ptr<EngineFile> file = OpenEngineFile(path);
  Descriptor copy = CopyToMemory(file->descriptor, S_IRUSR | S_IRGRP | S_IROTH);
  if (copy.valid()) file->descriptor = std::move(copy);
  return file;
}

}  // namespace

bool EngineFile::IsInPlace() const {
  struct stat opened, named;
  return fstat(descriptor.fd(), &opened) == 0 && stat(path.c_str(), &named) == 0 &&
         opened.st_dev == named.st_dev && opened.st_ino == named.st_ino;
}

Installation& Installation::Get() {
  // Never destroyed, because another thread may be restarting an engine process while the host exits.
  static Installation& installation = *new Installation;
  return installation;
}

Installation::Installation()
    : folder_(LibraryFolder()),
      chosen_node_(TrustedVariable("EVSEAT_NODE")),
      chosen_program_(TrustedVariable("EVSEAT_ENGINE")),
      chosen_addon_(TrustedVariable("EVSEAT_ADDON")) {}

std::vector<EngineFiles> Installation::Candidates() const {
  std::lock_guard lock(mutex_);
  std::vector<EngineFiles> candidates;
  EngineFiles files = working_;
  std::vector<std::string> nodes = NodesFor(folder_);
  if (working_.node) {
    candidates.push_back(working_);
    if (!chosen_node_.empty()) nodes.insert(nodes.begin(), chosen_node_);
  } else {
    if (!chosen_node_.empty()) nodes = {chosen_node_};
    // A locally built library is in evseat/build/Release. A prebuilt one is in a package next to evseat or
    // below it.
    std::string main = "/dist/drop-in/main.js";
    std::string program = Existing({folder_ + "/../evseat" + main, folder_ + "/../.." + main}).front();
    std::string addon = Existing({folder_ + kPrebuiltAddon, folder_ + "/evseat.node"}).front();
    files.program = OpenProgram(chosen_program_.empty() ? program : chosen_program_);
    files.addon = OpenEngineFile(chosen_addon_.empty() ? addon : chosen_addon_);
  }
  for (const std::string& node : Existing(nodes)) {
    files.node = OpenEngineFile(node);
    candidates.push_back(files);
  }
  return candidates;
}

void Installation::RememberWorking(const EngineFiles& files) {
  std::lock_guard lock(mutex_);
  working_ = files;
}

}  // namespace evseat
