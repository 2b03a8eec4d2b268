// The files that make up the engine. Once an engine has started from them, they stay open for the life of the
// process, so that another can be started after Node or evseat has been upgraded or removed.
#pragma once
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "system.h"

namespace evseat {

struct EngineFile {
  // Where it was found.
  std::string path;
  // Invalid if it could not be opened, and then `error` is the errno.
  Descriptor descriptor;
  int error = 0;

  // Whether `path` still leads to this very file.
  bool IsInPlace() const;
};

struct EngineFiles {
  std::shared_ptr<const EngineFile> node, program, addon;
};

// There is one for the process. Any thread may use it.
//
// "evseat run" names the files in the environment. Without that, and always in a host that is setuid or has
// file capabilities, they are looked for beside the library.
class Installation {
 public:
  static Installation& Get();

  // The sets of files to try, in order. They differ only in Node: the one that has worked before comes first,
  // and then those that are installed now. A distribution's Node does not survive an upgrade of its
  // libraries.
  std::vector<EngineFiles> Candidates() const;

  // An engine has started from these.
  void NoteWorking(const EngineFiles& files);

 private:
  Installation();

  const std::string folder_;
  // Empty if the environment names none.
  const std::string chosen_node_, chosen_program_, chosen_addon_;
  mutable std::mutex mutex_;
  EngineFiles working_;
};

}  // namespace evseat
