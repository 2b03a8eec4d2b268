// Creates sealed memfds, which are files in memory that have no path.
#pragma once
#include <sys/types.h>

#include "system.h"

namespace evseat {

// Makes a copy that nobody can modify. `mode` is its permissions. The result is invalid if the file cannot be
// read, or if the system forbids such a copy.
Descriptor CopyToMemory(const Descriptor& file, mode_t mode);

// Creates a file of zeros whose size cannot change, so that another process cannot make a mapping of it
// raise SIGBUS. The result is invalid on failure.
Descriptor CreateSharedMemory(size_t size);

}  // namespace evseat
