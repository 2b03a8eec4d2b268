// Whether evseat or the system's libinput serves this process. That is decided once, before the host gets its
// first object, since the objects of one mean nothing to the other.
#pragma once
#include "context.h"

namespace evseat {

// The first call decides, by starting the engine of `context`, which the host must not have yet. If the
// result is true, every exported function now leads to the system's libinput.
bool FallsBackToLibinput(Context& context);

// The same, for a host that has not asked for a context yet.
bool FallsBackToLibinput();

}  // namespace evseat
