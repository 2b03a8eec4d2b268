// Watches the Active property of a logind session, using libseat's own D-Bus connection. Before version 0.9,
// libseat reports a VT switch only to clients that have a graphics card open.
#pragma once
#include <cstdlib>
#include <cstring>
#include <vector>

#include "library.h"

class LogindActivity {
 public:
  // Appends each new value of Active to `changes` during libseat_dispatch. Does nothing if the default system
  // bus is not the connection that libseat uses.
  LogindActivity(Napi::Env env, int libseat_fd, std::vector<bool>& changes) : lib_(env), changes_(changes) {
    if (lib_.sd_bus_default_system(&bus_) < 0 || lib_.sd_bus_get_fd(bus_) != libseat_fd) return;
    const char* id = getenv("XDG_SESSION_ID");
    const char* path;
    void* reply = nullptr;
    if (lib_.sd_bus_call_method(bus_, kLogind, kRoot, "org.freedesktop.login1.Manager", "GetSession", nullptr,
                                &reply, "s", id ? id : "auto") >= 0 &&
        lib_.sd_bus_message_read_basic(reply, 'o', &path) > 0) {
      Follow(path);
    }
    lib_.sd_bus_message_unref(reply);
  }

  ~LogindActivity() {
    lib_.sd_bus_slot_unref(match_);
    lib_.sd_bus_unref(bus_);
  }

 private:
  static constexpr const char* kLogind = "org.freedesktop.login1";
  static constexpr const char* kRoot = "/org/freedesktop/login1";

  using Handler = int (*)(void* message, void* self, void* error);
  using Text = const char*;

  // The functions are looked up through libseat, so that they come from the library that libseat is linked
  // with: libsystemd or libelogind.
  struct SdBus : Library {
    explicit SdBus(Napi::Env env) : Library(env, "libseat.so.1") {}
    LIBRARY_FUNCTION(int, sd_bus_default_system, void**);
    LIBRARY_FUNCTION(void*, sd_bus_unref, void*);
    LIBRARY_FUNCTION(int, sd_bus_get_fd, void*);
    LIBRARY_FUNCTION(int, sd_bus_call_method, void*, Text, Text, Text, Text, void*, void**, Text, ...);
    LIBRARY_FUNCTION(int, sd_bus_get_property_trivial, void*, Text, Text, Text, Text, void*, char, void*);
    LIBRARY_FUNCTION(int, sd_bus_match_signal, void*, void**, Text, Text, Text, Text, Handler, void*);
    LIBRARY_FUNCTION(void*, sd_bus_slot_unref, void*);
    LIBRARY_FUNCTION(void*, sd_bus_message_unref, void*);
    LIBRARY_FUNCTION(int, sd_bus_message_read, void*, Text, ...);
    LIBRARY_FUNCTION(int, sd_bus_message_read_basic, void*, char, void*);
    LIBRARY_FUNCTION(int, sd_bus_message_skip, void*, Text);
    LIBRARY_FUNCTION(int, sd_bus_message_enter_container, void*, char, Text);
    LIBRARY_FUNCTION(int, sd_bus_message_exit_container, void*);
  };

  void Follow(const char* session) {
    Handler handler = [](void* message, void* self, void*) {
      static_cast<LogindActivity*>(self)->ReadChanges(message);
      return 0;
    };
    lib_.sd_bus_match_signal(bus_, &match_, kLogind, session, "org.freedesktop.DBus.Properties",
                             "PropertiesChanged", handler, this);
    // The property may have changed since libseat read it.
    int active;
    if (lib_.sd_bus_get_property_trivial(bus_, kLogind, session, "org.freedesktop.login1.Session", "Active",
                                         nullptr, 'b', &active) >= 0) {
      changes_.push_back(active);
    }
  }

  // Parses a PropertiesChanged signal: an interface name, then a dictionary of the changed properties.
  void ReadChanges(void* message) {
    lib_.sd_bus_message_skip(message, "s");
    lib_.sd_bus_message_enter_container(message, 'a', "{sv}");
    while (lib_.sd_bus_message_enter_container(message, 'e', "sv") > 0) {
      const char* name;
      int active;
      if (lib_.sd_bus_message_read_basic(message, 's', &name) <= 0) return;
      if (strcmp(name, "Active") == 0) {
        if (lib_.sd_bus_message_read(message, "v", "b", &active) > 0) Report(active);
        return;
      }
      lib_.sd_bus_message_skip(message, "v");
      lib_.sd_bus_message_exit_container(message);
    }
  }

  void Report(bool active) {
    // logind resumes the graphics card only after sending this signal. Once it has answered a ping, it has
    // done so.
    if (active)
      lib_.sd_bus_call_method(bus_, kLogind, kRoot, "org.freedesktop.DBus.Peer", "Ping", nullptr, nullptr,
                              "");
    changes_.push_back(active);
  }

  SdBus lib_;
  std::vector<bool>& changes_;
  void* bus_ = nullptr;
  void* match_ = nullptr;
};
