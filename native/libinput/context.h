// struct libinput: the calls that involve the engine, and the seat or paths that a new engine must be given.
#pragma once
#include <list>
#include <mutex>

#include "link.h"

namespace evseat {

// Any thread may use it. Calls take turns, and hooks run on the thread whose turn it is. Getters, references
// and the queue need no turn (see Mirror), so a hook may wait for another thread that uses those.
class Context {
 public:
  // A path context for a null `udev`.
  Context(const Hooks& hooks, void* user_data, udev* udev);

  bool valid() const { return link_.valid(); }
  int fd() const { return link_.fd(); }

  // See Link::TryEngine. No other thread has the context yet.
  bool TryEngine() { return link_.TryEngine(); }

  void Dispatch();
  int AssignSeat(const char* seat);
  Device* AddPath(const char* path);
  void RemovePath(Device& device);
  void Suspend();
  int Resume();
  int MoveToSeat(Device& device, const char* logical_name);
  void Configure(Subject& subject, Option option, const Value& value);
  void SetLeds(const Device& device, unsigned leds);
  void SetLogPriority(int priority);

  std::atomic<void*> user_data;
  std::atomic<int> references{1};
  std::atomic<bool> plugins_loaded{false};
  Log log{this};
  Mirror mirror;

 private:
  struct Path {
    std::string path;
    std::weak_ptr<Device> device;
    // False while the context is suspended.
    bool active = false;
  };
  // Shared with the requests that are under way, since a hook may remove a path meanwhile.
  using Paths = std::list<std::shared_ptr<Path>>;

  // Asks again, of the next engine, if one dies on the way. Nothing if no engine answers.
  std::optional<int64_t> AskWithRetry(const record::Request& request);
  bool OpenSeat();
  bool Open(Path& path);
  void Restore();
  // As Open, without waiting.
  void Reopen(const std::shared_ptr<Path>& path);
  Paths::iterator PathOf(const Device& device);

  const bool is_path_context_;
  std::recursive_mutex turn_;
  std::optional<std::string> seat_;
  bool seat_open_ = false;
  // The latest first, which is the order in which libinput resumes them.
  Paths paths_;
  // Last, since it calls the close hook as it ends, and that may use the rest.
  Link link_;
};

}  // namespace evseat
