#include "udev_environment.h"

#include <dlfcn.h>
#include <link.h>
#include <sys/mman.h>
#include <unistd.h>

#include <mutex>

namespace evseat {
namespace {

// A library's pointer to `environ`.
using EnvironPointer = char***;

struct PointerSearch {
  uintptr_t library_base;
  EnvironPointer* found = nullptr;
};

// The global offset table is in the RELRO segment. The loader makes the whole pages of that segment read-only
// after relocation.
int SearchLibrary(dl_phdr_info* library, size_t, void* data) {
  auto& search = *static_cast<PointerSearch*>(data);
  if (library->dlpi_addr != search.library_base) return 0;
  for (size_t index = 0; index < library->dlpi_phnum; index++) {
    const ElfW(Phdr)& segment = library->dlpi_phdr[index];
    if (segment.p_type != PT_GNU_RELRO) continue;
    uintptr_t start = library->dlpi_addr + segment.p_vaddr;
    auto* end = reinterpret_cast<EnvironPointer*>((start + segment.p_memsz) & -uintptr_t(getpagesize()));
    for (auto* entry = reinterpret_cast<EnvironPointer*>(start & -sizeof(void*)); entry < end; entry++) {
      if (*entry == &environ) search.found = entry;
    }
  }
  return 1;
}

EnvironPointer* FindEnvironPointer(const void* function) {
  Dl_info library;
  if (!dladdr(function, &library)) return nullptr;
  PointerSearch search{reinterpret_cast<uintptr_t>(library.dli_fbase)};
  dl_iterate_phdr(SearchLibrary, &search);
  return search.found;
}

}  // namespace

void WithPrivateEnvironment(const void* function, char** variables, const std::function<void()>& call) {
  static std::mutex mutex;
  static char** private_environ;
  std::lock_guard lock(mutex);
  EnvironPointer* pointer = FindEnvironPointer(function);
  size_t page_size = getpagesize();
  void* page = reinterpret_cast<void*>(reinterpret_cast<uintptr_t>(pointer) & -page_size);
  if (!pointer || mprotect(page, page_size, PROT_READ | PROT_WRITE) < 0) return;
  private_environ = variables;
  *pointer = &private_environ;
  call();
  *pointer = &environ;
  mprotect(page, page_size, PROT_READ);
}

}  // namespace evseat
