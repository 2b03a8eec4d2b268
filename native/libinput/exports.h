// The functions that the library exports. Each calls its entry in a dispatch table, which points either to
// the function of the same name in the namespace `api`, or to the system's libinput.
#pragma once
#include "context.h"

struct Acceleration;

// These three create an object without taking an existing one, so one of them creates the host's first
// object. If that call falls back to the system's libinput, it calls the exported function again to reach it.
extern "C" {
evseat::Context* libinput_udev_create_context(const evseat::Hooks*, void*, udev*);
evseat::Context* libinput_path_create_context(const evseat::Hooks*, void*);
Acceleration* libinput_config_accel_create(evseat::Profile);
}

namespace evseat {

// Points the dispatch table at the functions of `library`, a handle from dlopen.
void ForwardExportsTo(void* library);

}  // namespace evseat
