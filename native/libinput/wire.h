// Encodes and decodes the records on the socket; src/drop-in/records.ts describes the format. The decoder
// does not trust its input.
#pragma once
#include <string_view>

#include "records.h"

namespace evseat {

// An input event as the engine process sends it.
struct Input {
  EventType type;
  int64_t device;
  int64_t time;
  record::Body body;
};

using Message = std::variant<Input, record::Notice>;

enum class Decoded { kComplete, kIncomplete, kMalformed };

// If `bytes` starts with a complete record, removes that record and decodes it into `message`.
Decoded Decode(std::string_view& bytes, Message& message);

std::string Encode(record::Request request);

template <typename Bit>
bool HasBit(int64_t mask, Bit bit) {
  auto index = static_cast<uint32_t>(bit);
  return index < 32 && (mask >> index & 1);
}

}  // namespace evseat
