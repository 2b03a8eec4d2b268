#include "system_libinput.h"

#include <dlfcn.h>

#include <cstdlib>
#include <vector>

#include "system.h"

namespace evseat {
namespace {

constexpr char kLibraryName[] = "/libinput.so.10";
// Every release of evseat's library contains this text, as the start of kVersion.
constexpr char kEvseatMarker[] = "evseat-records-";

void AddFromLibraryPath(std::vector<std::string>& paths) {
  const char* variable = secure_getenv("LD_LIBRARY_PATH");
  for (std::string_view rest = variable ? variable : ""; !rest.empty();) {
    std::string_view folder = rest.substr(0, rest.find_first_of(":;"));
    if (!folder.empty()) paths.push_back(std::string(folder) + kLibraryName);
    rest.remove_prefix(std::min(rest.size(), folder.size() + 1));
  }
}

// Every format of ldconfig's cache stores the paths as null-terminated strings.
void AddFromLoaderCache(std::vector<std::string>& paths) {
  std::string cache = ReadWholeFile("/etc/ld.so.cache");
  std::string_view ending(kLibraryName, sizeof kLibraryName);
  for (size_t at = cache.find(ending); at != std::string::npos; at = cache.find(ending, at + 1)) {
    const char* path = cache.c_str() + (cache.rfind('\0', at) + 1);
    if (path[0] == '/') paths.push_back(path);
  }
}

// The program's run path, and the folders that are built into the loader.
void AddFromSearchPath(std::vector<std::string>& paths) {
  void* program = dlopen(nullptr, RTLD_LAZY);
  Dl_serinfo size;
  if (!program || dlinfo(program, RTLD_DI_SERINFOSIZE, &size) != 0) return;
  std::vector<Dl_serinfo> memory(size.dls_size / sizeof size + 1, size);
  if (dlinfo(program, RTLD_DI_SERINFO, memory.data()) != 0) return;
  const Dl_serpath* folders = memory[0].dls_serpath;
  for (unsigned index = 0; index < size.dls_cnt; index++) {
    paths.push_back(std::string(folders[index].dls_name) + kLibraryName);
  }
}

}  // namespace

// dlopen("libinput.so.10") would return this library, so the loader's search is repeated here.
std::optional<SystemLibinput> LoadSystemLibinput() {
  std::vector<std::string> paths;
  AddFromLibraryPath(paths);
  AddFromLoaderCache(paths);
  AddFromSearchPath(paths);
  for (const std::string& path : paths) {
    // Skip every evseat library, whatever its version: this one may have been upgraded since it was loaded,
    // and there may be other installations.
    std::string content = ReadWholeFile(path);
    if (content.empty() || content.find(kEvseatMarker) != std::string::npos) continue;
    // This fails for a library of another architecture.
    void* handle = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
    // If evseat's link has been replaced since it was loaded, dlopen still returns this library for that
    // path.
    Dl_info found, own;
    bool usable = handle && dladdr(dlsym(handle, "libinput_dispatch"), &found) &&
                  dladdr(kLibraryName, &own) && found.dli_fbase != own.dli_fbase;
    if (usable) return SystemLibinput{path, handle};
  }
  return std::nullopt;
}

}  // namespace evseat
