// The library's end of the socket to one engine process.
#pragma once
#include "system.h"
#include "wire.h"

namespace evseat {

class Channel {
 public:
  enum class Received { kNothing, kAll, kPart, kEnd };

  explicit Channel(Descriptor socket) : socket_(std::move(socket)) {}

  int fd() const { return socket_.fd(); }

  // Sends a request, together with the descriptor `attached` unless that is -1. If the whole request cannot
  // be sent, the socket is shut down.
  void Send(record::Request request, int attached = -1);

  // Reads once, without blocking. kPart means that the read filled the buffer, so more data may be waiting.
  Received Receive();

  // The number of bytes that have been read from the socket.
  uint64_t received_bytes() const { return received_bytes_; }

  // Decodes the next of the received records.
  Decoded Next(Message& message) { return Decode(unread_, message); }

 private:
  Descriptor socket_;
  std::vector<char> buffer_;
  // The part of buffer_ that has not been decoded yet.
  std::string_view unread_;
  uint64_t received_bytes_ = 0;
};

}  // namespace evseat
