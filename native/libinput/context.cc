#include "context.h"

#include <linux/input.h>

#include <climits>
#include <cstring>

namespace evseat {
namespace {

constexpr size_t kLongestSeatName = 256;
// In the order of their bits in enum libinput_led.
constexpr uint16_t kLeds[] = {LED_NUML, LED_CAPSL, LED_SCROLLL, LED_COMPOSE, LED_KANA};

// The engine has another working directory.
std::string Absolute(const char* path) {
  char directory[PATH_MAX];
  return path[0] == '/' || !getcwd(directory, sizeof directory) ? path : std::string(directory) + "/" + path;
}

}  // namespace

Context::Context(const Hooks& hooks, void* hosts_data, udev* udev)
    : user_data(hosts_data),
      mirror(*this, ShareUdev(udev), !udev),
      is_path_context_(!udev),
      link_(mirror, log, hooks, user_data, [this] { Restore(); }) {}

void Context::Dispatch() {
  std::lock_guard turn(turn_);
  link_.Dispatch();
}

int Context::AssignSeat(const char* seat) {
  std::lock_guard turn(turn_);
  if (!seat) return -1;
  if (strlen(seat) > kLongestSeatName) {
    log.CallerError("a seat's name has at most 256 bytes");
    return -1;
  }
  if (is_path_context_) {
    log.CallerError("a path context has no seat to assign");
    return -1;
  }
  if (seat_) return -1;
  seat_ = seat;
  return OpenSeat() ? 0 : -1;
}

Device* Context::AddPath(const char* path) {
  std::lock_guard turn(turn_);
  if (!path || strlen(path) > PATH_MAX) {
    log.CallerError("a device needs a path of at most 4096 bytes");
    return nullptr;
  }
  if (!is_path_context_) {
    log.CallerError("a udev context finds its devices itself");
    return nullptr;
  }
  if (link_.reentered()) {
    log.CallerError("a device cannot be added from inside a hook or the log handler");
    return nullptr;
  }
  auto added = std::make_shared<Path>(Path{Absolute(path), {}});
  if (!Open(*added)) return nullptr;
  paths_.push_front(added);
  return added->device.lock().get();
}

void Context::RemovePath(Device& device) {
  std::lock_guard turn(turn_);
  if (!is_path_context_) return log.CallerError("a udev context removes its devices itself");
  // The host's pointer may be borrowed.
  std::shared_ptr<Object> alive = device.shared_from_this();
  link_.Settle();
  auto path = PathOf(device);
  if (path != paths_.end()) paths_.erase(path);
  if (device.id != 0) link_.Ask(record::RemoveDevice{device.id});
}

void Context::Suspend() {
  std::lock_guard turn(turn_);
  link_.Settle();
  seat_open_ = false;
  for (auto& path : paths_) path->active = false;
  link_.Ask(record::RemoveAll{});
}

int Context::Resume() {
  std::lock_guard turn(turn_);
  if (!is_path_context_) return !seat_ || seat_open_ || OpenSeat() ? 0 : -1;
  for (auto& path : Paths(paths_)) {
    if (path->active) continue;
    if (link_.reentered()) {
      path->active = true;
      Reopen(path);
    } else if (!Open(*path)) {
      Suspend();
      return -1;
    }
  }
  return 0;
}

int Context::MoveToSeat(Device& device, const char* logical_name) {
  std::lock_guard turn(turn_);
  std::shared_ptr<Object> alive = device.shared_from_this();
  link_.Settle();
  if (!logical_name || device.id == 0 || link_.reentered()) return -1;
  std::shared_ptr<Device> moved;
  link_.Ask(record::MoveDevice{device.id, logical_name}, [&](int64_t id) { moved = mirror.FindDevice(id); });
  auto path = PathOf(device);
  if (path == paths_.end()) return 0;
  if (!moved) return -1;
  (*path)->device = moved;
  paths_.splice(paths_.begin(), paths_, path);
  return 0;
}

void Context::Configure(Subject& subject, Option option, const Value& value) {
  std::lock_guard turn(turn_);
  std::shared_ptr<Object> alive = subject.shared_from_this();
  Options::Effect effect = subject.options.NoteRequest(option, value);
  if (effect == Options::Effect::kNone) return;
  record::Configure request{subject.id, static_cast<int64_t>(option), value};
  if (effect == Options::Effect::kLater && subject.id != 0) return link_.Post(std::move(request));
  bool answered = subject.id != 0 && link_.Ask(std::move(request));
  if (!answered || subject.id == 0) subject.options.Store(option, value);
}

void Context::SetLeds(const Device& device, unsigned leds) {
  std::lock_guard turn(turn_);
  int fd = link_.files().DescriptorOf(device.facts.node);
  if (fd < 0 || device.id == 0 || !device.Has(Capability::kKeyboard)) return;
  // Hosts do this at every change of a modifier, so it goes straight to the node. The zeros at the end are a
  // SYN_REPORT.
  input_event frame[std::size(kLeds) + 1] = {};
  for (size_t bit = 0; bit < std::size(kLeds); bit++) {
    frame[bit].type = EV_LED;
    frame[bit].code = kLeds[bit];
    frame[bit].value = HasBit(leds, bit);
  }
  // An unplugged keyboard fails here, and the engine reports it.
  [[maybe_unused]] ssize_t written = write(fd, frame, sizeof frame);
}

void Context::SetLogPriority(int priority) {
  std::lock_guard turn(turn_);
  if (log.priority.exchange(priority) != priority) link_.Ask(record::SetLogPriority{priority});
}

std::optional<int64_t> Context::AskWithRetry(const record::Request& request) {
  std::optional<int64_t> result;
  for (int attempt = 0; attempt < kMostStartsInOneCall && link_.Prepare(); attempt++) {
    if (link_.Ask(request, [&](int64_t answer) { result = answer; })) return result;
  }
  return std::nullopt;
}

bool Context::OpenSeat() {
  // From here on, every new engine is given the seat as it starts.
  seat_open_ = true;
  Restore();
  return link_.Prepare();
}

bool Context::Open(Path& path) {
  std::shared_ptr<Device> device = mirror.FindDevice(AskWithRetry(record::AddPath{path.path}).value_or(0));
  if (!device) return false;
  path.device = device;
  path.active = true;
  return true;
}

void Context::Restore() {
  if (seat_open_) link_.Post(record::OpenSeat{*seat_});
  for (auto& path : paths_) {
    if (path->active) Reopen(path);
  }
}

void Context::Reopen(const std::shared_ptr<Path>& path) {
  link_.Post(record::AddPath{path->path}, [this, path](int64_t id) { path->device = mirror.FindDevice(id); });
}

Context::Paths::iterator Context::PathOf(const Device& device) {
  auto is_its = [&](const auto& path) { return path->device.lock().get() == &device; };
  return std::find_if(paths_.begin(), paths_.end(), is_its);
}

}  // namespace evseat
