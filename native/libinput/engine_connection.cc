#include "engine_connection.h"

#include <poll.h>
#include <signal.h>

#include "host_quirks.h"
#include "privileges.h"
#include "scheduling.h"

namespace evseat {
namespace {

// An engine process that sends records without pause must not keep the host from its other work.
constexpr int kMaxReadsPerCall = 64;
// While events are arriving, the other descriptors are polled only once in this many dispatches, which saves
// a system call per frame.
constexpr unsigned kDispatchesPerPoll = 32;
// The watchdog normally ends a wait much sooner. This limit is for a process that keeps sending records but
// never replies.
constexpr auto kReplyTimeout = 60s;
constexpr auto kPollTimeout = 500ms;
// How long a dispatch waits for the reply to `sync`, which normally takes a fraction of a millisecond.
constexpr auto kSyncTimeout = 5ms;
// A test suite needs the same events on every run, also on an emulated or overloaded machine.
constexpr auto kSyncTimeoutInTestSuite = 10'000ms;
// A host may gain real-time priority at any time, and on a thread other than the one that made the context.
constexpr auto kHostSyncInterval = 1s;
// The shortest delay of the timer, since zero would stop it.
constexpr Duration kImmediately = 1us;
// The two restart reasons that EndEngine treats specially.
constexpr char kEnded[] = "ended";
constexpr char kAskedToRetry[] = "asked to retry";

// Sets a flag until the end of the scope.
class ScopedFlag {
 public:
  explicit ScopedFlag(bool& flag) : flag_(flag), before_(std::exchange(flag, true)) {}
  ~ScopedFlag() { flag_ = before_; }

