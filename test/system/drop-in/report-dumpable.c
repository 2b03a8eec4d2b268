// Stands in for Node, and says whether it is dumpable before it has done anything itself.
#include <stdio.h>
#include <sys/prctl.h>

int main(void) {
  puts(prctl(PR_GET_DUMPABLE) == 1 ? "dumpable" : "not dumpable");
}
