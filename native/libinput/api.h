// What the api_*.cc files share. They define libinput's functions on our own types, which are opaque to the
// host; C's enums are plain integers here. symbols.map lists the functions, with their versions, and
// exports.cc exports them.
#pragma once
#include "context.h"

namespace evseat {

template <typename Kind>
Kind* Ref(Kind* object) {
  object->context.mirror.Ref(*object);
  return object;
}

template <typename Kind>
Kind* Unref(Kind* object) {
  return object->context.mirror.Unref(*object) ? object : nullptr;
}

// A run of event types.
struct Types {
  constexpr Types(EventType only) : first(only), last(only) {}
  constexpr Types(EventType first, EventType last) : first(first), last(last) {}

  bool Include(EventType type) const { return type >= first && type <= last; }

  EventType first, last;
};

constexpr Types kPointerEvents{kPointerMotion, kPointerScrollContinuous};
constexpr Types kTouchEvents{kTouchDown, kTouchFrame};
constexpr Types kGestureEvents{kGestureSwipeBegin, kGestureHoldEnd};
constexpr Types kToolEvents{kTabletToolAxis, kTabletToolButton};
constexpr Types kPadEvents{kTabletPadButton, kTabletPadDial};

// In the functions below, `caller` is the libinput function that the host has called.

// Passes `suits` on, and tells the host off if it is false.
inline bool Expect(const Event* event, bool suits, const char* caller = __builtin_FUNCTION()) {
  if (suits) return true;
  event->device->context.log.CallerError(std::string(caller) + "() does not take an event of type " +
                                         std::to_string(event->type));
  return false;
}

inline Event* Cast(Event* event, Types types, const char* caller = __builtin_FUNCTION()) {
  return Expect(event, types.Include(event->type), caller) ? event : nullptr;
}

inline uint64_t Microseconds(Event* event, Types types, const char* caller = __builtin_FUNCTION()) {
  return Cast(event, types, caller) ? event->time : 0;
}

inline uint32_t Milliseconds(Event* event, Types types, const char* caller = __builtin_FUNCTION()) {
  return Microseconds(event, types, caller) / 1000;
}

// The event's body if it suits the caller, and else one that is all zeros.
template <typename Body>
const Body& BodyIf(const Event* event, bool suits, const char* caller = __builtin_FUNCTION()) {
  static constexpr Body kZeros{};
  return Expect(event, suits, caller) ? std::get<Body>(event->body) : kZeros;
}

template <typename Body>
const Body& Read(const Event* event, Types types, const char* caller = __builtin_FUNCTION()) {
  return BodyIf<Body>(event, types.Include(event->type), caller);
}

}  // namespace evseat
