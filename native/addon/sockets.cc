// Non-blocking Unix sockets that can pass file descriptors, as Wayland requires.
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <cstring>

#include "arguments.h"
#include "submodule.h"

namespace {

// libwayland's limit for one message.
constexpr size_t kMaxDescriptors = 28;
constexpr int kBacklog = 128;

template <bool listening>
Napi::Value Open(const Napi::CallbackInfo& info) {
  std::string path = StringAt(info, 0);
  sockaddr_un address{AF_UNIX, {}};
  if (path.size() >= sizeof address.sun_path) ThrowBadArgument(info, 0, "a path of at most 107 bytes");
  path.copy(address.sun_path, path.size());
  int fd = Checked(info.Env(), "socket", socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0));
  auto* generic = reinterpret_cast<sockaddr*>(&address);
  int result = listening ? bind(fd, generic, sizeof address) : connect(fd, generic, sizeof address);
  if (listening && result == 0) result = listen(fd, kBacklog);
  if (result < 0) {
    int error = errno;
    close(fd);
    errno = error;
    ThrowErrno(info.Env(), listening ? "bind" : "connect");
  }
  return Napi::Number::New(info.Env(), fd);
}

// Returns -1 if no connection is pending.
Napi::Value Accept(const Napi::CallbackInfo& info) {
  return Napi::Number::New(info.Env(),
                           accept4(DescriptorAt(info, 0), nullptr, nullptr, SOCK_CLOEXEC | SOCK_NONBLOCK));
}

// Locks an open file until it is closed, as libwayland does. Returns false if the file is already locked.
Napi::Value TryLock(const Napi::CallbackInfo& info) {
  int result = flock(DescriptorAt(info, 0), LOCK_EX | LOCK_NB);
  if (result < 0 && errno != EWOULDBLOCK) ThrowErrno(info.Env(), "flock");
  return Napi::Boolean::New(info.Env(), result == 0);
}

// The msghdr for one sendmsg or recvmsg call, with space for the descriptors.
struct Message {
  iovec data;
  alignas(cmsghdr) char control[CMSG_SPACE(kMaxDescriptors * sizeof(int))] = {};
  msghdr header = {};

  explicit Message(Bytes bytes) : data{bytes.data, bytes.size} {
    header.msg_iov = &data;
    header.msg_iovlen = 1;
    header.msg_control = control;
    header.msg_controllen = sizeof control;
  }
};

// Returns the number of bytes transferred, or -1 if the call would block. Throws for other errors.
Napi::Value Transferred(Napi::Env env, const char* call, ssize_t size) {
  bool would_block = size < 0 && (errno == EAGAIN || errno == EINTR);
  return Napi::Number::New(env, would_block ? -1 : Checked(env, call, size));
}

Napi::Value Send(const Napi::CallbackInfo& info) {
  int fd = DescriptorAt(info, 0);
  Message message(BytesAt(info, 1));
  Bytes descriptors = BytesAt(info, 2);
  if (descriptors.size > kMaxDescriptors * sizeof(int) || descriptors.size % sizeof(int))
    ThrowBadArgument(info, 2, "at most 28 descriptors");
  message.header.msg_controllen = descriptors.size ? CMSG_SPACE(descriptors.size) : 0;
  if (cmsghdr* rights = CMSG_FIRSTHDR(&message.header)) {
    rights->cmsg_len = CMSG_LEN(descriptors.size);
    rights->cmsg_level = SOL_SOCKET;
    rights->cmsg_type = SCM_RIGHTS;
    std::memcpy(CMSG_DATA(rights), descriptors.data, descriptors.size);
  }
  return Transferred(info.Env(), "sendmsg", sendmsg(fd, &message.header, MSG_NOSIGNAL));
}

// Appends any descriptors that were received to the array in the third argument.
Napi::Value Receive(const Napi::CallbackInfo& info) {
  int fd = DescriptorAt(info, 0);
  Message message(BytesAt(info, 1));
  if (!info[2].IsArray()) ThrowBadArgument(info, 2, "an array");
  auto descriptors = info[2].As<Napi::Array>();
  ssize_t size = recvmsg(fd, &message.header, MSG_CMSG_CLOEXEC);
  for (cmsghdr* rights = size < 0 ? nullptr : CMSG_FIRSTHDR(&message.header); rights;
       rights = CMSG_NXTHDR(&message.header, rights)) {
    for (size_t at = 0; rights->cmsg_type == SCM_RIGHTS && CMSG_LEN(at) < rights->cmsg_len;
         at += sizeof(int)) {
      int received;
      std::memcpy(&received, CMSG_DATA(rights) + at, sizeof received);
      descriptors.Set(descriptors.Length(), received);
    }
  }
  return Transferred(info.Env(), "recvmsg", size);
}

Submodule submodule("sockets", [](Napi::Env env, Napi::Object exports) {
  exports.Set("listen", Napi::Function::New<Open<true>>(env));
  exports.Set("connect", Napi::Function::New<Open<false>>(env));
  exports.Set("accept", Napi::Function::New<Accept>(env));
  exports.Set("tryLock", Napi::Function::New<TryLock>(env));
  exports.Set("send", Napi::Function::New<Send>(env));
  exports.Set("receive", Napi::Function::New<Receive>(env));
});

}  // namespace
