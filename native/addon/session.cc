// A seat from seatd or logind, through libseat.
#include <poll.h>

#include <cstdarg>
#include <cstdio>
#include <optional>
#include <vector>

#include "arguments.h"
#include "library.h"
#include "logind.h"
#include "part.h"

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

// What libseat has logged in this thread's latest call. Only its log tells which backend it has chosen, and
// why a call to logind has failed: that backend does not set errno.
struct Said {
  std::string errors;
  bool chose_logind = false;
};
thread_local Said said;

constexpr int kInfoLevel = 2;

void NoteLogLine(int /* level */, const char* format, va_list arguments) {
  char buffer[512];
  vsnprintf(buffer, sizeof buffer, format, arguments);
  std::string line = buffer;
  // It starts with a place in libseat's source.
  size_t place_end = line.find("] ");
  if (place_end != std::string::npos) line.erase(0, place_end + 2);
  if (line == "Seat opened with backend 'logind'") said.chose_logind = true;
  // Its summaries, which start otherwise, quote an errno that may be stale.
  if (line.rfind("Could not", 0) == 0) said.errors += (said.errors.empty() ? "" : "; ") + line;
}

[[noreturn]] void FailAsLogged(Napi::Env env) {
  throw Napi::Error::New(env, said.errors.empty() ? "libseat gives no reason" : "libseat: " + said.errors);
}

// libseat takes the end of seatd's stream for no news.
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
    lib_.libseat_set_log_handler(NoteLogLine);
    lib_.libseat_set_log_level(kInfoLevel);
    said = {};
    seat_ = lib_.libseat_open_seat(&listener, this);
    if (!seat_) FailAsLogged(info.Env());
    uses_logind_ = said.chose_logind;
    if (uses_logind_) FollowLogind(info.Env());
  }

  ~Seat() override { Free(); }

 private:
  void FollowLogind(Napi::Env env) {
    // libseat's own word on the first state comes first, since it is the older.
    lib_.libseat_dispatch(seat_, 0);
    try {
      activity_.emplace(env, lib_.libseat_get_fd(seat_), changes_);
    } catch (const Napi::Error&) {
      // libseat was built on a bus library that lacks a function, and its own reports have to do.
    }
  }

  // The seat, for a new call to libseat.
  void* Open(const Napi::CallbackInfo& info) {
    said = {};
    return IfOpen(info.Env(), seat_);
  }

  int Check(Napi::Env env, const char* call, int result) {
    if (result < 0 && uses_logind_) FailAsLogged(env);
    return Checked(env, call, result);
  }

  Napi::Value Name(const Napi::CallbackInfo& info) {
    return Napi::String::New(info.Env(), lib_.libseat_seat_name(Open(info)));
  }

  Napi::Value Fd(const Napi::CallbackInfo& info) {
    return Napi::Number::New(info.Env(), lib_.libseat_get_fd(Open(info)));
  }

  // For each change since the last call, whether the seat became active.
  Napi::Value Dispatch(const Napi::CallbackInfo& info) {
    void* seat = Open(info);
    if (HasHungUp(lib_.libseat_get_fd(seat)))
      throw Napi::Error::New(info.Env(), uses_logind_ ? "the system bus has gone" : "seatd has gone");
    Check(info.Env(), "libseat_dispatch", lib_.libseat_dispatch(seat, 0));
    auto changes = Napi::Array::New(info.Env());
    for (bool active : changes_) changes.Set(changes.Length(), active);
    changes_.clear();
    return changes;
  }

  void Disable(const Napi::CallbackInfo& info) {
    Check(info.Env(), "libseat_disable_seat", lib_.libseat_disable_seat(Open(info)));
  }

  Napi::Value OpenDevice(const Napi::CallbackInfo& info) {
    int fd = -1;
    std::string path = StringAt(info, 0);
    int id =
        Check(info.Env(), "libseat_open_device", lib_.libseat_open_device(Open(info), path.c_str(), &fd));
    auto device = Napi::Object::New(info.Env());
    device.Set("id", id);
    device.Set("fd", fd);
    return device;
  }

  void CloseDevice(const Napi::CallbackInfo& info) {
    lib_.libseat_close_device(Open(info), DescriptorAt(info, 0));
  }

  void SwitchTo(const Napi::CallbackInfo& info) {
    Check(info.Env(), "libseat_switch_session",
          lib_.libseat_switch_session(Open(info), IntegerAt(info, 0, 1, INT32_MAX)));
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

Part part("session", Seat::Define);

}  // namespace
