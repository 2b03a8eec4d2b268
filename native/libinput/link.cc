#include "link.h"

#include <poll.h>
#include <signal.h>

#include "privileges.h"
#include "scheduling.h"

namespace evseat {
namespace {

// An engine that talks without end must not keep the host from its other work.
constexpr int kMostReadsAtOnce = 64;
// While events flow, the rarer sources are looked at only so often, which saves a system call a frame.
constexpr unsigned kDispatchesPerFullLook = 32;
// The watchdog ends a wait much sooner, unless the engine keeps talking and never answers.
constexpr auto kLongestWait = 60s;
constexpr auto kLongestPoll = 500ms;
// A host may gain real-time priority at any time, and on a thread other than the one that made the context.
constexpr auto kFollowHostInterval = 1s;
constexpr Duration kAtOnce = 1us;
// Two of the reasons for which an engine is replaced.
constexpr char kEnded[] = "ended";
constexpr char kAskedToRetry[] = "asked to retry";

class Flagged {
 public:
  explicit Flagged(bool& flag) : flag_(flag), before_(std::exchange(flag, true)) {}
  ~Flagged() { flag_ = before_; }

 private:
  bool& flag_;
  const bool before_;
};

}  // namespace

Link::Link(Mirror& mirror, Log& log, const Hooks& hooks, const std::atomic<void*>& user_data,
           std::function<void()> restore)
    : mirror_(mirror), log_(log), restore_(std::move(restore)), files_(hooks, user_data, poller_) {
  poller_.Add(watchdog_.fd(), Poller::kTimer);
}

Link::~Link() {
  at_work_ = true;
  engine_.reset();
  files_.CloseAll();
}

bool Link::TryEngine() {
  Flagged at_work(at_work_);
  while (!restarts_.all_candidates_failed()) {
    if (!Launch()) continue;
    WaitUntil([this] { return greeted_; });
    if (greeted_) {
      watchdog_.Set(0s);
      watchdog_.EngineIdle();
      return true;
    }
    watchdog_.Set(EndEngine());
  }
  return false;
}

void Link::Dispatch() {
  if (at_work_) return;
  Flagged at_work(at_work_);
  bool heard = ReadSocket();
  busy_dispatches_ = heard ? busy_dispatches_ + 1 : 0;
  if (busy_dispatches_ % kDispatchesPerFullLook == 0) Attend(poller_.Ready());
  if (restart_reason_) Replace();
  if (heard && greeted_ && Clock::now() - followed_host_at_ > kFollowHostInterval) FollowHost();
  PaceReplay();
  poller_.Remind(replay_waiting_.has_value());
}

void Link::Post(record::Request request, Answered answered) {
  if (!serving_) return;
  // If the engine sleeps, nothing else would notice that it does not wake.
  if (unanswered_.empty()) watchdog_.ExpectLife();
  unanswered_.push_back(std::move(answered));
  engine_->channel().Send(std::move(request));
}

bool Link::Ask(record::Request request, Answered answered) {
  if (!serving_) return false;
  Post(std::move(request), std::move(answered));
  return AwaitAnswers();
}

bool Link::Prepare() {
  if (at_work_) return serving_;
  for (int attempt = 0; attempt < kMostStartsInOneCall; attempt++) {
    if (!serving_) Start();
    if (AwaitAnswers()) return true;
    if (restarts_.all_candidates_failed()) break;
  }
  return false;
}

void Link::Settle() {
  if (serving_) AwaitAnswers();
}

void Link::WaitUntil(const std::function<bool()>& finished) {
  Clock::duration waited{};
  while (engine_ && !restart_reason_ && !finished()) {
    int output = engine_->output_ended() ? -1 : engine_->output_fd();
    pollfd sources[] = {
        {engine_->channel().fd(), POLLIN, 0}, {output, POLLIN, 0}, {watchdog_.fd(), POLLIN, 0}};
    auto start = Clock::now();
    poll(sources, std::size(sources), kLongestPoll / 1ms);
    ReadSocket();
    if (sources[1].revents) ReadOutput();
    if (sources[2].revents) AttendTimer();
    // Any time beyond the poll's was spent in a hook, or with the host stopped.
    waited += std::min<Clock::duration>(Clock::now() - start, kLongestPoll);
    if (!finished() && waited > kLongestWait) ScheduleRestart("does not answer");
  }
}

bool Link::AwaitAnswers() {
  if (at_work_) return false;
  Flagged at_work(at_work_);
  WaitUntil([this] { return unanswered_.empty(); });
  bool answered = engine_ && !restart_reason_;
  if (restart_reason_) Replace();
  // Few hosts look at the queue after a setter, and a key's release may have come in with the answer.
  if (replay_waiting_ || mirror_.NextEventType() != kNone) poller_.Remind(true);
  return answered;
}

bool Link::Launch() {
  std::vector<EngineFiles> candidates = Installation::Get().Candidates();
  candidate_count_ = candidates.size();
  const EngineFiles& files = candidates[restarts_.next_candidate() % candidate_count_];
  auto [process, error] = EngineProcess::Start(files, environment_, watchdog_.fd());
  if (!process) {
    watchdog_.Set(std::max(NoteFailedStart(error), kAtOnce));
    return false;
  }
  engine_ = std::move(process);
  poller_.Add(engine_->channel().fd(), Poller::kSocket);
  poller_.Add(engine_->output_fd(), Poller::kOutput);
  watchdog_.EngineStarted();
  return true;
}

void Link::Start() {
  Flagged at_work(at_work_);
  if (!engine_ && !Launch()) return;
  serving_ = true;
  Post(record::Start{static_cast<int64_t>(restarts_.safe_mode()), log_.priority});
  FollowHost();
  if (replay_origin_)
    Post(record::ContinueReplay{*replay_origin_, static_cast<int64_t>(mirror_.latest_time())});
  restore_();
}

void Link::FollowHost() {
  followed_host_at_ = Clock::now();
  // By its greeting, the engine has limited its use of real time.
  if (greeted_) CopySchedulingTo(engine_->pid());
  // The host may have become non-dumpable since the engine was spawned, or the spawn could not pass that on.
  if (!serving_ || dumps_disabled_ || UserMayDebug()) return;
  dumps_disabled_ = true;
  Post(record::DisableDumps{});
}

void Link::Stop() {
  // Closing is not enough, while a fork of the host has copies.
  poller_.Remove(engine_->channel().fd());
  poller_.Remove(engine_->output_fd());
  engine_.reset();
  greeted_ = false;
  serving_ = false;
  dumps_disabled_ = false;
  restart_reason_.reset();
  unanswered_.clear();
  replay_waiting_.reset();
  mirror_.RemoveAll();
  files_.CloseAll();
}

void Link::ScheduleRestart(const std::string& reason) {
  if (!restart_reason_) restart_reason_ = reason;
}

Duration Link::EndEngine() {
  std::string reason = *restart_reason_;
  Clock::duration lifetime = engine_->age();
  std::string node = engine_->files().node->path;
  bool had_greeted = greeted_;
  std::string ending = engine_->End();
  if (reason == kEnded && !ending.empty()) reason += " with " + ending;
  if (restarts_.worth_logging()) ReadOutput();
  Stop();

  if (!had_greeted) return NoteFailedStart("under " + node + ", it " + reason);
  if (reason == kAskedToRetry) {
    restarts_ = Restarts();
    log_.Error("a file was saved, so the engine tries the filters and configuration again");
    return 0s;
  }
  Duration pause = restarts_.NoteCrash(lifetime);
  if (restarts_.worth_logging())
    log_.Error("the engine " + reason + "; all input is released, and it restarts");
  return pause;
}

Duration Link::NoteFailedStart(const std::string& cause) {
  if (restarts_.worth_logging()) log_.Error("cannot start the engine: " + cause);
  return restarts_.NoteFailedStart(candidate_count_);
}

void Link::Replace() {
  Duration pause = EndEngine();
  if (pause > 0s) {
    watchdog_.Set(pause);
  } else {
    Start();
  }
}

bool Link::ReadSocket() {
  bool heard = false;
  auto received = Channel::Received::kPart;
  for (int reads = 0; reads < kMostReadsAtOnce && received == Channel::Received::kPart; reads++) {
    if (!engine_ || restart_reason_) break;
    received = engine_->channel().Receive();
    if (received == Channel::Received::kEnd) ScheduleRestart(kEnded);
    for (Message message; !restart_reason_;) {
      Decoded decoded = engine_->channel().Next(message);
      if (decoded == Decoded::kIncomplete) break;
      heard = true;
      if (decoded == Decoded::kMalformed || !Handle(message))
        ScheduleRestart("sent a record that makes no sense");
    }
  }
  return heard;
}

void Link::ReadOutput() {
  for (const std::string& line : engine_->TakeOutput()) log_.Error("engine: " + line);
  if (engine_->output_ended()) poller_.Remove(engine_->output_fd());
}

void Link::Attend(uint32_t sources) {
  if (sources & Poller::kOutput) ReadOutput();
  if (sources & Poller::kTimer) AttendTimer();
  if (sources & Poller::kDevice) EndIdleness();
}

// The timer takes over from the devices, until the engine says again that it is idle.
void Link::EndIdleness() {
  files_.Watch(false);
  watchdog_.ExpectLife();
}

void Link::AttendTimer() {
  Watchdog::Expiry expiry = watchdog_.TakeExpiry();
  if (expiry == Watchdog::Expiry::kNone) return;
  if (!engine_) return Start();
  switch (watchdog_.Judge(ActivityOf(engine_->pid()), expiry)) {
    case Watchdog::Verdict::kNeedsContinuing:
      kill(engine_->pid(), SIGCONT);
      [[fallthrough]];
    case Watchdog::Verdict::kNewlySuspected:
      return Post(record::Ping{});
    case Watchdog::Verdict::kSuspected:
      return;
    case Watchdog::Verdict::kHung:
      return ScheduleRestart("hangs");
  }
}

void Link::PaceReplay() {
  if (!replay_waiting_ || (replay_waiting_->until_taken && mirror_.has_device_news())) return;
  replay_waiting_.reset();
  Post(record::Proceed{});
}

bool Link::Handle(Message& message) {
  watchdog_.EngineHeard();
  if (files_.watching()) EndIdleness();
  auto* notice = std::get_if<record::Notice>(&message);
  bool is_hello = notice && std::holds_alternative<record::Hello>(*notice);
  // The greeting comes first, and only once.
  if (is_hello == greeted_) return false;
  if (!notice) return mirror_.Queue(std::get<Input>(message));
  return std::visit([this](auto& record) { return Handle(record); }, *notice);
}

bool Link::Handle(record::Hello& hello) {
  if (hello.version != kVersion) {
    ScheduleRestart("is of another version than this library");
    return true;
  }
  greeted_ = true;
  Installation::Get().NoteWorking(engine_->files());
  restarts_.NoteGreeting();
  FollowHost();
  log_.verbose = hello.verbose;
  watchdog_.EngineGreeted(Duration(hello.start_up_cpu));
  return true;
}

bool Link::Handle(record::Done& done) {
  if (unanswered_.empty()) return false;
  Answered answered = std::move(unanswered_.front());
  unanswered_.pop_front();
  if (answered) answered(done.result);
  return true;
}

bool Link::Handle(record::LogLine& line) {
  if (line.priority != kDebug && line.priority != kInfo && line.priority != kError) return false;
  log_.Write(line.priority, line.text);
  return true;
}

bool Link::Handle(record::Open& open) {
  int fd = files_.Open(open.path, open.flags);
  engine_->channel().Send(record::Opened{fd}, fd);
  return true;
}

bool Link::Handle(record::Close& close) {
  files_.Close(close.file);
  return true;
}

bool Link::Handle(record::Idle&) {
  // With the timer stopped, input that the engine leaves lying is the only sign of a hang.
  files_.Watch(true);
  watchdog_.EngineIdle();
  if (!unanswered_.empty()) watchdog_.ExpectLife();
  return true;
}

bool Link::Handle(record::Retry&) {
  ScheduleRestart(kAskedToRetry);
  return true;
}

bool Link::Handle(record::Waiting& waiting) {
  replay_waiting_ = waiting;
  return true;
}

bool Link::Handle(record::Playing& playing) {
  replay_origin_ = playing.origin;
  return true;
}

bool Link::RepeatHostOptions(const std::shared_ptr<Subject>& subject) {
  if (!subject) return false;
  for (auto& [option, value] : subject->options.requests()) {
    Post(record::Configure{subject->id, static_cast<int64_t>(option), value});
  }
  return true;
}

}  // namespace evseat
