// Helpers for the api_*.cc files. Those files define libinput's functions in terms of our own types, which
// are opaque to the host, and use plain integers for most of libinput's enums. symbols.map lists the
// functions with their symbol versions, and exports.cc exports them.
#pragma once
#include "context.h"

namespace evseat {

template <typename ObjectType>
ObjectType* Ref(ObjectType* object) {
  object->context.mirror.Ref(*object);
  return object;
}

template <typename ObjectType>
ObjectType* Unref(ObjectType* object) {
  return object->context.mirror.Unref(*object) ? object : nullptr;
}

// An inclusive range of event types.
struct TypeRange {
  constexpr TypeRange(EventType only) : first(only), last(only) {}
  constexpr TypeRange(EventType first, EventType last) : first(first), last(last) {}

  bool Includes(EventType type) const { return type >= first && type <= last; }

  EventType first, last;
};

constexpr TypeRange kPointerEvents{kPointerMotion, kPointerScrollContinuous};
constexpr TypeRange kTouchEvents{kTouchDown, kTouchFrame};
constexpr TypeRange kGestureEvents{kGestureSwipeBegin, kGestureHoldEnd};
constexpr TypeRange kToolEvents{kTabletToolAxis, kTabletToolButton};
constexpr TypeRange kPadEvents{kTabletPadButton, kTabletPadDial};

// In the functions below, `caller` is the name of the libinput function that the host called.

// Returns `type_matches`. If it is false, logs a client bug, as libinput does.
inline bool CheckType(const Event* event, bool type_matches, const char* caller = __builtin_FUNCTION()) {
  if (type_matches) return true;
  event->device->context.log.ClientBug(std::string(caller) + "() does not take an event of type " +
                                       std::to_string(event->type));
  return false;
}

// Returns the event if it has one of these types, and otherwise null.
inline Event* Cast(Event* event, TypeRange types, const char* caller = __builtin_FUNCTION()) {
  return CheckType(event, types.Includes(event->type), caller) ? event : nullptr;
}

inline uint64_t Microseconds(Event* event, TypeRange types, const char* caller = __builtin_FUNCTION()) {
  return Cast(event, types, caller) ? event->time : 0;
}

inline uint32_t Milliseconds(Event* event, TypeRange types, const char* caller = __builtin_FUNCTION()) {
  return Microseconds(event, types, caller) / 1000;
}

// Returns the event's body if `type_matches`, and otherwise a body of zeros.
template <typename Body>
const Body& BodyIf(const Event* event, bool type_matches, const char* caller = __builtin_FUNCTION()) {
  static constexpr Body kZeros{};
  return CheckType(event, type_matches, caller) ? std::get<Body>(event->body) : kZeros;
}

template <typename Body>
const Body& Read(const Event* event, TypeRange types, const char* caller = __builtin_FUNCTION()) {
  return BodyIf<Body>(event, types.Includes(event->type), caller);
}

}  // namespace evseat
