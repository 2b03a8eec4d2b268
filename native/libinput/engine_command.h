// Builds the command line and the environment of the engine process.
#pragma once
#include "engine_files.h"
#include "spawn.h"

namespace evseat {

// Returns the host's environment without the NODE_* variables. If the host is setuid or has file
// capabilities, returns only a fixed PATH.
std::vector<std::string> EngineEnvironment();

// The command expects to inherit the files as kNodeDescriptor, kProgramDescriptor and kAddonDescriptor.
Command EngineCommand(const EngineFiles& files, std::vector<std::string> environment);

}  // namespace evseat
