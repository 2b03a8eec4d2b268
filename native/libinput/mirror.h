// The library's copy of the state of the engine process: its devices and tools, the host's references to
// them, and the event queue. libinput's getters read this copy, so they never wait for the engine process.
//
// Thread-safe. It never calls the host and never blocks, so its lock is held only briefly.
#pragma once
#include <deque>
#include <map>
#include <mutex>

#include "active_input.h"
#include "objects.h"

namespace evseat {

class Mirror {
 public:
  // In a path context, seats last as long as the context, and device objects can be reused: see RemoveAll.
  Mirror(Context& context, Udev udev, bool is_path_context)
      : context_(context), udev_(std::move(udev)), is_path_context_(is_path_context) {}

  // These apply records from the engine process. Each returns false or null if the record is invalid.

  std::shared_ptr<Device> Add(record::DeviceAdded info);
  std::shared_ptr<Tool> Add(record::ToolAdded info);
  bool RemoveDevice(int64_t id);
  bool RemoveTool(int64_t id);
  bool Update(record::OptionsChanged changes);
  bool Queue(const Input& input);

  // Call when the engine process has died. Queues the events that end all active input, and removes every
  // device.
  //
  // Xorg ignores devices that it has not added itself. So in a path context, if the host still has a
  // reference to a device when the next engine process adds it, the same object is used again, with its user
  // data.
  void RemoveAll();

  std::shared_ptr<Device> FindDevice(int64_t id) const;

  std::unique_ptr<Event> TakeEvent();
  EventType NextEventType() const;
  // Whether the queue holds a device-added or device-removed event.
  bool has_device_changes() const;
  uint64_t latest_time() const;

  void Ref(Object& object);
  // Returns whether the object still exists afterwards.
  bool Unref(Object& object);

 private:
  struct HostReferences {
    std::shared_ptr<Object> object;
    size_t count = 0;
  };
  using ToolKey = std::pair<int64_t, int64_t>;

  std::shared_ptr<Device> ReuseLostDevice(const record::DeviceAdded& info);
  std::shared_ptr<Seat> SeatFor(const record::DeviceAdded& info);
  std::shared_ptr<Group> GroupFor(const record::DeviceAdded& info);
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
  // The tools that have a serial number, by type and serial number. They survive a restart of the engine
  // process.
  std::map<ToolKey, std::shared_ptr<Tool>> unique_tools_;
  std::map<std::pair<std::string, std::string>, std::weak_ptr<Seat>> seats_;
  std::vector<std::shared_ptr<Seat>> retained_seats_;
  std::map<std::string, std::weak_ptr<Group>> groups_;
  // The devices that were removed because the engine process died, by syspath and sysname.
  std::map<std::string, std::weak_ptr<Device>> lost_devices_;
  std::map<const Object*, HostReferences> host_references_;
  std::deque<std::unique_ptr<Event>> queue_;
  size_t device_changes_ = 0;
  uint64_t latest_time_ = 0;
  ActiveInput active_input_;
};

}  // namespace evseat
