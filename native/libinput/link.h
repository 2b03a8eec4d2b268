// The conversation with the engine: requests and their answers, the engine's calls on the host, and a new
// engine when one dies or hangs. One thread at a time may use it.
#pragma once
#include <deque>
#include <functional>

#include "engine_command.h"
#include "engine_process.h"
#include "log.h"
#include "mirror.h"
#include "open_files.h"
#include "poller.h"
#include "restarts.h"
#include "watchdog.h"

namespace evseat {

// Enough to reach an engine that has none of the user's files, and to give that one a try.
constexpr int kMostStartsInOneCall = 7;

class Link {
 public:
  using Answered = std::function<void(int64_t result)>;

  // `restore` is called for each new engine, to post the requests that bring the host's devices back.
  Link(Mirror& mirror, Log& log, const Hooks& hooks, const std::atomic<void*>& user_data,
       std::function<void()> restore);
  ~Link();

  bool valid() const { return poller_.valid() && watchdog_.fd() >= 0; }
  int fd() const { return poller_.fd(); }
  const OpenFiles& files() const { return files_; }

  // Whether the host is calling from inside one of its hooks or its log handler. The engine may be waiting
  // for that to return, so nothing can wait for the engine.
  bool reentered() const { return at_work_; }

  // Starts the first engine, and waits for its greeting. Returns whether it came. That engine reads none of
  // the user's files until Prepare is called.
  bool TryEngine();

  // Takes in what the engine has sent. It never waits for it.
  void Dispatch();

  // Sends a request, if an engine is serving.
  void Post(record::Request request, Answered answered = nullptr);

  // Posts a request and waits for the answer. Returns false if none came.
  bool Ask(record::Request request, Answered answered = nullptr);

  // Starts an engine if there is none, and waits until it has answered all requests. Returns whether it has.
  bool Prepare();

  // Waits for an engine that is just bringing the devices back.
  void Settle();

 private:
  // Starts the process. Returns false if that fails, and then the timer is set for another try.
  bool Launch();
  // Launches an engine if there is none, and has it serve.
  void Start();
  void Stop();
  // Why the engine has to go is noted here, and acted on once the record in hand is done.
  void ScheduleRestart(const std::string& reason);
  // Ends the engine for that reason. Returns how long to wait before the next one.
  Duration EndEngine();
  Duration NoteFailedStart(const std::string& cause);
  void Replace();
  // Serves the engine until `finished` is true, or a restart is scheduled.
  void WaitUntil(const std::function<bool()>& finished);
  bool AwaitAnswers();
  // Passes the host's priority and dumpability on to the engine.
  void FollowHost();

  // Returns whether there was anything to read.
  bool ReadSocket();
  void ReadOutput();
  void Attend(uint32_t sources);
  void AttendTimer();
  void EndIdleness();
  void PaceReplay();

  // Each returns false for a record that makes no sense.
  bool Handle(Message& message);
  bool Handle(record::Hello& hello);
  bool Handle(record::Done& done);
  bool Handle(record::LogLine& line);
  bool Handle(record::Open& open);
  bool Handle(record::Close& close);
  bool Handle(record::Idle&);
  bool Handle(record::Retry&);
  bool Handle(record::Waiting& waiting);
  bool Handle(record::Playing& playing);
  bool Handle(record::DeviceAdded& facts) { return RepeatHostOptions(mirror_.Add(std::move(facts))); }
  bool Handle(record::DeviceRemoved& removed) { return mirror_.RemoveDevice(removed.id); }
  bool Handle(record::ToolAdded& facts) { return RepeatHostOptions(mirror_.Add(std::move(facts))); }
  bool Handle(record::ToolRemoved& removed) { return mirror_.RemoveTool(removed.id); }
  bool Handle(record::OptionsChanged& changes) { return mirror_.Update(std::move(changes)); }
  // Tells the engine what the host set on a device or tool under an earlier one.
  bool RepeatHostOptions(const std::shared_ptr<Subject>& subject);

  Mirror& mirror_;
  Log& log_;
  const std::function<void()> restore_;
  // Copied once, since the host may change its environment later, and on another thread.
  const std::vector<std::string> environment_ = EngineEnvironment();
  Poller poller_;
  Watchdog watchdog_;
  OpenFiles files_;
  Restarts restarts_;
  size_t candidate_count_ = 0;
  bool at_work_ = false;
  unsigned busy_dispatches_ = 0;
  std::optional<int64_t> replay_origin_;

  // These belong to the present engine.
  std::unique_ptr<EngineProcess> engine_;
  bool greeted_ = false;
  // It has been sent the request `start`.
  bool serving_ = false;
  bool dumps_disabled_ = false;
  Clock::time_point followed_host_at_;
  std::optional<std::string> restart_reason_;
  // One for each request that is still unanswered, oldest first.
  std::deque<Answered> unanswered_;
  std::optional<record::Waiting> replay_waiting_;
};

}  // namespace evseat
