#include "mirror.h"

#include "host_quirks.h"
#include "system.h"

namespace evseat {
namespace {

bool IsDeviceChange(EventType type) { return type == kDeviceAdded || type == kDeviceRemoved; }

std::string DeviceKey(const record::DeviceAdded& info) { return info.syspath + " " + info.sysname; }

template <typename Map>
typename Map::mapped_type Lookup(const Map& map, const typename Map::key_type& key) {
  auto found = map.find(key);
  return found == map.end() ? typename Map::mapped_type() : found->second;
}

template <typename Map>
void DropExpired(Map& map) {
  for (auto entry = map.begin(); entry != map.end();) {
    entry = entry->second.expired() ? map.erase(entry) : std::next(entry);
  }
}

}  // namespace

std::shared_ptr<Device> Mirror::Add(record::DeviceAdded info) {
  std::lock_guard lock(mutex_);
  if (info.id <= 0 || devices_.count(info.id)) return nullptr;
  std::shared_ptr<Device> device = ReuseLostDevice(info);
  if (!device) device = std::make_shared<Device>(context_, info, SeatFor(info), GroupFor(info), udev_);
  device->id = info.id;
  device->options.Replace(std::move(info.options));
  devices_[info.id] = device;
  Push({kDeviceAdded, device});
  return device;
}

std::shared_ptr<Tool> Mirror::Add(record::ToolAdded info) {
  std::lock_guard lock(mutex_);
  if (info.id <= 0 || tools_.count(info.id)) return nullptr;
  ToolKey key{info.type, info.serial};
  std::shared_ptr<Tool> tool = Lookup(unique_tools_, key);
  if (!tool || tool->id != 0) tool = std::make_shared<Tool>(context_, info);
  if (info.serial != 0) unique_tools_[key] = tool;
  tool->id = info.id;
  tool->options.Replace(std::move(info.options));
  tools_[info.id] = tool;
  return tool;
}

bool Mirror::RemoveDevice(int64_t id) {
  std::lock_guard lock(mutex_);
  std::shared_ptr<Device> device = Lookup(devices_, id);
  if (device) Remove(device);
  return device != nullptr;
}

bool Mirror::RemoveTool(int64_t id) {
  std::lock_guard lock(mutex_);
  std::shared_ptr<Tool> tool = Lookup(tools_, id);
  if (!tool) return false;
  // A tool without a serial number lives as long as its tablet's object.
  auto tablet = Lookup(devices_, tool->tablet);
  if (tablet && tool->info.serial == 0 && tool->info.type != kTotem) tablet->own_tools.push_back(tool);
  tool->id = 0;
  tool->tablet = 0;
  tools_.erase(id);
  unique_tools_.erase({tool->info.type, tool->info.serial});
  return true;
}

bool Mirror::Update(record::OptionsChanged changes) {
  std::lock_guard lock(mutex_);
  std::shared_ptr<Configurable> target = Lookup(devices_, changes.target);
  if (!target) target = Lookup(tools_, changes.target);
  if (target) target->options.Replace(std::move(changes.options));
  return target != nullptr;
}

bool Mirror::Queue(const Input& input) {
  std::lock_guard lock(mutex_);
  Event event{input.type, Lookup(devices_, input.device), static_cast<uint64_t>(input.time), input.body};
  if (!event.device || !AttachTool(event) || !AttachModeGroup(event)) return false;
  latest_time_ = std::max(latest_time_, event.time);
  active_input_.Update(event);
  Push(std::move(event));
  return true;
}

void Mirror::RemoveAll() {
  std::lock_guard lock(mutex_);
  // The timestamps of a recording that is played with --no-wait are ahead of the clock.
  uint64_t now = std::max(NowInMicroseconds(), latest_time_);
  DropExpired(lost_devices_);
  while (!devices_.empty()) {
    std::shared_ptr<Device> device = devices_.begin()->second;
    for (Event& end_event : active_input_.TakeEndEvents(*device, now)) Push(std::move(end_event));
    if (is_path_context_) lost_devices_[DeviceKey(device->info)] = device;
    Remove(device);
  }
  for (auto& [id, tool] : tools_) tool->id = 0;
  tools_.clear();
}

std::shared_ptr<Device> Mirror::FindDevice(int64_t id) const {
  std::lock_guard lock(mutex_);
  return Lookup(devices_, id);
}

std::unique_ptr<Event> Mirror::TakeEvent() {
  std::lock_guard lock(mutex_);
  if (queue_.empty()) return nullptr;
  std::unique_ptr<Event> event = std::move(queue_.front());
  queue_.pop_front();
  event->type = TypeForHost(*event);
  if (IsDeviceChange(event->type)) device_changes_--;
  return event;
}

EventType Mirror::NextEventType() const {
  std::lock_guard lock(mutex_);
  return queue_.empty() ? kNone : TypeForHost(*queue_.front());
}

bool Mirror::has_device_changes() const {
  std::lock_guard lock(mutex_);
  return device_changes_ > 0;
}

uint64_t Mirror::latest_time() const {
  std::lock_guard lock(mutex_);
  return latest_time_;
}

void Mirror::Ref(Object& object) {
  std::lock_guard lock(mutex_);
  HostReferences& references = host_references_[&object];
  references.object = object.shared_from_this();
  references.count++;
}

bool Mirror::Unref(Object& object) {
  std::lock_guard lock(mutex_);
  std::weak_ptr<Object> weak = object.weak_from_this();
  auto references = host_references_.find(&object);
  if (references == host_references_.end()) return true;
  references->second.count--;
  if (references->second.count == 0) host_references_.erase(references);
  return !weak.expired();
}

std::shared_ptr<Device> Mirror::ReuseLostDevice(const record::DeviceAdded& info) {
  std::shared_ptr<Device> lost = Lookup(lost_devices_, DeviceKey(info)).lock();
  lost_devices_.erase(DeviceKey(info));
  return host_references_.count(lost.get()) ? lost : nullptr;
}

std::shared_ptr<Seat> Mirror::SeatFor(const record::DeviceAdded& info) {
  DropExpired(seats_);
  std::weak_ptr<Seat>& known = seats_[{info.physical_seat, info.logical_seat}];
  if (auto seat = known.lock()) return seat;
  auto seat = std::make_shared<Seat>(context_, info.physical_seat, info.logical_seat);
  known = seat;
  if (is_path_context_) retained_seats_.push_back(seat);
  return seat;
}

std::shared_ptr<Group> Mirror::GroupFor(const record::DeviceAdded& info) {
  DropExpired(groups_);
  if (auto group = Lookup(groups_, info.group).lock()) return group;
  auto group = std::make_shared<Group>(context_);
  groups_[info.group] = group;
  return group;
}

bool Mirror::AttachTool(Event& event) {
  const auto* state = std::get_if<record::ToolState>(&event.body);
  if (!state) return true;
  event.tool = Lookup(tools_, state->tool);
  if (event.tool) event.tool->tablet = event.device->id.load();
  return event.tool != nullptr;
}

bool Mirror::AttachModeGroup(Event& event) {
  const auto* control = std::get_if<record::PadControl>(&event.body);
  if (!control) return true;
  for (const auto& group : event.device->mode_groups) {
    if (group->layout.index != control->mode_group) continue;
    group->mode = control->mode;
    event.mode_group = group;
    return true;
  }
  return false;
}

void Mirror::Remove(std::shared_ptr<Device> device) {
  int64_t id = device->id.exchange(0);
  devices_.erase(id);
  active_input_.Forget(*device);
  for (auto& [tool_id, tool] : tools_) {
    if (tool->tablet == id) tool->tablet = 0;
  }
  Push({kDeviceRemoved, std::move(device)});
}

void Mirror::Push(Event event) {
  if (IsDeviceChange(event.type)) device_changes_++;
  const Event& queued = *queue_.emplace_back(std::make_unique<Event>(std::move(event)));
  // libinput follows each of these events with a legacy LIBINPUT_EVENT_POINTER_AXIS that has the same values.
  // A wheel's legacy event has different values, so the engine process sends that one.
  if (queued.type == kPointerScrollFinger || queued.type == kPointerScrollContinuous) {
    Push({kPointerAxis, queued.device, queued.time, queued.body});
  }
}

}  // namespace evseat
