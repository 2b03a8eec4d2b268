// libinput's functions for contexts, seats and device groups.
#include "api.h"
#include "exports.h"
#include "fallback.h"

using namespace evseat;

namespace {

Context* Create(const Hooks* hooks, void* user_data, udev* udev) {
  if (!hooks || !hooks->open_restricted || !hooks->close_restricted) return nullptr;
  auto context = std::make_unique<Context>(*hooks, user_data, udev);
  if (!context->valid()) return nullptr;
  if (!FallsBackToLibinput(*context)) return context.release();
  context.reset();
  return udev ? ::libinput_udev_create_context(hooks, user_data, udev)
              : ::libinput_path_create_context(hooks, user_data);
}

}  // namespace

namespace api {

Context* libinput_udev_create_context(const Hooks* hooks, void* user_data, udev* udev) {
  return udev ? Create(hooks, user_data, udev) : nullptr;
}
Context* libinput_path_create_context(const Hooks* hooks, void* user_data) {
  return Create(hooks, user_data, nullptr);
}

Context* libinput_ref(Context* context) {
  context->references++;
  return context;
}

Context* libinput_unref(Context* context) {
  if (!context) return nullptr;
  if (context->references.fetch_sub(1) > 1) return context;
  delete context;
  return nullptr;
}

void libinput_set_user_data(Context* context, void* data) { context->user_data = data; }
void* libinput_get_user_data(Context* context) { return context->user_data; }

int libinput_udev_assign_seat(Context* context, const char* seat) { return context->AssignSeat(seat); }
Device* libinput_path_add_device(Context* context, const char* path) { return context->AddPath(path); }
void libinput_path_remove_device(Device* device) { device->context.RemovePath(*device); }
void libinput_suspend(Context* context) { context->Suspend(); }
int libinput_resume(Context* context) { return context->Resume(); }

int libinput_get_fd(Context* context) { return context->fd(); }

// Never returns an error, because wlroots would then stop reading input permanently.
int libinput_dispatch(Context* context) {
  context->Dispatch();
  return 0;
}

Event* libinput_get_event(Context* context) { return context->mirror.TakeEvent().release(); }
EventType libinput_next_event_type(Context* context) { return context->mirror.NextEventType(); }

void libinput_log_set_priority(Context* context, int priority) { context->SetLogPriority(priority); }
int libinput_log_get_priority(const Context* context) { return context->log.priority; }
void libinput_log_set_handler(Context* context, Log::Handler handler) { context->log.handler = handler; }

void libinput_plugin_system_append_path(Context* context, const char* path) {
  context->AppendPluginPath(path);
}
void libinput_plugin_system_append_default_paths(Context* context) { context->AppendDefaultPluginPaths(); }

// Returns 0 even if a plugin fails, as libinput does.
int libinput_plugin_system_load_plugins(Context* context, int) {
  context->LoadPlugins();
  return 0;
}

Seat* libinput_seat_ref(Seat* seat) { return Ref(seat); }
Seat* libinput_seat_unref(Seat* seat) { return Unref(seat); }
void libinput_seat_set_user_data(Seat* seat, void* data) { seat->user_data = data; }
void* libinput_seat_get_user_data(Seat* seat) { return seat->user_data; }
Context* libinput_seat_get_context(Seat* seat) { return &seat->context; }
const char* libinput_seat_get_physical_name(Seat* seat) { return seat->physical_name.c_str(); }
const char* libinput_seat_get_logical_name(Seat* seat) { return seat->logical_name.c_str(); }

Group* libinput_device_group_ref(Group* group) { return Ref(group); }
Group* libinput_device_group_unref(Group* group) { return Unref(group); }
void libinput_device_group_set_user_data(Group* group, void* data) { group->user_data = data; }
void* libinput_device_group_get_user_data(Group* group) { return group->user_data; }

}  // namespace api
