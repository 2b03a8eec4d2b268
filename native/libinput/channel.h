// The library's end of the socket to one engine.
#pragma once
#include "system.h"
#include "wire.h"

namespace evseat {

class Channel {
 public:
  enum class Received { kNothing, kAll, kPart, kEnd };

  explicit Channel(Descriptor socket) : socket_(std::move(socket)) {}

  int fd() const { return socket_.fd(); }

  // Sends a descriptor along if `attached` is one. If the engine does not take it all, the socket ends.
  void Send(record::Request request, int attached = -1);

  // Reads once, without waiting. kPart: there may be more.
  Received Receive();

  // The next of the records that have been received.
  Decoded Next(Message& message) { return Decode(unread_, message); }

 private:
  Descriptor socket_;
  std::vector<char> buffer_;
  // A part of buffer_.
  std::string_view unread_;
};

}  // namespace evseat
