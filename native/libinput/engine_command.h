// The arguments and the environment that Node is started with.
#pragma once
#include "engine_files.h"
#include "spawn.h"

namespace evseat {

// The host's variables, without those that Node would obey. In a host that is setuid or has file
// capabilities, only a fixed PATH.
std::vector<std::string> EngineEnvironment();

// It expects the files at kNodeDescriptor, kProgramDescriptor and kAddonDescriptor.
Command EngineCommand(const EngineFiles& files, std::vector<std::string> environment);

}  // namespace evseat
