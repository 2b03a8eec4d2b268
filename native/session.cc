// A seat from seatd or logind, through libseat.
#include <vector>

#include "arguments.h"
#include "library.h"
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
};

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
    seat_ = lib_.libseat_open_seat(&listener, this);
    if (!seat_) FailWithErrno(info.Env(), "libseat_open_seat");
  }

  ~Seat() override { Free(); }

 private:
  void* Open(const Napi::CallbackInfo& info) { return IfOpen(info.Env(), seat_); }

  Napi::Value Name(const Napi::CallbackInfo& info) {
    return Napi::String::New(info.Env(), lib_.libseat_seat_name(Open(info)));
  }

  Napi::Value Fd(const Napi::CallbackInfo& info) {
    return Napi::Number::New(info.Env(), lib_.libseat_get_fd(Open(info)));
  }

  // For each change since the last call, whether the seat became active.
  Napi::Value Dispatch(const Napi::CallbackInfo& info) {
    Checked(info.Env(), "libseat_dispatch", lib_.libseat_dispatch(Open(info), 0));
    auto changes = Napi::Array::New(info.Env());
    for (bool active : changes_) changes.Set(changes.Length(), active);
    changes_.clear();
    return changes;
  }

  void Disable(const Napi::CallbackInfo& info) {
    Checked(info.Env(), "libseat_disable_seat", lib_.libseat_disable_seat(Open(info)));
  }

  Napi::Value OpenDevice(const Napi::CallbackInfo& info) {
    int fd = -1;
    std::string path = StringAt(info, 0);
    int id =
        Checked(info.Env(), "libseat_open_device", lib_.libseat_open_device(Open(info), path.c_str(), &fd));
    auto device = Napi::Object::New(info.Env());
    device.Set("id", id);
    device.Set("fd", fd);
    return device;
  }

  void CloseDevice(const Napi::CallbackInfo& info) {
    lib_.libseat_close_device(Open(info), DescriptorAt(info, 0));
  }

  void SwitchTo(const Napi::CallbackInfo& info) {
    Checked(info.Env(), "libseat_switch_session",
            lib_.libseat_switch_session(Open(info), IntegerAt(info, 0, 1, INT32_MAX)));
  }

  void Close(const Napi::CallbackInfo&) { Free(); }

  void Free() {
    if (seat_) lib_.libseat_close_seat(seat_);
    seat_ = nullptr;
  }

  Libseat lib_;
  std::vector<bool> changes_;
  void* seat_ = nullptr;
};

Part part("session", Seat::Define);

}  // namespace
