#include "link.h"

#include <poll.h>

#include <cerrno>
#include <cstring>

namespace evseat {
namespace {

// An engine that talks without end must not keep the host from its other work.
constexpr int kMostReadsAtOnce = 64;
// While events flow, the rarer sources are looked at only so often, which saves a system call a frame.
constexpr unsigned kDispatchesPerFullLook = 32;
// The watchdog ends a wait much sooner, unless the engine keeps talking and never answers.
constexpr auto kLongestWait = 60s;
constexpr int kPollMilliseconds = 500;
// Enough to reach an engine without the user's filters, and to give that one a try.
constexpr int kMostStartsInOneCall = 4;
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

void Link::Dispatch() {
  if (at_work_) return;
  Flagged at_work(at_work_);
  bool heard = ReadSocket();
  busy_dispatches_ = heard ? busy_dispatches_ + 1 : 0;
  if (busy_dispatches_ % kDispatchesPerFullLook == 0) Attend(poller_.Ready());
  if (condemned_) Replace();
  PaceReplay();
  poller_.Remind(replay_waiting_.has_value());
}

void Link::Post(record::Request request, Answered answered) {
  if (!engine_) return;
  // If the engine sleeps, nothing else would notice that it does not wake.
  if (unanswered_.empty()) watchdog_.ExpectLife();
  unanswered_.push_back(std::move(answered));
  engine_->channel().Send(std::move(request));
}

bool Link::Ask(record::Request request, Answered answered) {
  if (!engine_) return false;
  Post(std::move(request), std::move(answered));
  return AwaitAnswers();
}

bool Link::Prepare() {
  if (at_work_) return engine_ != nullptr;
  for (int attempt = 0; attempt < kMostStartsInOneCall; attempt++) {
    if (!engine_) Start();
    if (AwaitAnswers()) return true;
  }
  return false;
}

void Link::Settle() {
  if (engine_) AwaitAnswers();
}

bool Link::AwaitAnswers() {
  if (at_work_) return false;
  Flagged at_work(at_work_);
  auto deadline = Clock::now() + kLongestWait;
  while (engine_ && !condemned_ && !unanswered_.empty()) {
    int output = engine_->output_ended() ? -1 : engine_->output_fd();
    pollfd sources[] = {
        {engine_->channel().fd(), POLLIN, 0}, {output, POLLIN, 0}, {watchdog_.fd(), POLLIN, 0}};
    poll(sources, std::size(sources), kPollMilliseconds);
    ReadSocket();
    if (sources[1].revents) ReadOutput();
    if (sources[2].revents) AttendTimer();
    if (!unanswered_.empty() && Clock::now() > deadline) Condemn("does not answer");
  }
  bool answered = engine_ && !condemned_;
  if (condemned_) Replace();
  // Few hosts look at the queue after a setter, and a key's release may have come in with the answer.
  if (replay_waiting_ || mirror_.NextEventType() != kNone) poller_.Remind(true);
  return answered;
}

void Link::Start() {
  Flagged at_work(at_work_);
  EngineCommand command = command_;
  if (restarts_.safe()) command.words.push_back("--safe");
  engine_ = EngineProcess::Start(command, watchdog_.fd());
  if (!engine_) {
    std::string cause = strerror(errno);
    watchdog_.Set(std::max(restarts_.NoteDeath(), kAtOnce));
    if (restarts_.worth_telling())
      log_.Error("cannot start the engine with " + command.words[0] + ": " + cause);
    return;
  }
  poller_.Add(engine_->channel().fd(), Poller::kSocket);
  poller_.Add(engine_->output_fd(), Poller::kOutput);
  watchdog_.EngineStarted();
  Post(record::SetLogPriority{log_.priority});
  if (replay_origin_)
    Post(record::ContinueReplay{*replay_origin_, static_cast<int64_t>(mirror_.latest_time())});
  restore_();
}

void Link::Stop() {
  // Closing is not enough, while a fork of the host has copies.
  poller_.Remove(engine_->channel().fd());
  poller_.Remove(engine_->output_fd());
  engine_.reset();
  greeted_ = false;
  condemned_.reset();
  unanswered_.clear();
  replay_waiting_.reset();
  mirror_.RemoveAll();
  files_.CloseAll();
}

void Link::Condemn(const std::string& reason) {
  if (!condemned_) condemned_ = reason;
}

void Link::Replace() {
  std::string reason = *condemned_;
  std::string ending = engine_->End();
  if (reason == kEnded && !ending.empty()) reason += " with " + ending;
  if (restarts_.worth_telling()) ReadOutput();
  Stop();

  Duration pause = 0s;
  if (reason == kAskedToRetry) {
    restarts_ = Restarts();
    log_.Error("a file was saved, so the engine tries the filters and configuration again");
  } else {
    bool was_safe = restarts_.safe();
    pause = restarts_.NoteDeath();
    if (restarts_.worth_telling())
      log_.Error("the engine " + reason + "; all input is released, and it restarts");
    if (restarts_.safe() && !was_safe) {
      log_.Error("the engine keeps dying, so it restarts without the user's filters and configuration");
    }
  }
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
    if (!engine_ || condemned_) break;
    received = engine_->channel().Receive();
    if (received == Channel::Received::kEnd) Condemn(kEnded);
    for (Message message; !condemned_;) {
      Decoded decoded = engine_->channel().Next(message);
      if (decoded == Decoded::kIncomplete) break;
      heard = true;
      if (decoded == Decoded::kMalformed || !Handle(message)) Condemn("sent a record that makes no sense");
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
  if (!watchdog_.TakeExpiry()) return;
  if (!engine_) return Start();
  switch (watchdog_.Judge(ActivityOf(engine_->pid()))) {
    case Watchdog::Verdict::kNewlySuspected:
      return Post(record::Ping{});
    case Watchdog::Verdict::kSuspected:
      return;
    case Watchdog::Verdict::kHung:
      return Condemn("hangs");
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
  if (hello.version != kVersion) Condemn("is of another version than this library: restart the program");
  greeted_ = true;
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
  if (!unanswered_.empty()) watchdog_.ExpectLife();
  return true;
}

bool Link::Handle(record::Retry&) {
  Condemn(kAskedToRetry);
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

bool Link::RepeatWishes(const std::shared_ptr<Subject>& subject) {
  if (!subject) return false;
  for (auto& [option, value] : subject->options.wishes()) {
    Post(record::Configure{subject->id, static_cast<int64_t>(option), value});
  }
  return true;
}

}  // namespace evseat
