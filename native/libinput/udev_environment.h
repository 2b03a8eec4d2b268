// libudev can make a device that sysfs lacks in only one way: udev_device_new_from_environment, which reads
// `environ`. Changing the host's environment is not safe while another thread may call setenv.
//
// So the environment is left alone. libudev reaches the variable `environ` through a pointer in its global
// offset table, and that pointer is aimed at a list of ours for the length of the call. No other library
// sees a change, nor does getenv.
#pragma once
#include <functional>

namespace evseat {

// Runs `call` while the library that contains `function` takes `variables` for the environment. If the
// library does not allow that, `call` is not run.
void WithPrivateEnvironment(const void* function, char** variables, const std::function<void()>& call);

}  // namespace evseat
