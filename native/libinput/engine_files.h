// Finds and opens the files of the engine process: Node, the JavaScript program and the addon. Once an engine
// process has started from them, they stay open until the host exits, so that it can be restarted after Node
// or evseat has been upgraded or removed.
#pragma once
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "system.h"

namespace evseat {

struct EngineFile {
  // The path at which the file was found.
  std::string path;
  // Invalid if the file could not be opened. In that case `error` is the errno.
  Descriptor descriptor;
  int error = 0;

  // Whether `path` still refers to the file that was opened.
  bool IsInPlace() const;
};

struct EngineFiles {
  std::shared_ptr<const EngineFile> node, program, addon;
};

// A thread-safe singleton that locates the files.
//
// "evseat run" passes their paths in environment variables. Without those, the files are looked up relative
// to the library. A host that is setuid or has file capabilities always ignores the variables.
class Installation {
 public:
  static Installation& Get();

  // Returns the sets of files to try, in order. They differ only in Node: first the one that has worked
  // before, then those that are installed now. The others are needed because a distribution's Node binary
  // stops working when its shared libraries are upgraded.
  std::vector<EngineFiles> Candidates() const;

  // Call when an engine process has started successfully from these files.
  void RememberWorking(const EngineFiles& files);

 private:
  Installation();

  const std::string folder_;
  // The paths from the environment. Each is empty if its variable is not set.
  const std::string chosen_node_, chosen_program_, chosen_addon_;
  mutable std::mutex mutex_;
  EngineFiles working_;
};

}  // namespace evseat