 private:
  bool& flag_;
  const bool before_;
};

}  // namespace

EngineConnection::EngineConnection(Mirror& mirror, Log& log, const Hooks& hooks,
                                   const std::atomic<void*>& user_data, std::function<void()> restore)
    : mirror_(mirror),
      log_(log),
      restore_(std::move(restore)),
      sync_timeout_(secure_getenv("LIBINPUT_RUNNING_TEST_SUITE") ? kSyncTimeoutInTestSuite : kSyncTimeout),
      files_(hooks, user_data, poller_) {
  poller_.Add(watchdog_.fd(), Poller::kTimer);
}

EngineConnection::~EngineConnection() {
  busy_ = true;
  engine_.reset();
  files_.CloseAll();
}

bool EngineConnection::TryEngine() {
  ScopedFlag busy(busy_);
  while (!restart_policy_.all_candidates_failed()) {
    if (!Spawn()) continue;
    WaitUntil([this] { return hello_received_; });
    if (hello_received_) {
      watchdog_.Set(0s);
      watchdog_.OnIdle();
      return true;
    }
    watchdog_.Set(EndEngine());
  }
  return false;
}

void EngineConnection::Dispatch() {
  if (busy_) return;
  ScopedFlag busy(busy_);
  lag_warning_.BeginDispatch();
  bool got_records = ReadSocket();
  lag_warning_.EndDispatch();
  CatchUp();
  dispatches_with_records_ = got_records ? dispatches_with_records_ + 1 : 0;
  if (dispatches_with_records_ % kDispatchesPerPoll == 0) HandleSources(poller_.Ready());
  if (restart_reason_) Restart();
  if (got_records && hello_received_ && Clock::now() - last_host_sync_ > kHostSyncInterval) SyncWithHost();
  PaceReplay();
  poller_.ForceReadable(replay_waiting_.has_value());
}

void EngineConnection::CatchUp() {
  // A process that has missed one timeout is not waited for again until it replies.
  if (!serving_ || restart_reason_ || sync_pending_) return;
  // Input moves from the devices to the engine process, so they must be checked in this order.
  if (!files_.AnyReadable() && !engine_->progress().HasUnreceivedWork(engine_->channel().received_bytes()))
    return;
  sync_pending_ = true;
  Post(record::Sync{}, [this](int64_t) { sync_pending_ = false; });
  auto deadline = Clock::now() + sync_timeout_;
  for (auto left = sync_timeout_; left > 0ms && sync_pending_ && !restart_reason_;) {
    pollfd socket{engine_->channel().fd(), POLLIN, 0};
    poll(&socket, 1, left.count());
    ReadSocket();
    left = std::chrono::ceil<std::chrono::milliseconds>(deadline - Clock::now());
  }
}

void EngineConnection::Post(record::Request request, ReplyCallback on_reply, int attached) {
  if (!serving_) return;
  // The timer is stopped while the engine process is idle. Start it, so that a missing reply is noticed.
  if (pending_replies_.empty()) watchdog_.ExpectResponse();
  pending_replies_.push_back(std::move(on_reply));
  engine_->channel().Send(std::move(request), attached);
}

bool EngineConnection::SendAndWait(record::Request request, ReplyCallback on_reply) {
  if (!serving_) return false;
  Post(std::move(request), std::move(on_reply));
  return AwaitReplies();
}

bool EngineConnection::EnsureRunning() {
  if (busy_) return serving_;
  for (int attempt = 0; attempt < kMaxStartsPerCall; attempt++) {
    if (!serving_) Start();
    if (AwaitReplies()) return true;
    if (restart_policy_.all_candidates_failed()) break;
  }
  return false;
}

void EngineConnection::FinishPendingRequests() {
  if (serving_) AwaitReplies();
}

void EngineConnection::WaitUntil(const std::function<bool()>& finished) {
  Clock::duration waited{};
  while (engine_ && !restart_reason_ && !finished()) {
    int output = engine_->output_ended() ? -1 : engine_->output_fd();
    pollfd sources[] = {
        {engine_->channel().fd(), POLLIN, 0}, {output, POLLIN, 0}, {watchdog_.fd(), POLLIN, 0}};
    auto start = Clock::now();
    poll(sources, std::size(sources), kPollTimeout / 1ms);
    ReadSocket();
    if (sources[1].revents) ReadOutput();
    if (sources[2].revents) HandleTimer();
    // Time beyond the poll's timeout does not count: it was spent in a hook, or while the host was stopped.
    waited += std::min<Clock::duration>(Clock::now() - start, kPollTimeout);
    if (!finished() && waited > kReplyTimeout) ScheduleRestart("does not answer");
  }
}

bool EngineConnection::AwaitReplies() {
  if (busy_) return false;
  ScopedFlag busy(busy_);
  WaitUntil([this] { return pending_replies_.empty(); });
  bool replied = engine_ && !restart_reason_;
  if (restart_reason_) Restart();
  // Events, such as a key release, may have arrived with the reply. Few hosts check the queue after a setter,
  // so make them dispatch.
  if (replay_waiting_ || mirror_.NextEventType() != kNone) poller_.ForceReadable(true);
  return replied;
}

bool EngineConnection::Spawn() {
  std::vector<EngineFiles> candidates = Installation::Get().Candidates();
  candidate_count_ = candidates.size();
  const EngineFiles& files = candidates[restart_policy_.next_candidate() % candidate_count_];
  auto [process, error] = EngineProcess::Start(files, environment_, watchdog_.fd());
  if (!process) {
    watchdog_.Set(std::max(OnFailedStart(error), kImmediately));
    return false;
  }
  engine_ = std::move(process);
  poller_.Add(engine_->channel().fd(), Poller::kSocket);
  poller_.Add(engine_->output_fd(), Poller::kOutput);
  watchdog_.OnSpawn();
  return true;
}

void EngineConnection::Start() {
  ScopedFlag busy(busy_);
  if (!engine_ && !Spawn()) return;
  serving_ = true;
  Post(record::Start{static_cast<int64_t>(restart_policy_.safe_mode()), log_.priority, last_failure_,
                     session_settings_, HostDropsTouchCancel()},
       nullptr, engine_->progress().Share().fd());
  SyncWithHost();
  if (replay_origin_)
    Post(record::ContinueReplay{*replay_origin_, static_cast<int64_t>(mirror_.latest_time())});
  restore_();
}

void EngineConnection::SyncWithHost() {
  last_host_sync_ = Clock::now();
  // The process sets its limit on real-time CPU use before it sends `hello`, so only then is it safe to raise
  // its priority.
  if (hello_received_) CopySchedulingTo(engine_->pid());
  // The host may have become non-dumpable after the spawn, or the spawn may have been unable to make the
  // child non-dumpable.
  if (!serving_ || dumps_disabled_ || UserMayDebug()) return;
  dumps_disabled_ = true;
  Post(record::DisableDumps{});
}

void EngineConnection::Stop() {
  // Closing the descriptors would not remove them from epoll while a forked child of the host has copies.
  poller_.Remove(engine_->channel().fd());
  poller_.Remove(engine_->output_fd());
  engine_.reset();
  hello_received_ = false;
  serving_ = false;
  dumps_disabled_ = false;
  sync_pending_ = false;
  restart_reason_.reset();
  pending_replies_.clear();
  replay_waiting_.reset();
  mirror_.RemoveAll();
  files_.CloseAll();
}

void EngineConnection::ScheduleRestart(const std::string& reason) {
  if (!restart_reason_) restart_reason_ = reason;
}

Duration EngineConnection::EndEngine() {
  std::string reason = *restart_reason_;
  Clock::duration lifetime = engine_->age();
  std::string node = engine_->files().node->path;
  bool hello_received = hello_received_;
  std::string exit_reason = engine_->End();
  if (reason == kEnded && !exit_reason.empty()) reason += " with " + exit_reason;
  if (restart_policy_.worth_logging()) ReadOutput();
  Stop();

  if (!hello_received) return OnFailedStart("under " + node + ", it " + reason);
  if (reason == kAskedToRetry) {
    restart_policy_ = RestartPolicy();
    last_failure_.clear();
    log_.Error("a file was saved, so the engine process tries the filters and configuration again");
    return 0s;
  }
  last_failure_ = reason;
  Duration pause = restart_policy_.OnCrash(lifetime);
  if (restart_policy_.worth_logging())
    log_.Error("the engine process " + reason + "; all input is released, and it restarts");
  return pause;
}

Duration EngineConnection::OnFailedStart(const std::string& cause) {
  if (restart_policy_.worth_logging()) log_.Error("cannot start the engine process: " + cause);
  return restart_policy_.OnFailedStart(candidate_count_);
}

void EngineConnection::Restart() {
  Duration pause = EndEngine();
  if (pause > 0s) {
    watchdog_.Set(pause);
  } else {
    Start();
  }
}

bool EngineConnection::ReadSocket() {
  bool got_records = false;
  auto received = Channel::Received::kPart;
  for (int reads = 0; reads < kMaxReadsPerCall && received == Channel::Received::kPart; reads++) {
    if (!engine_ || restart_reason_) break;
    received = engine_->channel().Receive();
    if (received == Channel::Received::kEnd) ScheduleRestart(kEnded);
    for (Message message; !restart_reason_;) {
      Decoded decoded = engine_->channel().Next(message);
      if (decoded == Decoded::kIncomplete) break;
      got_records = true;
      if (decoded == Decoded::kMalformed || !Handle(message)) ScheduleRestart("sent an invalid record");
    }
  }
  return got_records;
}

void EngineConnection::ReadOutput() {
  for (const std::string& line : engine_->TakeOutput()) log_.Error("engine: " + line);
  if (engine_->output_ended()) poller_.Remove(engine_->output_fd());
}

void EngineConnection::HandleSources(uint32_t sources) {
  if (sources & Poller::kOutput) ReadOutput();
  if (sources & Poller::kTimer) HandleTimer();
  if (sources & Poller::kDevice) LeaveIdle();
}

// Detects hangs with the timer instead of the devices' descriptors, until the engine process next reports
// that it is idle.
void EngineConnection::LeaveIdle() {
  files_.Watch(false);
  watchdog_.ExpectResponse();
}

void EngineConnection::HandleTimer() {
  Watchdog::Expiry expiry = watchdog_.TakeExpiry();
  if (expiry == Watchdog::Expiry::kNone) return;
  if (!engine_) return Start();
  switch (watchdog_.Check(ActivityOf(engine_->pid()), expiry)) {
    case Watchdog::CheckResult::kNeedsSigcont:
      kill(engine_->pid(), SIGCONT);
      [[fallthrough]];
    case Watchdog::CheckResult::kNeedsPing:
      return Post(record::Ping{});
    case Watchdog::CheckResult::kKeepWaiting:
      return;
    case Watchdog::CheckResult::kHung:
      return ScheduleRestart("hangs");
  }
}

void EngineConnection::PaceReplay() {
  if (!replay_waiting_ || (replay_waiting_->until_taken && mirror_.has_device_changes())) return;
  replay_waiting_.reset();
  Post(record::Proceed{});
}

bool EngineConnection::Handle(Message& message) {
  watchdog_.OnRecord();
  if (files_.watching()) LeaveIdle();
  auto* notice = std::get_if<record::Notice>(&message);
  bool is_hello = notice && std::holds_alternative<record::Hello>(*notice);
  // `hello` must be the first record, and must come only once.
  if (is_hello == hello_received_) return false;
  if (!notice) return mirror_.Queue(std::get<Input>(message));
  return std::visit([this](auto& record) { return Handle(record); }, *notice);
}

bool EngineConnection::Handle(record::Hello& hello) {
  if (hello.version != kVersion) {
    ScheduleRestart("is of another version than this library");
    return true;
  }
  hello_received_ = true;
  Installation::Get().RememberWorking(engine_->files());
  restart_policy_.OnHello();
  SyncWithHost();
  log_.verbose = hello.verbose;
  watchdog_.OnHello(Duration(hello.start_up_cpu));
  return true;
}

bool EngineConnection::Handle(record::Done& done) {
  if (pending_replies_.empty()) return false;
  ReplyCallback on_reply = std::move(pending_replies_.front());
  pending_replies_.pop_front();
  if (on_reply) on_reply(done.result);
  return true;
}

bool EngineConnection::Handle(record::LogLine& line) {
  if (line.priority != kDebug && line.priority != kInfo && line.priority != kError) return false;
  log_.Write(line.priority, line.text);
  return true;
}

bool EngineConnection::Handle(record::ClientBug& bug) {
  log_.ClientBug(bug.text);
  return true;
}

bool EngineConnection::Handle(record::Sent& sent) {
  lag_warning_.Check(sent);
  return true;
}

bool EngineConnection::Handle(record::Open& open) {
  int fd = files_.Open(open.path, open.flags);
  engine_->channel().Send(record::Opened{fd}, fd);
  return true;
}

bool EngineConnection::Handle(record::Close& close) {
  files_.Close(close.file);
  return true;
}

bool EngineConnection::Handle(record::Idle&) {
  // While the timer is stopped, the only sign of a hang is input that the engine process does not read.
  files_.Watch(true);
  watchdog_.OnIdle();
  if (!pending_replies_.empty()) watchdog_.ExpectResponse();
  return true;
}

bool EngineConnection::Handle(record::Retry&) {
  ScheduleRestart(kAskedToRetry);
  return true;
}

bool EngineConnection::Handle(record::SessionSettings& settings) {
  session_settings_ = std::move(settings.json);
  return true;
}

bool EngineConnection::Handle(record::Waiting& waiting) {
  replay_waiting_ = waiting;
  return true;
}

bool EngineConnection::Handle(record::Playing& playing) {
  replay_origin_ = playing.origin;
  return true;
}

bool EngineConnection::ResendHostOptions(const std::shared_ptr<Configurable>& target) {
  if (!target) return false;
  for (auto& [option, value] : target->options.requests()) {
    Post(record::Configure{target->id, static_cast<int64_t>(option), value});
  }
  return true;
}

}  // namespace evseat
