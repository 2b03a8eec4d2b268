// The functions that the library exports. Each calls its entry in one table, which leads either to the
// function of the same name in the namespace api, or to the system's libinput.
#pragma once
#include "context.h"

struct Acceleration;

// The three that make an object from nothing. They are called again once the table has changed.
extern "C" {
evseat::Context* libinput_udev_create_context(const evseat::Hooks*, void*, udev*);
evseat::Context* libinput_path_create_context(const evseat::Hooks*, void*);
Acceleration* libinput_config_accel_create(evseat::Profile);
}

namespace evseat {

// From now on, the table leads to this handle from dlopen.
void ForwardExportsTo(void* library);

}  // namespace evseat
