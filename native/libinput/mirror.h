// The host's view of the engine: its devices and tools, the references to them, and the queue of events.
//
// Any thread may use it. It never calls the host and never waits, so its lock is held only briefly.
#pragma once
#include <deque>
#include <map>
#include <mutex>

#include "held.h"
#include "objects.h"

namespace evseat {

class Mirror {
 public:
  // In a path context, seats stay until the end, and devices can be revived: see RemoveAll.
  Mirror(Context& context, Udev udev, bool is_path_context)
      : context_(context), udev_(std::move(udev)), is_path_context_(is_path_context) {}

  // What the engine says. Each returns false or null for a record that makes no sense.

  std::shared_ptr<Device> Add(record::DeviceAdded facts);
  std::shared_ptr<Tool> Add(record::ToolAdded facts);
  bool RemoveDevice(int64_t id);
  bool RemoveTool(int64_t id);
  bool Update(record::OptionsChanged changes);
  bool Queue(const Input& input);

  // The engine has died: ends all that is held, and removes every device.
  //
  // Xorg ignores devices that it has not added itself. So in a path context, a device that the host still has
  // a reference to when the next engine adds it comes back as the same object, with its user data.
  void RemoveAll();

  std::shared_ptr<Device> FindDevice(int64_t id) const;

  std::unique_ptr<Event> TakeEvent();
  EventType NextEventType() const;
  // Whether the queue holds a device's arrival or removal.
  bool has_device_news() const;
  uint64_t latest_time() const;

  void Ref(Object& object);
  // Returns whether the object lives on.
  bool Unref(Object& object);

 private:
  struct HostReferences {
    std::shared_ptr<Object> object;
    size_t count = 0;
  };
  using ToolKey = std::pair<int64_t, int64_t>;

  std::shared_ptr<Device> Revive(const record::DeviceAdded& facts);
  std::shared_ptr<Seat> SeatFor(const record::DeviceAdded& facts);
  std::shared_ptr<Group> GroupFor(const record::DeviceAdded& facts);
  bool AttachTool(Event& event);
  bool AttachModeGroup(Event& event);
  void Remove(std::shared_ptr<Device> device);
  void Push(Event event);

  Context& context_;
  const Udev udev_;
  const bool is_path_context_;

  mutable std::mutex mutex_;
  // By id.
  std::map<int64_t, std::shared_ptr<Device>> devices_;
  std::map<int64_t, std::shared_ptr<Tool>> tools_;
  // By type and serial number. These outlast an engine.
  std::map<ToolKey, std::shared_ptr<Tool>> unique_tools_;
  std::map<std::pair<std::string, std::string>, std::weak_ptr<Seat>> seats_;
  std::vector<std::shared_ptr<Seat>> lasting_seats_;
  std::map<std::string, std::weak_ptr<Group>> groups_;
  // The devices of engines that died, by their place in sysfs and their node.
  std::map<std::string, std::weak_ptr<Device>> lost_devices_;
  std::map<const Object*, HostReferences> host_references_;
  std::deque<std::unique_ptr<Event>> queue_;
  size_t device_news_ = 0;
  uint64_t latest_time_ = 0;
  Held held_;
};

}  // namespace evseat
