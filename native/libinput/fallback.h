// Decides whether this process uses evseat or falls back to the system's libinput. The decision is made once,
// before the host gets its first object, because neither library can use the other's objects.
#pragma once
#include "context.h"

namespace evseat {

// The first call decides, by reading the kernel command line and trying to start the engine process of
// `context`. The host must not have the context yet. If the result is true, every exported function now
// forwards to the system's libinput.
bool FallsBackToLibinput(Context& context);

// The same, for a host that has not created a context yet.
bool FallsBackToLibinput();

}  // namespace evseat
