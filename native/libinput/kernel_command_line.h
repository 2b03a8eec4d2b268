// Reads the rescue switch, evseat=off, from the kernel command line. src/drop-in/kernel-command-line.ts does
// the same for the commands.
#pragma once

namespace evseat {

bool IsOffOnKernelCommandLine();

}  // namespace evseat
