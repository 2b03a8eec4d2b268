// Whatever the host has seen begin and not end, so that it can be ended if the engine dies.
#pragma once
#include "objects.h"

namespace evseat {

class Held {
 public:
  // Call for each input event.
  void Note(const Event& event);
  void Forget(const Device& device);

  // The events that release the device's keys and buttons, cancel its touches and gestures, stop its scrolls
  // and take its tools away. The latest to begin ends first.
  std::vector<Event> TakeEndings(const Device& device, uint64_t time);

 private:
  struct Entry {
    // The key, button, slot or tool, where a device can have several of this type under way.
    int64_t which;
    Event ending;
  };

  // Keeps or drops the entry that an event of this type would end. Returns it if it is kept.
  Event* Track(const Event& event, EventType ending_type, int64_t which, bool under_way);
  void NoteScroll(const Event& event);
  void NoteGesture(const Event& event, EventType ending_type);
  void NoteTool(const Event& event);
  // How many others on its seat hold the same key or button.
  int64_t SeatCount(const Entry& released) const;

  std::vector<Entry> entries_;
};

}  // namespace evseat
