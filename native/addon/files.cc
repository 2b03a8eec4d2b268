// System calls on file descriptors that Node does not provide.
#include <fcntl.h>
#include <poll.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

#include <unordered_set>

#include "arguments.h"
#include "submodule.h"

namespace {

// Accepts only evdev and uinput requests, because their numbers encode the size of the argument.
Napi::Value Ioctl(const Napi::CallbackInfo& info) {
  int fd = DescriptorAt(info, 0);
  uint32_t request = IntegerAt(info, 1, 0, UINT32_MAX);
  if (_IOC_TYPE(request) != 'E' && _IOC_TYPE(request) != 'U')
    ThrowBadArgument(info, 1, "an evdev or uinput request");
  uintptr_t argument;
  if (info[2].IsNumber() && !(_IOC_DIR(request) & _IOC_READ)) {
    argument = IntegerAt(info, 2, 0, 0xfff);
  } else {
    Bytes bytes = BytesAt(info, 2);
    if (bytes.size < _IOC_SIZE(request)) ThrowBadArgument(info, 2, "as large as the request says");
    argument = reinterpret_cast<uintptr_t>(bytes.data);
  }
  return Napi::Number::New(info.Env(), Checked(info.Env(), "ioctl", ioctl(fd, request, argument)));
}

// An inotify instance. It is an object so that its descriptor is closed when a worker thread ends.
class Notifier : public Napi::ObjectWrap<Notifier> {
 public:
  static Napi::Function Define(Napi::Env env) {
    return DefineClass(env, "Notifier",
                       {InstanceMethod<&Notifier::Fd>("fd"), InstanceMethod<&Notifier::Watch>("watch"),
                        InstanceMethod<&Notifier::Close>("close")});
  }

  explicit Notifier(const Napi::CallbackInfo& info)
      : ObjectWrap(info), fd_(Checked(info.Env(), "inotify_init", inotify_init1(IN_CLOEXEC | IN_NONBLOCK))) {}
  ~Notifier() override { Free(); }

 private:
  Napi::Value Fd(const Napi::CallbackInfo& info) { return Napi::Number::New(info.Env(), fd_); }

  Napi::Value Watch(const Napi::CallbackInfo& info) {
    return Napi::Boolean::New(
        info.Env(),
        inotify_add_watch(fd_, StringAt(info, 0).c_str(), IN_CREATE | IN_DELETE | IN_ATTRIB | IN_MOVE) >= 0);
  }

  void Close(const Napi::CallbackInfo&) { Free(); }

  void Free() {
    if (fd_ >= 0) close(fd_);
    fd_ = -1;
  }

  int fd_;
};

Napi::Value CreateMemoryFile(const Napi::CallbackInfo& info) {
  Bytes content = BytesAt(info, 0);
  int fd = Checked(info.Env(), "memfd_create", memfd_create("evseat", MFD_CLOEXEC));
  if (pwrite(fd, content.data, content.size, 0) != static_cast<ssize_t>(content.size)) {
    close(fd);
    ThrowErrno(info.Env(), "write");
  }
  return Napi::Number::New(info.Env(), fd);
}

void MakeNonBlocking(const Napi::CallbackInfo& info) {
  int fd = DescriptorAt(info, 0);
  Checked(info.Env(), "fcntl", fcntl(fd, F_SETFL, fcntl(fd, F_GETFL) | O_NONBLOCK));
}

// Returns whether a sysfs file has changed since it was last read through this descriptor.
Napi::Value HasChanged(const Napi::CallbackInfo& info) {
  pollfd file{DescriptorAt(info, 0), POLLPRI, 0};
  return Napi::Boolean::New(info.Env(), poll(&file, 1, 0) > 0);
}

// Returns the pid and uid of the process at the other end of a Unix socket. The pid is 0 if that process is
// outside our PID namespace.
Napi::Value PeerOf(const Napi::CallbackInfo& info) {
  ucred peer;
  socklen_t size = sizeof peer;
  Checked(info.Env(), "getsockopt", getsockopt(DescriptorAt(info, 0), SOL_SOCKET, SO_PEERCRED, &peer, &size));
  auto identity = Napi::Object::New(info.Env());
  identity.Set("pid", peer.pid);
  identity.Set("uid", peer.uid);
  return identity;
}

Napi::Value Duplicate(const Napi::CallbackInfo& info) {
  return Napi::Number::New(info.Env(),
                           Checked(info.Env(), "dup", fcntl(DescriptorAt(info, 0), F_DUPFD_CLOEXEC, 0)));
}

// The mapping is never removed, because the reader thread may write to it until the process has exited.
Napi::Value Map(const Napi::CallbackInfo& info) {
  size_t size = IntegerAt(info, 1, 1, INT32_MAX);
  void* memory = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, DescriptorAt(info, 0), 0);
  if (memory == MAP_FAILED) ThrowErrno(info.Env(), "mmap");
  return Napi::ArrayBuffer::New(info.Env(), memory, size);
}

// The descriptors that are closed when a JavaScript thread ends. A worker that is terminated runs no more
// JavaScript, so it cannot close them itself.
struct ThreadDescriptors {
  std::unordered_set<int> open;

  ~ThreadDescriptors() {
    for (int fd : open) close(fd);
  }
};

// The descriptor must from now on be closed only through Close.
void CloseWithThread(const Napi::CallbackInfo& info) {
  info.Env().GetInstanceData<ThreadDescriptors>()->open.insert(DescriptorAt(info, 0));
}

// Needed because in a worker thread, fs.closeSync warns about descriptors that Node did not open.
void Close(const Napi::CallbackInfo& info) {
  int fd = DescriptorAt(info, 0);
  info.Env().GetInstanceData<ThreadDescriptors>()->open.erase(fd);
  close(fd);
}

Submodule submodule("files", [](Napi::Env env, Napi::Object exports) {
  env.SetInstanceData(new ThreadDescriptors);
  exports.Set("ioctl", Napi::Function::New<Ioctl>(env));
  exports.Set("Notifier", Notifier::Define(env));
  exports.Set("createMemoryFile", Napi::Function::New<CreateMemoryFile>(env));
  exports.Set("makeNonBlocking", Napi::Function::New<MakeNonBlocking>(env));
  exports.Set("hasChanged", Napi::Function::New<HasChanged>(env));
  exports.Set("peerOf", Napi::Function::New<PeerOf>(env));
  exports.Set("duplicate", Napi::Function::New<Duplicate>(env));
  exports.Set("map", Napi::Function::New<Map>(env));
  exports.Set("closeWithThread", Napi::Function::New<CloseWithThread>(env));
  exports.Set("close", Napi::Function::New<Close>(env));
});

}  // namespace
