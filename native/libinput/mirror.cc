#include "mirror.h"

#include "system.h"

namespace evseat {
namespace {

bool IsDeviceNews(EventType type) { return type == kDeviceAdded || type == kDeviceRemoved; }

std::string PlaceOf(const record::DeviceAdded& facts) { return facts.syspath + " " + facts.sysname; }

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

std::shared_ptr<Device> Mirror::Add(record::DeviceAdded facts) {
  std::lock_guard lock(mutex_);
  if (facts.id <= 0 || devices_.count(facts.id)) return nullptr;
  std::shared_ptr<Device> device = Revive(facts);
  if (!device) device = std::make_shared<Device>(context_, facts, SeatFor(facts), GroupFor(facts), udev_);
  device->id = facts.id;
  device->options.Replace(std::move(facts.options));
  devices_[facts.id] = device;
  Push({kDeviceAdded, device});
  return device;
}

std::shared_ptr<Tool> Mirror::Add(record::ToolAdded facts) {
  std::lock_guard lock(mutex_);
  if (facts.id <= 0 || tools_.count(facts.id)) return nullptr;
  ToolKey key{facts.type, facts.serial};
  std::shared_ptr<Tool> tool = Lookup(unique_tools_, key);
  if (!tool || tool->id != 0) tool = std::make_shared<Tool>(context_, facts);
  if (facts.serial != 0) unique_tools_[key] = tool;
  tool->id = facts.id;
  tool->options.Replace(std::move(facts.options));
  tools_[facts.id] = tool;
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
  // One without a serial number stays as long as the object of its tablet.
  auto tablet = Lookup(devices_, tool->tablet);
  if (tablet && tool->facts.serial == 0 && tool->facts.type != kTotem) tablet->own_tools.push_back(tool);
  tool->id = 0;
  tool->tablet = 0;
  tools_.erase(id);
  unique_tools_.erase({tool->facts.type, tool->facts.serial});
  return true;
}

bool Mirror::Update(record::OptionsChanged changes) {
  std::lock_guard lock(mutex_);
  std::shared_ptr<Subject> subject = Lookup(devices_, changes.subject);
  if (!subject) subject = Lookup(tools_, changes.subject);
  if (subject) subject->options.Replace(std::move(changes.options));
  return subject != nullptr;
}

bool Mirror::Queue(const Input& input) {
  std::lock_guard lock(mutex_);
  Event event{input.type, Lookup(devices_, input.device), static_cast<uint64_t>(input.time), input.body};
  if (!event.device || !AttachTool(event) || !AttachModeGroup(event)) return false;
  latest_time_ = std::max(latest_time_, event.time);
  held_.Note(event);
  Push(std::move(event));
  return true;
}

void Mirror::RemoveAll() {
  std::lock_guard lock(mutex_);
  // A recording that is played without waiting is ahead of the clock.
  uint64_t now = std::max(NowInMicroseconds(), latest_time_);
  DropExpired(lost_devices_);
  while (!devices_.empty()) {
    std::shared_ptr<Device> device = devices_.begin()->second;
    for (Event& ending : held_.TakeEndings(*device, now)) Push(std::move(ending));
    if (is_path_context_) lost_devices_[PlaceOf(device->facts)] = device;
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
  if (IsDeviceNews(event->type)) device_news_--;
  return event;
}

EventType Mirror::NextEventType() const {
  std::lock_guard lock(mutex_);
  return queue_.empty() ? kNone : queue_.front()->type;
}

bool Mirror::has_device_news() const {
  std::lock_guard lock(mutex_);
  return device_news_ > 0;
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
  std::weak_ptr<Object> survivor = object.weak_from_this();
  auto references = host_references_.find(&object);
  if (references == host_references_.end()) return true;
  references->second.count--;
  if (references->second.count == 0) host_references_.erase(references);
  return !survivor.expired();
}

std::shared_ptr<Device> Mirror::Revive(const record::DeviceAdded& facts) {
  std::shared_ptr<Device> lost = Lookup(lost_devices_, PlaceOf(facts)).lock();
  lost_devices_.erase(PlaceOf(facts));
  return host_references_.count(lost.get()) ? lost : nullptr;
}

std::shared_ptr<Seat> Mirror::SeatFor(const record::DeviceAdded& facts) {
  DropExpired(seats_);
  std::weak_ptr<Seat>& known = seats_[{facts.physical_seat, facts.logical_seat}];
  if (auto seat = known.lock()) return seat;
  auto seat = std::make_shared<Seat>(context_, facts.physical_seat, facts.logical_seat);
  known = seat;
  if (is_path_context_) lasting_seats_.push_back(seat);
  return seat;
}

std::shared_ptr<Group> Mirror::GroupFor(const record::DeviceAdded& facts) {
  DropExpired(groups_);
  if (auto group = Lookup(groups_, facts.group).lock()) return group;
  auto group = std::make_shared<Group>(context_);
  groups_[facts.group] = group;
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
  held_.Forget(*device);
  for (auto& [tool_id, tool] : tools_) {
    if (tool->tablet == id) tool->tablet = 0;
  }
  Push({kDeviceRemoved, std::move(device)});
}

void Mirror::Push(Event event) {
  if (IsDeviceNews(event.type)) device_news_++;
  const Event& queued = *queue_.emplace_back(std::make_unique<Event>(std::move(event)));
  // Unlike a wheel's, these scrolls have an exact twin in the legacy event.
  if (queued.type == kPointerScrollFinger || queued.type == kPointerScrollContinuous) {
    Push({kPointerAxis, queued.device, queued.time, queued.body});
  }
}

}  // namespace evseat
