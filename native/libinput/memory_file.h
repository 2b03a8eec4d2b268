// Copies a file into a sealed memfd, which has no path and which nobody can modify.
#pragma once
#include <sys/types.h>

#include "system.h"

namespace evseat {

// `mode` is the copy's permissions. The result is invalid if the file cannot be read, or if the system
// forbids such a copy.
Descriptor CopyToMemory(const Descriptor& file, mode_t mode);

}  // namespace evseat
