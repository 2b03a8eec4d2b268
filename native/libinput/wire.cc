#include "wire.h"

#include <cmath>
#include <cstring>

namespace evseat {
namespace {

constexpr size_t kWordBytes = sizeof(double);
constexpr size_t kHeaderBytes = 2 * kWordBytes;
constexpr int64_t kMaxWordsInRecord = 1 << 17;
// A double represents every integer up to this value exactly.
constexpr double kMaxSafeInteger = 0x1p53;

size_t Padded(size_t bytes) { return (bytes + kWordBytes - 1) / kWordBytes * kWordBytes; }

// Each Read returns false if the bytes do not hold a valid value of that type.
class Reader {
 public:
  explicit Reader(std::string_view bytes) : bytes_(bytes) {}

  bool finished() const { return bytes_.empty(); }

  bool Read(double& value) {
    if (bytes_.size() < kWordBytes) return false;
    std::memcpy(&value, bytes_.data(), kWordBytes);
    bytes_.remove_prefix(kWordBytes);
    return true;
  }

  bool Read(int64_t& value) {
    double word;
    if (!Read(word) || !(std::abs(word) <= kMaxSafeInteger)) return false;
    value = static_cast<int64_t>(word);
    return true;
  }

  bool Read(std::string& text) {
    size_t length;
    if (!ReadLength(length, 1)) return false;
    text = bytes_.substr(0, length);
    bytes_.remove_prefix(Padded(length));
    return true;
  }

  template <typename Element>
  bool Read(std::vector<Element>& list) {
    size_t length;
    if (!ReadLength(length, kWordBytes)) return false;
    list.resize(length);
    for (Element& element : list) {
      if (!Read(element)) return false;
    }
    return true;
  }

  template <typename... Records>
  bool Read(std::variant<Records...>& any) {
    return std::visit([this](auto& record) { return Read(record); }, any);
  }

  template <typename Record>
  bool Read(Record& record) {
    return std::apply([&](auto&... fields) { return (Read(fields) && ...); }, record.Fields());
  }

 private:
  bool ReadLength(size_t& length, size_t element_bytes) {
    int64_t claimed;
    if (!Read(claimed) || claimed < 0) return false;
    length = claimed;
    return length <= bytes_.size() / element_bytes;
  }

  // Its length is always a multiple of kWordBytes.
  std::string_view bytes_;
};

template <size_t index = 0>
std::optional<record::Notice> NoticeFor(int64_t number) {
  if constexpr (index == std::variant_size_v<record::Notice>) {
    return std::nullopt;
  } else {
    return number == index ? record::Notice(std::in_place_index<index>) : NoticeFor<index + 1>(number);
  }
}

bool ReadMessage(int64_t number, Reader& reader, Message& message) {
  if (auto body = record::BodyFor(number)) {
    auto& input = message.emplace<Input>(Input{static_cast<EventType>(number), 0, 0, *body});
    return reader.Read(input.device) && reader.Read(input.time) && reader.Read(input.body);
  }
  auto notice = NoticeFor(number);
  return notice && reader.Read(message.emplace<record::Notice>(std::move(*notice)));
}

void Write(std::string& bytes, double word) { bytes.append(reinterpret_cast<char*>(&word), kWordBytes); }

void Write(std::string& bytes, const std::string& text) {
  Write(bytes, text.size());
  bytes += text;
  bytes.resize(Padded(bytes.size()));
}

template <typename Element>
void Write(std::string& bytes, const std::vector<Element>& list) {
  Write(bytes, list.size());
  for (const Element& element : list) Write(bytes, element);
}

}  // namespace

Decoded Decode(std::string_view& bytes, Message& message) {
  if (bytes.size() < kHeaderBytes) return Decoded::kIncomplete;
  Reader header(bytes.substr(0, kHeaderBytes));
  int64_t number, words;
  if (!header.Read(number) || !header.Read(words)) return Decoded::kMalformed;
  if (words < 0 || words > kMaxWordsInRecord) return Decoded::kMalformed;
  size_t size = words * kWordBytes;
  if (bytes.size() < kHeaderBytes + size) return Decoded::kIncomplete;

  Reader fields(bytes.substr(kHeaderBytes, size));
  bytes.remove_prefix(kHeaderBytes + size);
  return ReadMessage(number, fields, message) && fields.finished() ? Decoded::kComplete : Decoded::kMalformed;
}

std::string Encode(record::Request request) {
  std::string fields;
  auto write_all = [&](auto&... field) { (Write(fields, field), ...); };
  std::visit([&](auto& record) { std::apply(write_all, record.Fields()); }, request);
  std::string header;
  Write(header, request.index());
  Write(header, fields.size() / kWordBytes);
  return header + fields;
}

}  // namespace evseat
