// Runs in place of Node, and prints whether it is dumpable right after exec.
#include <stdio.h>
#include <sys/prctl.h>

int main(void) {
  puts(prctl(PR_GET_DUMPABLE) == 1 ? "dumpable" : "not dumpable");
}
