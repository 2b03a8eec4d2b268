// The only way to make libudev create a device that is not in sysfs is udev_device_new_from_environment,
// which reads `environ`. Changing the host's environment is not safe, because another thread may call setenv.
//
// So the environment is not changed. libudev reaches `environ` through a pointer in its global offset table,
// and that pointer is redirected to our own list during the call. Other libraries and getenv see no change.
#pragma once
#include <functional>

namespace evseat {

// Runs `call` while the library that contains `function` sees `variables` as its environment. If the
// library's pointer cannot be redirected, `call` is not run.
void WithPrivateEnvironment(const void* function, char** variables, const std::function<void()>& call);

}  // namespace evseat
