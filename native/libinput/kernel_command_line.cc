#include "kernel_command_line.h"

#include <string>
#include <vector>

#include "system.h"

namespace evseat {
namespace {

// As in the kernel, double quotes protect white space, and there is no escape character. The quotes are
// dropped.
std::vector<std::string> ParametersIn(const std::string& line) {
  std::vector<std::string> parameters(1);
  bool quoted = false;
  for (char character : line.substr(0, line.rfind('\n'))) {
    bool is_space = character == ' ' || (character >= '\t' && character <= '\r');
    if (character == '"') {
      quoted = !quoted;
    } else if (is_space && !quoted) {
      parameters.emplace_back();
    } else {
      parameters.back() += character;
    }
  }
  return parameters;
}

}  // namespace

// The parameters after "--" count too. The kernel leaves them to init, but a boot menu's editor invites
// adding the switch at the very end.
bool IsOffOnKernelCommandLine() {
  bool off = false;
  for (const std::string& parameter : ParametersIn(ReadWholeFile("/proc/cmdline"))) {
    if (parameter.rfind("evseat=", 0) == 0) off = parameter == "evseat=off";
  }
  return off;
}

}  // namespace evseat
