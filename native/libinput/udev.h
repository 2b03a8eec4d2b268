// Wraps libudev's objects. libudev is loaded with dlopen, so that a build does not need its headers.
#pragma once
#include <memory>
#include <mutex>

#include "records.h"

struct udev;
struct udev_device;

namespace evseat {

// Null where libudev is not installed.
using Udev = std::shared_ptr<udev>;

// Takes a reference to the host's udev context, or creates a context if `host_udev` is null.
Udev ShareUdev(udev* host_udev);

// The udev_device that libinput_device_get_udev_device returns for one device.
class UdevDevice {
 public:
  // Looks the device up immediately, because it may have been unplugged by the time the host asks for it.
  UdevDevice(Udev udev, const record::DeviceAdded& device);
  ~UdevDevice();

  // Hosts do not expect null, so a device that is not in sysfs gets a synthetic udev_device.
  udev_device* NewReference();

 private:
  const Udev udev_;
  const record::DeviceAdded& info_;
  std::mutex mutex_;
  udev_device* device_ = nullptr;
};

}  // namespace evseat
