#include "memory_file.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <sys/stat.h>

#include <cerrno>

namespace evseat {
namespace {

// MFD_NOEXEC_SEAL and MFD_EXEC. Linux 6.3 and later expect one of them, and older kernels reject both.
constexpr unsigned kNotExecutable = 0x8, kExecutable = 0x10;

Descriptor CreateMemoryFile(bool executable) {
  unsigned flags = MFD_CLOEXEC | MFD_ALLOW_SEALING;
  int fd = memfd_create("evseat", flags | (executable ? kExecutable : kNotExecutable));
  return Descriptor(fd < 0 && errno == EINVAL ? memfd_create("evseat", flags) : fd);
}

}  // namespace

Descriptor CopyToMemory(const Descriptor& file, mode_t mode) {
  struct stat original;
  if (fstat(file.fd(), &original) < 0 || !S_ISREG(original.st_mode)) return Descriptor();
  Descriptor copy = CreateMemoryFile(mode & S_IXUSR);
  for (off_t offset = 0; offset < original.st_size;) {
    if (sendfile(copy.fd(), file.fd(), &offset, original.st_size - offset) <= 0) return Descriptor();
  }
  int seals = F_SEAL_WRITE | F_SEAL_GROW | F_SEAL_SHRINK | F_SEAL_SEAL;
  if (fchmod(copy.fd(), mode) < 0 || fcntl(copy.fd(), F_ADD_SEALS, seals) < 0) return Descriptor();
  return copy;
}

Descriptor CreateSharedMemory(size_t size) {
  Descriptor file = CreateMemoryFile(false);
  int seals = F_SEAL_GROW | F_SEAL_SHRINK | F_SEAL_SEAL;
  if (ftruncate(file.fd(), size) < 0 || fcntl(file.fd(), F_ADD_SEALS, seals) < 0) return Descriptor();
  return file;
}

}  // namespace evseat
