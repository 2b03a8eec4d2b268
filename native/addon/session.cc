// Opens a seat, and its devices, from seatd or logind through libseat.
#include <poll.h>

#include <cstdarg>
#include <cstdio>
#include <optional>
#include <vector>

#include "arguments.h"
#include "library.h"
#include "logind.h"
#include "submodule.h"

namespace {

struct Listener {
  void (*enable)(void* seat, void* data);
  void (*disable)(void* seat, void* data);
};

struct Libseat : Library {
  explicit Libseat(Napi::Env env) : Library(env, "libseat.so.1") {}
  LIBRARY_FUNCTION(void*, libseat_open_seat, const Listener*, void*);
  LIBRARY_FUNCTION(int, libseat_close_seat, void*);
  LIBRARY_FUNCTION(int, libseat_disable_seat, void*);
  LIBRARY_FUNCTION(int, libseat_open_device, void*, const char*, int*);
  LIBRARY_FUNCTION(int, libseat_close_device, void*, int);
  LIBRARY_FUNCTION(const char*, libseat_seat_name, void*);
  LIBRARY_FUNCTION(int, libseat_switch_session, void*, int);
  LIBRARY_FUNCTION(int, libseat_get_fd, void*);
  LIBRARY_FUNCTION(int, libseat_dispatch, void*, int);
  LIBRARY_FUNCTION(void, libseat_set_log_handler, void (*)(int, const char*, va_list));
  LIBRARY_FUNCTION(void, libseat_set_log_level, int);
};

// What libseat logged during this thread's most recent call. The log is the only way to learn which backend
// libseat chose, and why a call to logind failed, because the logind backend does not set errno.
struct CapturedLog {
  std::string errors;
  bool chose_logind = false;
};
thread_local CapturedLog captured_log;

constexpr int kInfoLevel = 2;

void CaptureLogLine(int /* level */, const char* format, va_list arguments) {
  char buffer[512];
  vsnprintf(buffer, sizeof buffer, format, arguments);
  std::string line = buffer;
  // Remove the prefix, which is a location in libseat's source code.
  size_t prefix_end = line.find("] ");
  if (prefix_end != std::string::npos) line.erase(0, prefix_end + 2);
  if (line == "Seat opened with backend 'logind'") captured_log.chose_logind = true;
  // Keep only the specific errors. libseat's summary lines start differently, and quote an errno that may be
  // stale.
  if (line.rfind("Could not", 0) == 0)
    captured_log.errors += (captured_log.errors.empty() ? "" : "; ") + line;
}

[[noreturn]] void ThrowLoggedError(Napi::Env env) {
  throw Napi::Error::New(
      env, captured_log.errors.empty() ? "libseat gives no reason" : "libseat: " + captured_log.errors);
}

// libseat does not report end-of-file on its connection to seatd, so check for it separately.
bool HasHungUp(int fd) {
  pollfd connection{fd, POLLRDHUP, 0};
  return poll(&connection, 1, 0) > 0;
}

class Seat : public Napi::ObjectWrap<Seat> {
 public:
  static void Define(Napi::Env env, Napi::Object exports) {
    exports.Set("Seat", DefineClass(env, "Seat",
                                    {
                                        InstanceMethod<&Seat::Name>("name"),
                                        InstanceMethod<&Seat::Fd>("fd"),
                                        InstanceMethod<&Seat::Dispatch>("dispatch"),
                                        InstanceMethod<&Seat::Disable>("disable"),
                                        InstanceMethod<&Seat::OpenDevice>("openDevice"),
                                        InstanceMethod<&Seat::CloseDevice>("closeDevice"),
                                        InstanceMethod<&Seat::SwitchTo>("switchTo"),
                                        InstanceMethod<&Seat::Close>("close"),
                                    }));
  }

