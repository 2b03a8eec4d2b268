// libudev's objects. The library is opened at run time, so that a build needs none of its headers.
#pragma once
#include <memory>
#include <mutex>

#include "records.h"

struct udev;
struct udev_device;

namespace evseat {

// Null where libudev is not installed.
using Udev = std::shared_ptr<udev>;

// Takes a reference to the host's, or makes a new one for null.
Udev ShareUdev(udev* hosts);

// What libinput_device_get_udev_device gives for one device.
class UdevDevice {
 public:
  // Looks the device up at once, since it may be unplugged by the time that the host asks.
  UdevDevice(Udev udev, const record::DeviceAdded& device);
  ~UdevDevice();

  // Hosts do not expect null, so a device that the kernel lacks gets a made-up one.
  udev_device* NewReference();

 private:
  const Udev udev_;
  const record::DeviceAdded& described_;
  std::mutex mutex_;
  udev_device* device_ = nullptr;
};

}  // namespace evseat
