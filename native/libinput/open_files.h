// The files that the host has opened for the engine process with open_restricted.
#pragma once
#include <poll.h>

#include <atomic>
#include <string>
#include <vector>

#include "poller.h"

namespace evseat {

// struct libinput_interface. These two callbacks are called the host's hooks.
struct Hooks {
  int (*open_restricted)(const char* path, int flags, void* user_data);
  void (*close_restricted)(int fd, void* user_data);
};

class OpenFiles {
 public:
  OpenFiles(const Hooks& hooks, const std::atomic<void*>& user_data, Poller& poller)
      : hooks_(hooks), user_data_(user_data), poller_(poller) {}

  // Returns the host's descriptor, or -errno.
  int Open(const std::string& path, int flags);
  // Ignores a descriptor that Open did not return.
  void Close(int64_t fd);
  void CloseAll();

  // Returns -1 if the file is not open.
  int DescriptorOf(const std::string& path) const;

  // Whether a device has input that nobody has read yet, or has been unplugged or revoked.
  bool AnyReadable();

  // While this is on, input on a device also makes the poller readable, which wakes the host.
  void Watch(bool on);
  bool watching() const { return watching_; }

 private:
  struct File {
    std::string path;
    int fd;
  };

  const Hooks& hooks_;
  const std::atomic<void*>& user_data_;
  Poller& poller_;
  std::vector<File> files_;
  // Only for AnyReadable, so that it does not allocate.
  std::vector<pollfd> polled_;
  bool watching_ = false;
};

}  // namespace evseat
