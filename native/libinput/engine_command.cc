#include "engine_command.h"

#include <dlfcn.h>
#include <sys/auxv.h>
#include <unistd.h>

#include <cstdlib>
#include <string_view>

namespace evseat {
namespace {

// With links followed, so that a link in the system's library folder leads back to the package.
std::string LibraryFolder() {
  Dl_info library;
  if (!dladdr(reinterpret_cast<void*>(&LibraryFolder), &library)) return "";
  char* real = realpath(library.dli_fname, nullptr);
  std::string path = real ? real : "";
  free(real);
  return path.substr(0, path.rfind('/'));
}

// The variable's value, or else the first candidate that exists, or else the last.
std::string Choose(const char* variable, const std::vector<std::string>& candidates) {
  if (const char* named = secure_getenv(variable)) return named;
  for (const std::string& path : candidates) {
    if (access(path.c_str(), F_OK) == 0) return path;
  }
  return candidates.back();
}

std::vector<std::string> TrustedEnvironment() {
  if (getauxval(AT_SECURE)) return {"PATH=/usr/local/bin:/usr/bin:/bin"};
  std::vector<std::string> variables;
  // Node would read these certificates before anything else, which takes longer than the rest of its start.
  constexpr std::string_view kUnwanted = "NODE_EXTRA_CA_CERTS=";
  for (char** variable = environ; variable && *variable; variable++) {
    if (std::string_view(*variable).substr(0, kUnwanted.size()) != kUnwanted)
      variables.emplace_back(*variable);
  }
  return variables;
}

}  // namespace

EngineCommand FindEngine() {
  std::string folder = LibraryFolder();
  std::string node = Choose("EVSEAT_NODE", {folder + "/node", "/usr/local/bin/node", "/usr/bin/node"});
  // A local build is in evseat/build/Release, and a prebuilt library in a package beside evseat or below it.
  std::string main = "/dist/drop-in/main.js";
  std::string engine = Choose("EVSEAT_ENGINE", {folder + "/../evseat" + main, folder + "/../.." + main});
  return {{node, engine, "--serve"}, TrustedEnvironment()};
}

}  // namespace evseat
