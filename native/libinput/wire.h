// Records as words, and back. Nothing that is read is trusted.
#pragma once
#include <string_view>

#include "records.h"

namespace evseat {

// An input event as it comes from the engine.
struct Input {
  EventType type;
  int64_t device;
  int64_t time;
  record::Body body;
};

using Message = std::variant<Input, record::Notice>;

enum class Decoded { kWhole, kIncomplete, kMalformed };

// If `bytes` starts with a whole record, takes it off and puts it in `message`.
Decoded Decode(std::string_view& bytes, Message& message);

std::string Encode(record::Request request);

template <typename Bit>
bool HasBit(int64_t mask, Bit bit) {
  auto place = static_cast<uint32_t>(bit);
  return place < 32 && (mask >> place & 1);
}

}  // namespace evseat
