// Enumerates and monitors input devices through libudev.
#include "arguments.h"
#include "library.h"
#include "submodule.h"

namespace {

struct Libudev : Library {
  explicit Libudev(Napi::Env env) : Library(env, "libudev.so.1") {}
  LIBRARY_FUNCTION(void*, udev_new, void);
  LIBRARY_FUNCTION(void*, udev_unref, void*);
  LIBRARY_FUNCTION(void*, udev_enumerate_new, void*);
  LIBRARY_FUNCTION(void*, udev_enumerate_unref, void*);
  LIBRARY_FUNCTION(int, udev_enumerate_add_match_subsystem, void*, const char*);
  LIBRARY_FUNCTION(int, udev_enumerate_scan_devices, void*);
  LIBRARY_FUNCTION(void*, udev_enumerate_get_list_entry, void*);
  LIBRARY_FUNCTION(void*, udev_list_entry_get_next, void*);
  LIBRARY_FUNCTION(const char*, udev_list_entry_get_name, void*);
  LIBRARY_FUNCTION(const char*, udev_list_entry_get_value, void*);
  LIBRARY_FUNCTION(void*, udev_device_new_from_syspath, void*, const char*);
  LIBRARY_FUNCTION(void*, udev_device_unref, void*);
  LIBRARY_FUNCTION(int, udev_device_get_is_initialized, void*);
  LIBRARY_FUNCTION(void*, udev_device_get_properties_list_entry, void*);
  LIBRARY_FUNCTION(void*, udev_monitor_new_from_netlink, void*, const char*);
  LIBRARY_FUNCTION(void*, udev_monitor_unref, void*);
  LIBRARY_FUNCTION(int, udev_monitor_filter_add_match_subsystem_devtype, void*, const char*, const char*);
  LIBRARY_FUNCTION(int, udev_monitor_enable_receiving, void*);
  LIBRARY_FUNCTION(int, udev_monitor_get_fd, void*);
  LIBRARY_FUNCTION(void*, udev_monitor_receive_device, void*);
};

class Udev : public Napi::ObjectWrap<Udev> {
 public:
  static void Define(Napi::Env env, Napi::Object exports) {
    exports.Set("Udev", DefineClass(env, "Udev",
                                    {
                                        InstanceMethod<&Udev::Enumerate>("enumerate"),
                                        InstanceMethod<&Udev::Properties>("properties"),
                                        InstanceMethod<&Udev::Monitor>("monitor"),
                                        InstanceMethod<&Udev::Receive>("receive"),
                                        InstanceMethod<&Udev::Close>("close"),
                                    }));
  }

  explicit Udev(const Napi::CallbackInfo& info)
      : ObjectWrap(info), lib_(info.Env()), context_(lib_.udev_new()) {
    if (!context_) ThrowErrno(info.Env(), "udev_new");
  }

  ~Udev() override { Free(); }

 private:
  Napi::Value Enumerate(const Napi::CallbackInfo& info) {
    auto paths = Napi::Array::New(info.Env());
    void* scan = lib_.udev_enumerate_new(RequireOpen(info.Env(), context_));
    if (!scan) ThrowErrno(info.Env(), "udev_enumerate_new");
    lib_.udev_enumerate_add_match_subsystem(scan, "input");
    lib_.udev_enumerate_scan_devices(scan);
    for (void* entry = lib_.udev_enumerate_get_list_entry(scan); entry;
         entry = lib_.udev_list_entry_get_next(entry)) {
      paths.Set(paths.Length(), lib_.udev_list_entry_get_name(entry));
    }
    lib_.udev_enumerate_unref(scan);
    return paths;
  }

  // Returns null for a device that udev has not processed yet.
  Napi::Value Properties(const Napi::CallbackInfo& info) {
    std::string syspath = StringAt(info, 0);
    void* device = lib_.udev_device_new_from_syspath(RequireOpen(info.Env(), context_), syspath.c_str());
    if (device && lib_.udev_device_get_is_initialized(device) <= 0) device = lib_.udev_device_unref(device);
    return TakeProperties(info.Env(), device);
  }

  // Starts the udev monitor, and returns its descriptor.
  Napi::Value Monitor(const Napi::CallbackInfo& info) {
    if (!monitor_) {
      monitor_ = lib_.udev_monitor_new_from_netlink(RequireOpen(info.Env(), context_), "udev");
      if (!monitor_) ThrowErrno(info.Env(), "udev_monitor_new_from_netlink");
      lib_.udev_monitor_filter_add_match_subsystem_devtype(monitor_, "input", nullptr);
      Checked(info.Env(), "udev_monitor_enable_receiving", lib_.udev_monitor_enable_receiving(monitor_));
    }
    return Napi::Number::New(info.Env(), lib_.udev_monitor_get_fd(monitor_));
  }

  // Returns the properties of each pending message, and whether the socket has dropped any messages.
  Napi::Value Receive(const Napi::CallbackInfo& info) {
    void* monitor = RequireOpen(info.Env(), monitor_);
    auto messages = Napi::Array::New(info.Env());
    bool overflowed = false;
    for (;;) {
      errno = 0;
      void* device = lib_.udev_monitor_receive_device(monitor);
      if (device)
        messages.Set(messages.Length(), TakeProperties(info.Env(), device));
      else if (errno == ENOBUFS)
        overflowed = true;
      else
        break;
    }
    auto result = Napi::Object::New(info.Env());
    result.Set("messages", messages);
    result.Set("overflowed", overflowed);
    return result;
  }

  void Close(const Napi::CallbackInfo&) { Free(); }

  // Returns the properties of a udev_device as an object, and releases the device.
  Napi::Value TakeProperties(Napi::Env env, void* device) {
    if (!device) return env.Null();
    auto properties = Napi::Object::New(env);
    for (void* entry = lib_.udev_device_get_properties_list_entry(device); entry;
         entry = lib_.udev_list_entry_get_next(entry)) {
      const char* value = lib_.udev_list_entry_get_value(entry);
      properties.Set(lib_.udev_list_entry_get_name(entry), value ? value : "");
    }
    lib_.udev_device_unref(device);
    return properties;
  }

  void Free() {
    if (monitor_) lib_.udev_monitor_unref(monitor_);
    if (context_) lib_.udev_unref(context_);
    monitor_ = context_ = nullptr;
  }

  Libudev lib_;
  void* context_;
  void* monitor_ = nullptr;
};

Submodule submodule("udev", Udev::Define);

}  // namespace
