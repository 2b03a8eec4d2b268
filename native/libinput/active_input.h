// Tracks the input that the host has seen begin but not end: pressed keys and buttons, touches, gestures,
// scrolls and tools in proximity. If the engine process dies, the library sends the events that end them.
#pragma once
#include "objects.h"

namespace evseat {

class ActiveInput {
 public:
  // Call for each input event.
  void Update(const Event& event);
  void Forget(const Device& device);

  // Returns the events that release the device's keys and buttons, cancel its touches and gestures, stop its
  // scrolls and take its tools out of proximity, and forgets the device. What began last ends first.
  std::vector<Event> TakeEndEvents(const Device& device, uint64_t time);

 private:
  struct Entry {
    // The key, button, slot, axis or tool. It distinguishes a device's entries of the same event type.
    int64_t which;
    Event end_event;
  };

  // If `active`, adds or updates the entry that an event of `end_type` would end, and returns its end event.
  // Otherwise removes the entry and returns null.
  Event* Track(const Event& event, EventType end_type, int64_t which, bool active);
  void UpdateScroll(const Event& event);
  void UpdateGesture(const Event& event, EventType end_type);
  void UpdateTool(const Event& event);
  // Counts the other devices on the same seat that hold the same key or button.
  int64_t SeatCount(const Entry& released) const;

  std::vector<Entry> entries_;
};

}  // namespace evseat
