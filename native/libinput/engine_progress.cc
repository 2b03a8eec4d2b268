#include "engine_progress.h"

#include <sys/mman.h>

#include "memory_file.h"

namespace evseat {

EngineProgress::~EngineProgress() {
  if (shared_) munmap(shared_, sizeof(Shared));
}

Descriptor EngineProgress::Share() {
  Descriptor file = CreateSharedMemory(sizeof(Shared));
  void* memory = mmap(nullptr, sizeof(Shared), PROT_READ, MAP_SHARED, file.fd(), 0);
  if (memory == MAP_FAILED) return Descriptor();
  shared_ = static_cast<Shared*>(memory);
  return file;
}

bool EngineProgress::HasUnreceivedWork(uint64_t received_bytes) const {
  if (!shared_) return false;
  // Work moves from the first field to the second, so they must be read in this order.
  double next_work = shared_->next_work;
  if (next_work > 0 && next_work <= NowInMicroseconds()) return true;
  return shared_->output_end > received_bytes;
}

}  // namespace evseat
