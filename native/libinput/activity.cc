#include "activity.h"

#include <dirent.h>

#include <cstdio>
#include <cstring>
#include <string>

namespace evseat {
namespace {

void AddThread(Activity& activity, const std::string& stat_file) {
  Descriptor file = OpenForReading(stat_file);
  char text[512] = {};
  if (!file.valid() || read(file.fd(), text, sizeof text - 1) <= 0) return;
  // The fields follow the thread's name, which is in parentheses: see proc(5).
  const char* fields = strrchr(text, ')');
  const char* format = ") %c %*s %*s %*s %*s %*s %*s %*s %*s %*s %*s %ld %ld";
  char state;
  long user_ticks, system_ticks;
  if (!fields || sscanf(fields, format, &state, &user_ticks, &system_ticks) != 3) return;
  if (state == 'T') activity.stopped = true;
  if (state == 'R' || state == 'D') activity.runnable = true;
  activity.cpu_time += Duration(1s) * (user_ticks + system_ticks) / sysconf(_SC_CLK_TCK);
}

}  // namespace

Activity ActivityOf(pid_t pid) {
  Activity activity;
  std::string folder = "/proc/" + std::to_string(pid) + "/task/";
  DIR* threads = opendir(folder.c_str());
  if (!threads) return activity;
  while (dirent* thread = readdir(threads)) {
    if (thread->d_name[0] != '.') AddThread(activity, folder + thread->d_name + "/stat");
  }
  closedir(threads);
  return activity;
}

}  // namespace evseat
