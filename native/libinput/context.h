// struct libinput. It implements the calls that involve the engine process, and remembers the seat or the
// device paths so that they can be restored after that process restarts.
#pragma once
#include <list>
#include <mutex>

#include "engine_connection.h"

namespace evseat {

// Thread-safe. A mutex serialises the calls, and the host's hooks run on the thread that holds it. Getters,
// reference counting and the event queue do not take this mutex (see Mirror), so a hook may wait for another
// thread that uses those.
class Context {
 public:
  // Creates a path context if `udev` is null.
  Context(const Hooks& hooks, void* user_data, udev* udev);

  bool valid() const { return connection_.valid(); }
  int fd() const { return connection_.fd(); }

  // See EngineConnection::TryEngine. Call it before any other thread has the context.
  bool TryEngine() { return connection_.TryEngine(); }

  void Dispatch();
  int AssignSeat(const char* seat);
  Device* AddPath(const char* path);
  void RemovePath(Device& device);
  void Suspend();
  int Resume();
  int MoveToSeat(Device& device, const char* logical_name);
  void Configure(Configurable& target, Option option, const Value& value);
  void SetLeds(const Device& device, unsigned leds);
  void SetLogPriority(int priority);
  void AppendPluginPath(const char* path);
  void AppendDefaultPluginPaths();
  void LoadPlugins();

  std::atomic<void*> user_data;
  std::atomic<int> references{1};
  Log log{this};
  Mirror mirror;

 private:
  struct Path {
    std::string path;
    std::weak_ptr<Device> device;
    // False while the context is suspended.
    bool active = false;
  };
  // Pending requests share ownership of a path, because a hook may remove the path before the reply arrives.
  using Paths = std::list<std::shared_ptr<Path>>;

  // Sends a request and returns its result. If the engine process dies first, sends the request again to the
  // next one. Returns nullopt if none replies.
  std::optional<int64_t> SendWithRetry(const record::Request& request);
  // Logs a client bug if it is too late for the plugin calls.
  bool MayChangePlugins();
  bool OpenSeat();
  bool Open(Path& path);
  // Posts the requests that give the engine process the host's plugin folders, and its seat or paths.
  void Restore();
  // Like Open, but does not wait for the reply.
  void Reopen(const std::shared_ptr<Path>& path);
  Paths::iterator PathOf(const Device& device);

  const bool is_path_context_;
  std::recursive_mutex mutex_;
  std::optional<std::string> seat_;
  bool seat_open_ = false;
  // The first device ends the time in which plugins can be loaded.
  enum class Plugins { kNotYet, kLoaded, kTooLate } plugins_ = Plugins::kNotYet;
  record::LoadPlugins plugin_request_;
  // Newest first, which is the order in which libinput resumes them.
  Paths paths_;
  // Declared last so that it is destroyed first: its destructor calls close_restricted, which may use the
  // other members.
  EngineConnection connection_;
};

}  // namespace evseat
