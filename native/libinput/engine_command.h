// What to run as the engine, and in which environment.
#pragma once
#include <string>
#include <vector>

namespace evseat {

struct EngineCommand {
  std::vector<std::string> words;
  std::vector<std::string> environment;
};

// "evseat run" names Node and the engine in the environment. Without that, and always in a host that is
// setuid or has file capabilities, they are looked for beside the library.
EngineCommand FindEngine();

}  // namespace evseat
