// Process-related system calls that Node does not provide, for "evseat run" and the drop-in's engine process.
#include <dlfcn.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/timerfd.h>
#include <sys/wait.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cstring>
#include <vector>

#include "arguments.h"
#include "descriptors.h"
#include "submodule.h"

namespace {

std::vector<std::string> StringsAt(const Napi::CallbackInfo& info, size_t index) {
  if (!info[index].IsArray()) ThrowBadArgument(info, index, "an array");
  auto array = info[index].As<Napi::Array>();
  std::vector<std::string> strings;
  for (uint32_t at = 0; at < array.Length(); at++) {
    if (!array.Get(at).IsString()) ThrowBadArgument(info, index, "an array of strings");
    strings.push_back(array.Get(at).As<Napi::String>());
  }
  return strings;
}

std::vector<char*> PointersTo(std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  for (std::string& text : strings) pointers.push_back(text.data());
  pointers.push_back(nullptr);
  return pointers;
}

void Execute(const Napi::CallbackInfo& info) {
  std::string file = StringAt(info, 0);
  std::vector<std::string> argv = StringsAt(info, 1);
  std::vector<std::string> environment = StringsAt(info, 2);
  Bytes descriptors = BytesAt(info, 3);
  for (size_t at = 0; at + sizeof(int) <= descriptors.size; at += sizeof(int)) {
    int fd;
    std::memcpy(&fd, descriptors.data + at, sizeof fd);
    fcntl(fd, F_SETFD, 0);
  }
  // Node ignores these two signals, and the new program would inherit that setting.
  signal(SIGPIPE, SIG_DFL);
  signal(SIGXFSZ, SIG_DFL);
  // Unlike execve, execvpe runs a script without a "#!" line through the shell.
  execvpe(file.c_str(), PointersTo(argv).data(), PointersTo(environment).data());
  int error = errno;
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  errno = error;
  ThrowErrno(info.Env(), "execve");
}

void LimitOpenFiles(const Napi::CallbackInfo& info) {
  rlimit limit;
  Checked(info.Env(), "getrlimit", getrlimit(RLIMIT_NOFILE, &limit));
  limit.rlim_cur = IntegerAt(info, 0, 1, limit.rlim_max);
  Checked(info.Env(), "setrlimit", setrlimit(RLIMIT_NOFILE, &limit));
}

Napi::Value HasFileCapabilities(const Napi::CallbackInfo& info) {
  ssize_t size = getxattr(StringAt(info, 0).c_str(), "security.capability", nullptr, 0);
  return Napi::Boolean::New(info.Env(), size > 0);
}

void TryLibrary(const Napi::CallbackInfo& info) {
  void* library = dlopen(StringAt(info, 0).c_str(), RTLD_NOW | RTLD_LOCAL);
  if (!library) throw Napi::Error::New(info.Env(), dlerror());
  dlclose(library);
}

Napi::Value StartsEngine(const Napi::CallbackInfo& info) {
  // A struct libinput_interface that opens nothing.
  static constexpr struct {
    int (*open)(const char*, int, void*);
    void (*close)(int, void*);
  } kHooks{[](const char*, int, void*) { return -ENODEV; }, [](int, void*) {}};
  void* library = dlopen(StringAt(info, 0).c_str(), RTLD_NOW | RTLD_LOCAL);
  void* create = library ? dlsym(library, "libinput_path_create_context") : nullptr;
  void* unref = create ? dlsym(library, "libinput_unref") : nullptr;
  if (!unref) throw Napi::Error::New(info.Env(), dlerror());
  void* context = reinterpret_cast<void* (*)(const void*, void*)>(create)(&kHooks, nullptr);
  bool has_running_child = waitpid(-1, nullptr, WNOHANG) == 0;
  reinterpret_cast<void* (*)(void*)>(unref)(context);
  return Napi::Boolean::New(info.Env(), has_running_child);
}

void DisableDumps(const Napi::CallbackInfo& info) {
  Checked(info.Env(), "prctl", prctl(PR_SET_DUMPABLE, 0));
}

Napi::Value CreateTimer(const Napi::CallbackInfo& info) {
  int fd = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
  return Napi::Number::New(info.Env(), Checked(info.Env(), "timerfd_create", fd));
}

void SetTimer(const Napi::CallbackInfo& info) {
  auto time_at = [&](size_t index) {
    int64_t milliseconds = IntegerAt(info, index, 0, INT32_MAX);
    return timespec{milliseconds / 1000, milliseconds % 1000 * 1000000};
  };
  itimerspec when{time_at(2), time_at(1)};
  Checked(info.Env(), "timerfd_settime", timerfd_settime(DescriptorAt(info, 0), 0, &when, nullptr));
}

void WaitFor(const Napi::CallbackInfo& info) {
  pollfd wanted{DescriptorAt(info, 0), POLLIN, 0};
  if (info[1].ToBoolean()) wanted.events |= POLLOUT;
  if (poll(&wanted, 1, -1) < 0 && errno != EINTR) ThrowErrno(info.Env(), "poll");
}

// Sends a range of a buffer. This is called for every frame, so it uses the C API of Node-API, which has less
// overhead than the C++ wrapper.
napi_value SendPart(napi_env env, napi_callback_info info) {
  napi_value arguments[4];
  size_t count = std::size(arguments), size = 0;
  int32_t fd = -1;
  uint32_t start = 0, end = 0;
  void* bytes = nullptr;
  napi_get_cb_info(env, info, &count, arguments, nullptr, nullptr);
  napi_get_value_int32(env, arguments[0], &fd);
  napi_get_arraybuffer_info(env, arguments[1], &bytes, &size);
  napi_get_value_uint32(env, arguments[2], &start);
  napi_get_value_uint32(env, arguments[3], &end);
  ssize_t sent = -1;
  if (start < end && end <= size) {
    sent = send(fd, static_cast<char*>(bytes) + start, end - start, MSG_NOSIGNAL | MSG_DONTWAIT);
    if (sent < 0 && errno == EAGAIN) sent = 0;
  }
  napi_value result = nullptr;
  napi_create_int32(env, sent, &result);
  return result;
}

// Like SendPart, this is called for every frame. A result would be allocated, so it writes to a buffer.
napi_value ReadClock(napi_env env, napi_callback_info info) {
  napi_value buffer;
  size_t count = 1, size = 0;
  void* bytes = nullptr;
  napi_get_cb_info(env, info, &count, &buffer, nullptr, nullptr);
  napi_get_arraybuffer_info(env, buffer, &bytes, &size);
  double now = Now();
  if (size >= sizeof now) std::memcpy(bytes, &now, sizeof now);
  return nullptr;
}

Submodule submodule("process", [](Napi::Env env, Napi::Object exports) {
  exports.Set("execute", Napi::Function::New<Execute>(env));
  exports.Set("limitOpenFiles", Napi::Function::New<LimitOpenFiles>(env));
  exports.Set("hasFileCapabilities", Napi::Function::New<HasFileCapabilities>(env));
  exports.Set("tryLibrary", Napi::Function::New<TryLibrary>(env));
  exports.Set("startsEngine", Napi::Function::New<StartsEngine>(env));
  exports.Set("disableDumps", Napi::Function::New<DisableDumps>(env));
  exports.Set("createTimer", Napi::Function::New<CreateTimer>(env));
  exports.Set("setTimer", Napi::Function::New<SetTimer>(env));
  for (auto [name, callback] : {std::pair{"sendPart", SendPart}, {"readClock", ReadClock}}) {
    napi_value function = nullptr;
    napi_create_function(env, name, NAPI_AUTO_LENGTH, callback, nullptr, &function);
    exports.Set(name, function);
  }
  exports.Set("waitFor", Napi::Function::New<WaitFor>(env));
});

}  // namespace
