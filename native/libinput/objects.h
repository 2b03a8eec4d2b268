// The objects behind libinput's opaque pointers. Any thread may read their const and atomic members without a
// lock.
#pragma once
#include <algorithm>
#include <atomic>
#include <memory>

#include "options.h"
#include "udev.h"
#include "wire.h"

namespace evseat {

class Context;

// An object exists while other objects point to it or the host holds a reference: see Mirror::Ref.
struct Object : std::enable_shared_from_this<Object> {
  explicit Object(Context& context) : context(context) {}

  Context& context;
  std::atomic<void*> user_data{nullptr};
};

struct Seat : Object {
  Seat(Context& context, std::string physical_name, std::string logical_name)
      : Object(context), physical_name(std::move(physical_name)), logical_name(std::move(logical_name)) {}

  const std::string physical_name;
  const std::string logical_name;
};

struct Group : Object {
  using Object::Object;
};

struct ModeGroup : Object {
  ModeGroup(Context& context, const record::ModeGroupLayout& layout)
      : Object(context), layout(layout), mode(layout.mode) {}

  const record::ModeGroupLayout layout;
  std::atomic<unsigned> mode;
};

// The base class of devices and tablet tools, which both have options.
struct Configurable : Object {
  using Object::Object;

  // Its id in the records. 0 once the engine process no longer has it.
  std::atomic<int64_t> id{0};
  Options options;
};

struct Device : Configurable {
  Device(Context& context, record::DeviceAdded info, std::shared_ptr<Seat> seat, std::shared_ptr<Group> group,
         Udev udev)
      : Configurable(context),
        info(std::move(info)),
        seat(std::move(seat)),
        group(std::move(group)),
        udev_device(std::move(udev), this->info) {
    for (const auto& layout : this->info.mode_groups) {
      mode_groups.push_back(std::make_shared<ModeGroup>(context, layout));
    }
  }

  bool Has(Capability capability) const { return HasBit(info.capabilities, capability); }

  const record::DeviceAdded info;
  const std::shared_ptr<Seat> seat;
  const std::shared_ptr<Group> group;
  UdevDevice udev_device;
  std::vector<std::shared_ptr<ModeGroup>> mode_groups;
  // Keeps the tablet's tools without a serial number alive. Only the mirror accesses this.
  std::vector<std::shared_ptr<Object>> own_tools;
};

// LIBINPUT_TABLET_TOOL_TYPE_TOTEM. A totem is a new tool each time that it is placed on the tablet.
constexpr int64_t kTotem = 8;

struct Tool : Configurable {
  Tool(Context& context, record::ToolAdded info) : Configurable(context), info(std::move(info)) {}

  const record::ToolAdded info;
  // The id of the tablet that the tool was last used on. 0 once that tablet is removed.
  std::atomic<int64_t> tablet{0};
};

// One struct for all of libinput's event types. It is a snapshot, which later input does not change.
struct Event {
  EventType type;
  std::shared_ptr<Device> device;
  uint64_t time = 0;
  record::Body body{};
  std::shared_ptr<Tool> tool{};
  std::shared_ptr<ModeGroup> mode_group{};
};

inline bool Contains(const std::vector<int64_t>& numbers, int64_t number) {
  return std::find(numbers.begin(), numbers.end(), number) != numbers.end();
}

}  // namespace evseat
