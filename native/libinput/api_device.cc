// libinput's functions for devices, except for their configuration.
#include "api.h"

using namespace evseat;

namespace {

// The first and last values of enum libinput_switch: the lid and the keypad slide.
constexpr int kFirstSwitch = 1;
constexpr int kLastSwitch = 3;

// Many of libinput's queries return -1 if the device lacks the capability that they are about.
int IfCapable(const Device* device, Capability capability, int64_t answer) {
  return device->Has(capability) ? answer : -1;
}
int HasKey(const Device* device, Capability capability, uint32_t code) {
  return IfCapable(device, capability, Contains(device->info.keys, code));
}
int IfPad(const Device* device, int64_t count) { return IfCapable(device, Capability::kTabletPad, count); }

}  // namespace

namespace api {

Device* libinput_device_ref(Device* device) { return Ref(device); }
Device* libinput_device_unref(Device* device) { return Unref(device); }
void libinput_device_set_user_data(Device* device, void* data) { device->user_data = data; }
void* libinput_device_get_user_data(Device* device) { return device->user_data; }

Context* libinput_device_get_context(Device* device) { return &device->context; }
Seat* libinput_device_get_seat(Device* device) { return device->seat.get(); }
Group* libinput_device_get_device_group(Device* device) { return device->group.get(); }
udev_device* libinput_device_get_udev_device(Device* device) { return device->udev_device.NewReference(); }

const char* libinput_device_get_name(Device* device) { return device->info.name.c_str(); }
const char* libinput_device_get_sysname(Device* device) { return device->info.sysname.c_str(); }
unsigned libinput_device_get_id_bustype(Device* device) { return device->info.bus; }
unsigned libinput_device_get_id_vendor(Device* device) { return device->info.vendor; }
unsigned libinput_device_get_id_product(Device* device) { return device->info.product; }

const char* libinput_device_get_output_name(Device* device) {
  constexpr std::string_view kPrefix = "WL_OUTPUT=";
  for (const std::string& property : device->info.udev) {
    if (property.compare(0, kPrefix.size(), kPrefix) == 0) return property.c_str() + kPrefix.size();
  }
  return nullptr;
}

int libinput_device_get_size(Device* device, double* width, double* height) {
  const std::vector<double>& size = device->info.size;
  if (size.size() != 2) return -1;
  *width = size[0];
  *height = size[1];
  return 0;
}

int libinput_device_has_capability(Device* device, Capability capability) { return device->Has(capability); }
int libinput_device_keyboard_has_key(Device* device, uint32_t code) {
  return HasKey(device, Capability::kKeyboard, code);
}
int libinput_device_pointer_has_button(Device* device, uint32_t code) {
  return HasKey(device, Capability::kPointer, code);
}
int libinput_device_touch_get_touch_count(Device* device) {
  return IfCapable(device, Capability::kTouch, device->info.touch_count);
}

int libinput_device_switch_has_switch(Device* device, int which) {
  if (which < kFirstSwitch || which > kLastSwitch) return -1;
  return IfCapable(device, Capability::kSwitch, Contains(device->info.switches, which));
}

int libinput_device_tablet_pad_has_key(Device* device, uint32_t code) {
  return HasKey(device, Capability::kTabletPad, code);
}
int libinput_device_tablet_pad_get_num_buttons(Device* device) {
  return IfPad(device, device->info.pad_buttons);
}
int libinput_device_tablet_pad_get_num_rings(Device* device) { return IfPad(device, device->info.pad_rings); }
int libinput_device_tablet_pad_get_num_strips(Device* device) {
  return IfPad(device, device->info.pad_strips);
}
int libinput_device_tablet_pad_get_num_dials(Device* device) { return IfPad(device, device->info.pad_dials); }
int libinput_device_tablet_pad_get_num_mode_groups(Device* device) {
  return IfPad(device, device->mode_groups.size());
}

ModeGroup* libinput_device_tablet_pad_get_mode_group(Device* device, unsigned index) {
  for (const auto& group : device->mode_groups) {
    if (group->layout.index == index) return group.get();
  }
  return nullptr;
}

int libinput_device_set_seat_logical_name(Device* device, const char* name) {
  return device->context.MoveToSeat(*device, name);
}
void libinput_device_led_update(Device* device, unsigned leds) { device->context.SetLeds(*device, leds); }

}  // namespace api
