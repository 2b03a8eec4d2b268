#include "udev.h"

#include <dlfcn.h>
#include <unistd.h>

#include <list>

namespace evseat {
namespace {

#define UDEV_FUNCTION(Result, name, ...) \
  Result (*name)(__VA_ARGS__) = reinterpret_cast<Result (*)(__VA_ARGS__)>(Find(#name))

struct Libudev {
  void* handle = dlopen("libudev.so.1", RTLD_NOW | RTLD_LOCAL);
  void* Find(const char* name) const { return handle ? dlsym(handle, name) : nullptr; }

  UDEV_FUNCTION(udev*, udev_new);
  UDEV_FUNCTION(udev*, udev_ref, udev*);
  UDEV_FUNCTION(udev*, udev_unref, udev*);
  UDEV_FUNCTION(udev_device*, udev_device_new_from_syspath, udev*, const char*);
  UDEV_FUNCTION(udev_device*, udev_device_new_from_environment, udev*);
  UDEV_FUNCTION(udev_device*, udev_device_ref, udev_device*);
  UDEV_FUNCTION(udev_device*, udev_device_unref, udev_device*);
  UDEV_FUNCTION(const char*, udev_device_get_property_value, udev_device*, const char*);
};

const Libudev& libudev() {
  static const Libudev loaded;
  return loaded;
}

// An environment that was the process's for a moment. Another thread may still be reading it, so it is kept.
struct LentEnvironment {
  std::vector<std::string> added;
  std::vector<char*> variables;
};

// libudev makes a device that sysfs lacks only from the environment, so that is swapped for a moment. The
// host's own variables must stay out of it: libudev cuts each string at its "=".
udev_device* MakeUp(udev* udev, const record::DeviceAdded& device) {
  static std::mutex mutex;
  static auto& kept = *new std::list<LentEnvironment>;
  std::lock_guard lock(mutex);
  LentEnvironment& lent = kept.emplace_back();
  lent.added = device.udev;
  lent.added.insert(lent.added.end(), {"SUBSYSTEM=input", "ACTION=add", "SEQNUM=1"});
  lent.added.push_back("DEVPATH=/devices/virtual/input/evseat/" + device.sysname);
  lent.added.push_back("DEVNAME=/dev/input/" + device.sysname);
  char** hosts = environ;
  for (std::string& variable : lent.added) lent.variables.push_back(variable.data());
  lent.variables.push_back(nullptr);

  environ = lent.variables.data();
  udev_device* made = libudev().udev_device_new_from_environment(udev);
  if (environ == lent.variables.data()) environ = hosts;
  // If libudev refuses one of the properties, any device is better than none.
  return made ? made : libudev().udev_device_new_from_syspath(udev, "/sys/devices/virtual/mem/null");
}

}  // namespace

Udev ShareUdev(udev* hosts) {
  if (!libudev().handle) return nullptr;
  return Udev(hosts ? libudev().udev_ref(hosts) : libudev().udev_new(), libudev().udev_unref);
}

UdevDevice::UdevDevice(Udev udev, const record::DeviceAdded& device)
    : udev_(std::move(udev)), described_(device) {
  if (!udev_ || device.syspath.empty()) return;
  device_ = libudev().udev_device_new_from_syspath(udev_.get(), device.syspath.c_str());
  // libudev reads all properties when the first is asked for.
  if (device_) libudev().udev_device_get_property_value(device_, "ID_INPUT");
}

UdevDevice::~UdevDevice() {
  if (device_) libudev().udev_device_unref(device_);
}

udev_device* UdevDevice::NewReference() {
  std::lock_guard lock(mutex_);
  if (udev_ && !device_) device_ = MakeUp(udev_.get(), described_);
  return device_ ? libudev().udev_device_ref(device_) : nullptr;
}

}  // namespace evseat
