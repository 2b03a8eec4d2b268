// What the host holds pointers to. All that is const or atomic may be read by any thread, with no lock.
#pragma once
#include <algorithm>
#include <atomic>
#include <memory>

#include "options.h"
#include "udev.h"
#include "wire.h"

namespace evseat {

class Context;

// Lives while other objects point to it, or the host has a reference: see Mirror::Ref.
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

// A device or a tool.
struct Subject : Object {
  using Object::Object;

  // What the engine calls it; 0 once the engine no longer has it.
  std::atomic<int64_t> id{0};
  Options options;
};

struct Device : Subject {
  Device(Context& context, record::DeviceAdded facts, std::shared_ptr<Seat> seat,
         std::shared_ptr<Group> group, Udev udev)
      : Subject(context),
        facts(std::move(facts)),
        seat(std::move(seat)),
        group(std::move(group)),
        udev_device(std::move(udev), this->facts) {
    for (const auto& layout : this->facts.mode_groups) {
      mode_groups.push_back(std::make_shared<ModeGroup>(context, layout));
    }
  }

  bool Has(Capability capability) const { return HasBit(facts.capabilities, capability); }

  const record::DeviceAdded facts;
  const std::shared_ptr<Seat> seat;
  const std::shared_ptr<Group> group;
  UdevDevice udev_device;
  std::vector<std::shared_ptr<ModeGroup>> mode_groups;
  // Its tools without a serial number. Only the mirror touches this.
  std::vector<std::shared_ptr<Object>> own_tools;
};

// LIBINPUT_TABLET_TOOL_TYPE_TOTEM. Each placing of one is a new tool.
constexpr int64_t kTotem = 8;

struct Tool : Subject {
  Tool(Context& context, record::ToolAdded facts) : Subject(context), facts(std::move(facts)) {}

  const record::ToolAdded facts;
  // The id of the tablet that it was last on; 0 once that is removed.
  std::atomic<int64_t> tablet{0};
};

// A snapshot, which stands for all of libinput's event structs.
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