  explicit Seat(const Napi::CallbackInfo& info) : ObjectWrap(info), lib_(info.Env()) {
    static const Listener listener = {
        [](void*, void* self) { static_cast<Seat*>(self)->changes_.push_back(true); },
        [](void*, void* self) { static_cast<Seat*>(self)->changes_.push_back(false); },
    };
    lib_.libseat_set_log_handler(CaptureLogLine);
    lib_.libseat_set_log_level(kInfoLevel);
    captured_log = {};
    seat_ = lib_.libseat_open_seat(&listener, this);
    if (!seat_) ThrowLoggedError(info.Env());
    uses_logind_ = captured_log.chose_logind;
    if (uses_logind_) FollowLogind(info.Env());
  }

  ~Seat() override { Free(); }

 private:
  void FollowLogind(Napi::Env env) {
    // Dispatch first, so that libseat's report of the initial state comes before the newer value from logind.
    lib_.libseat_dispatch(seat_, 0);
    try {
      activity_.emplace(env, lib_.libseat_get_fd(seat_), changes_);
    } catch (const Napi::Error&) {
      // libseat's D-Bus library lacks one of the functions. Rely on libseat's own reports instead.
    }
  }

  // Clears the captured log and returns the seat. Use it for each call to libseat.
  void* BeginCall(const Napi::CallbackInfo& info) {
    captured_log = {};
    return RequireOpen(info.Env(), seat_);
  }

  int Check(Napi::Env env, const char* call, int result) {
    if (result < 0 && uses_logind_) ThrowLoggedError(env);
    return Checked(env, call, result);
  }

  Napi::Value Name(const Napi::CallbackInfo& info) {
    return Napi::String::New(info.Env(), lib_.libseat_seat_name(BeginCall(info)));
  }

  Napi::Value Fd(const Napi::CallbackInfo& info) {
    return Napi::Number::New(info.Env(), lib_.libseat_get_fd(BeginCall(info)));
  }

  // Returns one boolean for each state change since the last call: true if the seat became active.
  Napi::Value Dispatch(const Napi::CallbackInfo& info) {
    void* seat = BeginCall(info);
    if (HasHungUp(lib_.libseat_get_fd(seat)))
      throw Napi::Error::New(info.Env(),
                             uses_logind_ ? "the system bus has disconnected" : "seatd has disconnected");
    Check(info.Env(), "libseat_dispatch", lib_.libseat_dispatch(seat, 0));
    auto changes = Napi::Array::New(info.Env());
    for (bool active : changes_) changes.Set(changes.Length(), active);
    changes_.clear();
    return changes;
  }

  void Disable(const Napi::CallbackInfo& info) {
    Check(info.Env(), "libseat_disable_seat", lib_.libseat_disable_seat(BeginCall(info)));
  }

  Napi::Value OpenDevice(const Napi::CallbackInfo& info) {
    int fd = -1;
    std::string path = StringAt(info, 0);
    int id = Check(info.Env(), "libseat_open_device",
                   lib_.libseat_open_device(BeginCall(info), path.c_str(), &fd));
    auto device = Napi::Object::New(info.Env());
    device.Set("id", id);
    device.Set("fd", fd);
    return device;
  }

  void CloseDevice(const Napi::CallbackInfo& info) {
    lib_.libseat_close_device(BeginCall(info), DescriptorAt(info, 0));
  }

  void SwitchTo(const Napi::CallbackInfo& info) {
    Check(info.Env(), "libseat_switch_session",
          lib_.libseat_switch_session(BeginCall(info), IntegerAt(info, 0, 1, INT32_MAX)));
  }

  void Close(const Napi::CallbackInfo&) { Free(); }

  void Free() {
    activity_.reset();
    if (seat_) lib_.libseat_close_seat(seat_);
    seat_ = nullptr;
  }

  Libseat lib_;
  std::vector<bool> changes_;
  void* seat_ = nullptr;
  bool uses_logind_ = false;
  std::optional<LogindActivity> activity_;
};

Submodule submodule("session", Seat::Define);

}  // namespace
