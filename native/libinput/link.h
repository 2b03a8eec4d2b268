// The conversation with the engine: requests and their answers, the engine's calls on the host, and a new
// engine when one dies or hangs. One thread at a time may use it.
#pragma once
#include <deque>
#include <functional>

#include "engine_process.h"
#include "log.h"
#include "mirror.h"
#include "open_files.h"
#include "poller.h"
#include "restarts.h"
#include "watchdog.h"

namespace evseat {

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

  // Takes in what the engine has sent. It never waits for it.
  void Dispatch();

  // Sends a request, if there is an engine.
  void Post(record::Request request, Answered answered = nullptr);

  // Posts a request and waits for the answer. Returns false if none came.
  bool Ask(record::Request request, Answered answered = nullptr);

  // Starts an engine if there is none, and waits until it has answered all requests. Returns whether it has.
  bool Prepare();

  // Waits for an engine that is just bringing the devices back.
  void Settle();

 private:
  void Start();
  void Stop();
  // Why the engine has to go is noted here, and acted on once the record in hand is done.
  void Condemn(const std::string& reason);
  void Replace();
  bool AwaitAnswers();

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
  bool Handle(record::DeviceAdded& facts) { return RepeatWishes(mirror_.Add(std::move(facts))); }
  bool Handle(record::DeviceRemoved& removed) { return mirror_.RemoveDevice(removed.id); }
  bool Handle(record::ToolAdded& facts) { return RepeatWishes(mirror_.Add(std::move(facts))); }
  bool Handle(record::ToolRemoved& removed) { return mirror_.RemoveTool(removed.id); }
  bool Handle(record::OptionsChanged& changes) { return mirror_.Update(std::move(changes)); }
  // Tells the engine what the host set on a device or tool under an earlier one.
  bool RepeatWishes(const std::shared_ptr<Subject>& subject);

  Mirror& mirror_;
  Log& log_;
  const std::function<void()> restore_;
  // Found once, since the host may change its environment later, and on another thread.
  const EngineCommand command_ = FindEngine();
  Poller poller_;
  Watchdog watchdog_;
  OpenFiles files_;
  Restarts restarts_;
  bool at_work_ = false;
  unsigned busy_dispatches_ = 0;
  std::optional<int64_t> replay_origin_;

  // These belong to the present engine.
  std::unique_ptr<EngineProcess> engine_;
  bool greeted_ = false;
  std::optional<std::string> condemned_;
  // One for each request that is still unanswered, oldest first.
  std::deque<Answered> unanswered_;
  std::optional<record::Waiting> replay_waiting_;
};

}  // namespace evseat
