// The connection to the engine process. It sends requests and matches their replies, handles the records that
// the process sends, and restarts the process when it dies or hangs. It is not thread-safe: Context
// serialises the calls.
#pragma once
#include <deque>
#include <functional>

#include "engine_command.h"
#include "engine_process.h"
#include "lag_warning.h"
#include "log.h"
#include "mirror.h"
#include "open_files.h"
#include "poller.h"
#include "restart_policy.h"
#include "watchdog.h"

namespace evseat {

// Enough restarts to reach the safe mode that omits all of the user's files, and to try that once.
constexpr int kMaxStartsPerCall = 7;

class EngineConnection {
 public:
  using ReplyCallback = std::function<void(int64_t result)>;

  // `restore` is called for each new engine process, to post the requests that add the host's devices again.
  EngineConnection(Mirror& mirror, Log& log, const Hooks& hooks, const std::atomic<void*>& user_data,
                   std::function<void()> restore);
  ~EngineConnection();

  bool valid() const { return poller_.valid() && watchdog_.fd() >= 0; }
  int fd() const { return poller_.fd(); }
  const OpenFiles& files() const { return files_; }

  // Whether the host is calling from inside one of its hooks or its log handler. The engine process may be
  // waiting for that callback to return, so such a call must not wait for a reply.
  bool reentered() const { return busy_; }

  // Starts the first engine process and waits for its `hello` record. Returns whether that arrived. The
  // process reads none of the user's files until EnsureRunning is called.
  bool TryEngine();

  // Handles the records that have arrived, and those for the input that the kernel has now. It waits only
  // briefly for the latter: see CatchUp.
  void Dispatch();

  // Sends a request without waiting for the reply. Does nothing unless an engine process is serving.
  // `attached` is a descriptor to send with it.
  void Post(record::Request request, ReplyCallback on_reply = nullptr, int attached = -1);

  // Posts a request and waits for the reply. Returns false if none came.
  bool SendAndWait(record::Request request, ReplyCallback on_reply = nullptr);

  // Starts an engine process if none is serving, and waits until it has replied to all requests. Returns
  // whether it has.
  bool EnsureRunning();

  // Waits for the replies to pending requests, such as those that add the devices again after a restart.
  void FinishPendingRequests();

 private:
  // Spawns the process. If that fails, sets the timer for another attempt and returns false.
  bool Spawn();
  // Spawns the process if there is none, and sends it the `start` request and the host's devices.
  void Start();
  // Discards the process and its state, and removes its devices.
  void Stop();
  // Stores the reason for a restart. The restart happens after the current record has been handled.
  void ScheduleRestart(const std::string& reason);
  // Kills the process and logs the stored reason. Returns how long to wait before starting the next one.
  Duration EndEngine();
  Duration OnFailedStart(const std::string& cause);
  void Restart();
  // Handles incoming records until `finished` returns true or a restart is scheduled.
  void WaitUntil(const std::function<bool()>& finished);
  bool AwaitReplies();
  // If the engine process has input or an expired timer whose events have not arrived, sends it a `sync`
  // request and waits a limited time for the reply.
  void CatchUp();
  // Applies the host's scheduling priority and its dumpable flag to the engine process.
  void SyncWithHost();

  // Returns whether any record arrived.
  bool ReadSocket();
  void ReadOutput();
  void HandleSources(uint32_t sources);
  void HandleTimer();
  void LeaveIdle();
  // Lets a recording continue if it is waiting for the host to dispatch.
  void PaceReplay();

  // Each returns false if the record is invalid.
  bool Handle(Message& message);
  bool Handle(record::Hello& hello);
  bool Handle(record::Done& done);
  bool Handle(record::LogLine& line);
  bool Handle(record::ClientBug& bug);
  bool Handle(record::Sent& sent);
  bool Handle(record::Open& open);
  bool Handle(record::Close& close);
  bool Handle(record::Idle&);
  bool Handle(record::Retry&);
  bool Handle(record::SessionSettings& settings);
  bool Handle(record::Waiting& waiting);
  bool Handle(record::Playing& playing);
  bool Handle(record::DeviceAdded& info) { return ResendHostOptions(mirror_.Add(std::move(info))); }
  bool Handle(record::DeviceRemoved& removed) { return mirror_.RemoveDevice(removed.id); }
  bool Handle(record::ToolAdded& info) { return ResendHostOptions(mirror_.Add(std::move(info))); }
  bool Handle(record::ToolRemoved& removed) { return mirror_.RemoveTool(removed.id); }
  bool Handle(record::OptionsChanged& changes) { return mirror_.Update(std::move(changes)); }
  // Sends the options that the host set on a device or tool before the engine process restarted. Returns
  // false if `target` is null.
  bool ResendHostOptions(const std::shared_ptr<Configurable>& target);

  Mirror& mirror_;
  Log& log_;
  const std::function<void()> restore_;
  // Copied once, since the host may change its environment later, and on another thread.
  const std::vector<std::string> environment_ = EngineEnvironment();
  const std::chrono::milliseconds sync_timeout_;
  LagWarning lag_warning_{mirror_, log_};
  Poller poller_;
  Watchdog watchdog_;
  OpenFiles files_;
  RestartPolicy restart_policy_;
  size_t candidate_count_ = 0;
  bool busy_ = false;
  unsigned dispatches_with_records_ = 0;
  std::optional<int64_t> replay_origin_;
  // These two are passed on to the next engine process: see `start` in src/drop-in/records.ts.
  std::string last_failure_;
  std::string session_settings_;

  // The state of the current engine process.
  std::unique_ptr<EngineProcess> engine_;
  bool hello_received_ = false;
  // The `start` request has been sent.
  bool serving_ = false;
  bool dumps_disabled_ = false;
  // A `sync` request awaits its reply.
  bool sync_pending_ = false;
  Clock::time_point last_host_sync_;
  std::optional<std::string> restart_reason_;
  // One callback for each request that awaits its reply, oldest first.
  std::deque<ReplyCallback> pending_replies_;
  std::optional<record::Waiting> replay_waiting_;
};

}  // namespace evseat
