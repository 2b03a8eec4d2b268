#include "udev.h"

#include <dlfcn.h>

#include "system.h"
#include "udev_environment.h"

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

udev_device* CreateFromProperties(udev* udev, const record::DeviceAdded& device) {
  std::vector<std::string> properties = device.udev;
  properties.insert(properties.end(), {"SUBSYSTEM=input", "ACTION=add", "SEQNUM=1"});
  properties.push_back("DEVPATH=/devices/virtual/input/evseat/" + device.sysname);
  properties.push_back("DEVNAME=/dev/input/" + device.sysname);

  udev_device* created = nullptr;
  auto create = libudev().udev_device_new_from_environment;
  WithPrivateEnvironment(reinterpret_cast<void*>(create), PointersTo(properties).data(),
                         [&] { created = create(udev); });
  // If that fails, or libudev rejects one of the properties, return an unrelated device, because hosts do not
  // expect null.
  return created ? created : libudev().udev_device_new_from_syspath(udev, "/sys/devices/virtual/mem/null");
}

}  // namespace

Udev ShareUdev(udev* host_udev) {
  if (!libudev().handle) return nullptr;
  return Udev(host_udev ? libudev().udev_ref(host_udev) : libudev().udev_new(), libudev().udev_unref);
}

UdevDevice::UdevDevice(Udev udev, const record::DeviceAdded& device) : udev_(std::move(udev)), info_(device) {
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
  if (udev_ && !device_) device_ = CreateFromProperties(udev_.get(), info_);
  return device_ ? libudev().udev_device_ref(device_) : nullptr;
}

}  // namespace evseat
