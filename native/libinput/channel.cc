#include "channel.h"

#include <poll.h>
#include <sys/socket.h>

#include <cerrno>
#include <cstring>

namespace evseat {
namespace {

constexpr size_t kReadSize = 64 * 1024;
// The socket fills up only if the engine process is hundreds of requests behind. The limit is a number of
// polls rather than a time, because the host may be stopped and continued while it waits.
constexpr int kMaxSendPolls = 20;
constexpr int kSendPollMilliseconds = 100;

ssize_t SendOnce(int socket, std::string_view bytes, int attached) {
  iovec data{const_cast<char*>(bytes.data()), bytes.size()};
  alignas(cmsghdr) char control[CMSG_SPACE(sizeof attached)] = {};
  msghdr header{};
  header.msg_iov = &data;
  header.msg_iovlen = 1;
  if (attached >= 0) {
    header.msg_control = control;
    header.msg_controllen = sizeof control;
    cmsghdr* rights = CMSG_FIRSTHDR(&header);
    rights->cmsg_len = CMSG_LEN(sizeof attached);
    rights->cmsg_level = SOL_SOCKET;
    rights->cmsg_type = SCM_RIGHTS;
    std::memcpy(CMSG_DATA(rights), &attached, sizeof attached);
  }
  return sendmsg(socket, &header, MSG_NOSIGNAL | MSG_DONTWAIT);
}

}  // namespace

void Channel::Send(record::Request request, int attached) {
  std::string bytes = Encode(std::move(request));
  int timed_out_polls = 0;
  for (std::string_view rest = bytes; !rest.empty();) {
    ssize_t sent = SendOnce(fd(), rest, attached);
    if (sent >= 0) {
      rest.remove_prefix(sent);
      attached = -1;
    } else if (errno == EAGAIN && timed_out_polls < kMaxSendPolls) {
      pollfd writable{fd(), POLLOUT, 0};
      if (poll(&writable, 1, kSendPollMilliseconds) == 0) timed_out_polls++;
    } else {
      shutdown(fd(), SHUT_RDWR);
      return;
    }
  }
}

Channel::Received Channel::Receive() {
  size_t kept = unread_.size();
  if (kept > 0) std::memmove(buffer_.data(), unread_.data(), kept);
  if (buffer_.size() < kept + kReadSize) buffer_.resize(kept + kReadSize);
  // recv has no buffer for ancillary data, so the kernel discards any descriptors that the other side
  // attaches.
  ssize_t size = recv(fd(), buffer_.data() + kept, kReadSize, MSG_DONTWAIT);
  unread_ = {buffer_.data(), kept + std::max<ssize_t>(size, 0)};
  if (size < 0 && errno == EAGAIN) return Received::kNothing;
  if (size <= 0) return Received::kEnd;
  received_bytes_ += size;
  return size == kReadSize ? Received::kPart : Received::kAll;
}

}  // namespace evseat
