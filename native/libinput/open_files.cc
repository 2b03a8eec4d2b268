#include "open_files.h"

#include <fcntl.h>

#include <algorithm>
#include <cerrno>

namespace evseat {
namespace {

bool StartsWith(const std::string& text, const char* prefix) { return text.rfind(prefix, 0) == 0; }

// The host may have privileges that the engine process lacks. They are meant for device nodes and their LEDs,
// so only paths under /dev and /sys are opened.
bool MayOpen(const std::string& path) {
  bool plain = path.find("/../") == std::string::npos && path.find('\0') == std::string::npos;
  return plain && (StartsWith(path, "/dev/") || StartsWith(path, "/sys/"));
}

}  // namespace

int OpenFiles::Open(const std::string& path, int flags) {
  if (!MayOpen(path)) return -EPERM;
  int fd = hooks_.open_restricted(path.c_str(), (flags & O_ACCMODE) | O_NONBLOCK | O_CLOEXEC, user_data_);
  if (fd >= 0) files_.push_back({path, fd});
  return fd;
}

void OpenFiles::Close(int64_t fd) {
  auto file = std::find_if(files_.begin(), files_.end(), [fd](const File& open) { return open.fd == fd; });
  if (file == files_.end()) return;
  Watch(false);
  files_.erase(file);
  hooks_.close_restricted(fd, user_data_);
}

void OpenFiles::CloseAll() {
  while (!files_.empty()) Close(files_.front().fd);
}

int OpenFiles::DescriptorOf(const std::string& path) const {
  for (const File& file : files_) {
    if (file.path == path) return file.fd;
  }
  return -1;
}

bool OpenFiles::AnyReadable() {
  // Unlike an epoll set, this adds nothing to the kernel's work for each frame.
  polled_.clear();
  for (const File& file : files_) polled_.push_back({file.fd, POLLIN, 0});
  if (polled_.empty() || poll(polled_.data(), polled_.size(), 0) == 0) return false;
  // A descriptor that the host has closed is invalid for good, and says nothing about the device.
  return std::any_of(polled_.begin(), polled_.end(), [](pollfd file) { return file.revents & ~POLLNVAL; });
}

void OpenFiles::Watch(bool on) {
  if (on == watching_) return;
  watching_ = on;
  for (const File& file : files_) {
    if (on) {
      poller_.Add(file.fd, Poller::kDevice);
    } else {
      poller_.Remove(file.fd);
    }
  }
}

}  // namespace evseat
