#include "context.h"

#include <linux/input.h>

#include <climits>
#include <cstring>

namespace evseat {
namespace {

constexpr size_t kMaxSeatNameLength = 256;
// In the order of their bits in enum libinput_led.
constexpr uint16_t kLeds[] = {LED_NUML, LED_CAPSL, LED_SCROLLL, LED_COMPOSE, LED_KANA};

// Paths are made absolute because the engine process has a different working directory.
std::string Absolute(const char* path) {
  char directory[PATH_MAX];
  return path[0] == '/' || !getcwd(directory, sizeof directory) ? path : std::string(directory) + "/" + path;
}

}  // namespace

Context::Context(const Hooks& hooks, void* host_data, udev* udev)
    : user_data(host_data),
      mirror(*this, ShareUdev(udev), !udev),
      is_path_context_(!udev),
      connection_(mirror, log, hooks, user_data, [this] { Restore(); }) {}

void Context::Dispatch() {
  std::lock_guard lock(mutex_);
  connection_.Dispatch();
}

int Context::AssignSeat(const char* seat) {
  std::lock_guard lock(mutex_);
  if (!seat) return -1;
  if (strlen(seat) > kMaxSeatNameLength) {
    log.ClientBug("the seat name is longer than 256 bytes");
    return -1;
  }
  if (is_path_context_) {
    log.ClientBug("a seat cannot be assigned to a path context");
    return -1;
  }
  if (seat_) return -1;
  seat_ = seat;
  if (plugins_ == Plugins::kNotYet) plugins_ = Plugins::kTooLate;
  return OpenSeat() ? 0 : -1;
}

Device* Context::AddPath(const char* path) {
  std::lock_guard lock(mutex_);
  if (!path || strlen(path) > PATH_MAX) {
    log.ClientBug("the device path is null or longer than 4096 bytes");
    return nullptr;
  }
  if (!is_path_context_) {
    log.ClientBug("a device cannot be added to a udev context");
    return nullptr;
  }
  if (connection_.reentered()) {
    log.ClientBug("a device cannot be added from inside a hook or the log handler");
    return nullptr;
  }
  if (plugins_ == Plugins::kNotYet) plugins_ = Plugins::kTooLate;
  auto added = std::make_shared<Path>(Path{Absolute(path), {}});
  if (!Open(*added)) return nullptr;
  paths_.push_front(added);
  return added->device.lock().get();
}

void Context::RemovePath(Device& device) {
  std::lock_guard lock(mutex_);
  if (!is_path_context_) return log.ClientBug("a device cannot be removed from a udev context");
  // The host may not hold a reference of its own, so keep the device alive until this call returns.
  std::shared_ptr<Object> alive = device.shared_from_this();
  connection_.FinishPendingRequests();
  auto path = PathOf(device);
  if (path != paths_.end()) paths_.erase(path);
  if (device.id != 0) connection_.SendAndWait(record::RemoveDevice{device.id});
}

void Context::Suspend() {
  std::lock_guard lock(mutex_);
  connection_.FinishPendingRequests();
  seat_open_ = false;
  for (auto& path : paths_) path->active = false;
  connection_.SendAndWait(record::RemoveAll{});
}

int Context::Resume() {
  std::lock_guard lock(mutex_);
  if (!is_path_context_) return !seat_ || seat_open_ || OpenSeat() ? 0 : -1;
  for (auto& path : Paths(paths_)) {
    if (path->active) continue;
    if (connection_.reentered()) {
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
  std::lock_guard lock(mutex_);
  std::shared_ptr<Object> alive = device.shared_from_this();
  connection_.FinishPendingRequests();
  if (!logical_name || device.id == 0 || connection_.reentered()) return -1;
  std::shared_ptr<Device> moved;
  connection_.SendAndWait(record::MoveDevice{device.id, logical_name},
                          [&](int64_t id) { moved = mirror.FindDevice(id); });
  auto path = PathOf(device);
  if (path == paths_.end()) return 0;
  if (!moved) return -1;
  (*path)->device = moved;
  paths_.splice(paths_.begin(), paths_, path);
  return 0;
}

void Context::Configure(Configurable& target, Option option, const Value& value) {
  std::lock_guard lock(mutex_);
  std::shared_ptr<Object> alive = target.shared_from_this();
  Options::Effect effect = target.options.RememberRequest(option, value);
  if (effect == Options::Effect::kNone) return;
  record::Configure request{target.id, static_cast<int64_t>(option), value};
  if (effect == Options::Effect::kSend && target.id != 0) return connection_.Post(std::move(request));
  bool replied = target.id != 0 && connection_.SendAndWait(std::move(request));
  if (!replied || target.id == 0) target.options.Store(option, value);
}

void Context::SetLeds(const Device& device, unsigned leds) {
  std::lock_guard lock(mutex_);
  int fd = connection_.files().DescriptorOf(device.info.node);
  if (fd < 0 || device.id == 0 || !device.Has(Capability::kKeyboard)) return;
  // Hosts call this on every modifier change, so it writes directly to the device node. The last element
  // stays zero, which is a SYN_REPORT.
  input_event frame[std::size(kLeds) + 1] = {};
  for (size_t bit = 0; bit < std::size(kLeds); bit++) {
    frame[bit].type = EV_LED;
    frame[bit].code = kLeds[bit];
    frame[bit].value = HasBit(leds, bit);
  }
  // The write fails if the keyboard has been unplugged. The engine process reports the removal.
  [[maybe_unused]] ssize_t written = write(fd, frame, sizeof frame);
}

void Context::SetLogPriority(int priority) {
  std::lock_guard lock(mutex_);
  if (log.priority.exchange(priority) != priority) connection_.SendAndWait(record::SetLogPriority{priority});
}

void Context::AppendPluginPath(const char* path) {
  std::lock_guard lock(mutex_);
  if (!path || strlen(path) > PATH_MAX)
    return log.ClientBug("the plugin path is null or longer than 4096 bytes");
  if (MayChangePlugins() && path[0] != 0) plugin_request_.paths.push_back(Absolute(path));
}

void Context::AppendDefaultPluginPaths() {
  std::lock_guard lock(mutex_);
  if (MayChangePlugins()) plugin_request_.paths.push_back("");
}

void Context::LoadPlugins() {
  std::lock_guard lock(mutex_);
  if (!MayChangePlugins()) return;
  plugins_ = Plugins::kLoaded;
  connection_.Post(plugin_request_);
}

bool Context::MayChangePlugins() {
  if (plugins_ == Plugins::kLoaded) log.ClientBug("plugins have been loaded already");
  if (plugins_ == Plugins::kTooLate)
    log.ClientBug("plugins must be loaded before the seat or the first device");
  return plugins_ == Plugins::kNotYet;
}

std::optional<int64_t> Context::SendWithRetry(const record::Request& request) {
  std::optional<int64_t> result;
  for (int attempt = 0; attempt < kMaxStartsPerCall && connection_.EnsureRunning(); attempt++) {
    if (connection_.SendAndWait(request, [&](int64_t reply) { result = reply; })) return result;
  }
  return std::nullopt;
}

bool Context::OpenSeat() {
  // From now on, each new engine process is given the seat when it starts.
  seat_open_ = true;
  Restore();
  return connection_.EnsureRunning();
}

bool Context::Open(Path& path) {
  std::shared_ptr<Device> device = mirror.FindDevice(SendWithRetry(record::AddPath{path.path}).value_or(0));
  if (!device) return false;
  path.device = device;
  path.active = true;
  return true;
}

void Context::Restore() {
  if (plugins_ == Plugins::kLoaded) connection_.Post(plugin_request_);
  if (seat_open_) connection_.Post(record::OpenSeat{*seat_});
  for (auto& path : paths_) {
    if (path->active) Reopen(path);
  }
}

void Context::Reopen(const std::shared_ptr<Path>& path) {
  connection_.Post(record::AddPath{path->path},
                   [this, path](int64_t id) { path->device = mirror.FindDevice(id); });
}

Context::Paths::iterator Context::PathOf(const Device& device) {
  auto has_device = [&](const auto& path) { return path->device.lock().get() == &device; };
  return std::find_if(paths_.begin(), paths_.end(), has_device);
}

}  // namespace evseat
