// An allocator with a limit. It knows all of its blocks, so it can free them without the help of their user.
#pragma once
#include <cstddef>
#include <cstdlib>

class LimitedHeap {
 public:
  explicit LimitedHeap(size_t limit) : limit_(limit) {}
  LimitedHeap(const LimitedHeap&) = delete;
  ~LimitedHeap() { FreeAll(); }

  // Like realloc. A size of 0 frees the block. Returns null, and keeps the block, if the limit is reached.
  void* Resize(void* memory, size_t old_size, size_t new_size) {
    Header* block = memory ? static_cast<Header*>(memory) - 1 : nullptr;
    size_t others = used_ - (block ? sizeof(Header) + old_size : 0);
    if (new_size == 0) {
      if (block) free(Unlink(block));
      used_ = others;
      return nullptr;
    }
    if (new_size > limit_ || others + sizeof(Header) + new_size > limit_) return nullptr;
    if (block) Unlink(block);
    auto* resized = static_cast<Header*>(realloc(block, sizeof(Header) + new_size));
    if (!resized) {
      if (block) Link(block);
      return nullptr;
    }
    used_ = others + sizeof(Header) + new_size;
    return Link(resized) + 1;
  }

  void FreeAll() {
    while (list_.next != &list_) free(Unlink(list_.next));
    used_ = 0;
  }

 private:
  struct alignas(std::max_align_t) Header {
    Header* previous;
    Header* next;
  };

  Header* Link(Header* block) {
    *block = {&list_, list_.next};
    block->previous->next = block->next->previous = block;
    return block;
  }

  static Header* Unlink(Header* block) {
    block->previous->next = block->next;
    block->next->previous = block->previous;
    return block;
  }

  Header list_{&list_, &list_};
  size_t used_ = 0;
  const size_t limit_;
};
