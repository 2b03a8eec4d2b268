#include "active_input.h"

namespace evseat {
namespace {

using record::Gesture, record::PadControl, record::Point, record::Press, record::Scroll, record::ToolState;

// Far more than a user can hold. The limit keeps a broken engine process from slowing the host down.
constexpr size_t kMaxEntries = 4096;
// The position of a ring or strip when the finger lifts.
constexpr double kLifted = -1;

}  // namespace

void ActiveInput::Update(const Event& event) {
  switch (event.type) {
    case kKeyboardKey:
    case kPointerButton:
    case kTabletPadKey: {
      const auto& press = std::get<Press>(event.body);
      if (Event* end_event = Track(event, event.type, press.code, press.pressed))
        end_event->body = Press{press.code};
      return;
    }
    case kTabletPadButton: {
      const auto& button = std::get<PadControl>(event.body);
      Event* end_event = Track(event, event.type, button.control, button.pressed);
      if (end_event) std::get<PadControl>(end_event->body).pressed = false;
      return;
    }
    case kTabletPadRing:
    case kTabletPadStrip: {
      const auto& control = std::get<PadControl>(event.body);
      Event* end_event =
          Track(event, event.type, control.control, control.finger && control.value != kLifted);
      if (end_event) std::get<PadControl>(end_event->body).value = kLifted;
      return;
    }
    case kTouchDown:
    case kTouchUp:
    case kTouchCancel:
      Track(event, kTouchCancel, std::get<Point>(event.body).slot, event.type == kTouchDown);
      return;
    case kPointerScrollFinger:
    case kPointerScrollContinuous:
      return UpdateScroll(event);
    case kGestureSwipeBegin ... kGestureSwipeEnd:
      return UpdateGesture(event, kGestureSwipeEnd);
    case kGesturePinchBegin ... kGesturePinchEnd:
      return UpdateGesture(event, kGesturePinchEnd);
    case kGestureHoldBegin ... kGestureHoldEnd:
      return UpdateGesture(event, kGestureHoldEnd);
    case kTabletToolAxis ... kTabletToolButton:
      return UpdateTool(event);
    default:
      return;
  }
}

void ActiveInput::Forget(const Device& device) {
  auto is_of_device = [&](const Entry& entry) { return entry.end_event.device.get() == &device; };
  entries_.erase(std::remove_if(entries_.begin(), entries_.end(), is_of_device), entries_.end());
}

std::vector<Event> ActiveInput::TakeEndEvents(const Device& device, uint64_t time) {
  std::vector<Event> end_events;
  bool tip_lifted = false;
  for (auto entry = entries_.rbegin(); entry != entries_.rend(); ++entry) {
    if (entry->end_event.device.get() != &device) continue;
    Event& end_event = end_events.emplace_back(entry->end_event);
    end_event.time = time;
    if (auto* press = std::get_if<Press>(&end_event.body)) press->seat_count = SeatCount(*entry);
    if (auto* tool = std::get_if<ToolState>(&end_event.body)) {
      tip_lifted = tip_lifted || end_event.type != kTabletToolButton;
      if (tip_lifted) tool->tip_down = false;
      tool->in_proximity = end_event.type != kTabletToolProximity;
      tool->code = entry->which;
      tool->seat_count = SeatCount(*entry);
    }
    if (end_event.type == kTouchCancel) end_events.push_back({kTouchFrame, end_event.device, time, Point{}});
  }
  Forget(device);
  return end_events;
}

Event* ActiveInput::Track(const Event& event, EventType end_type, int64_t which, bool active) {
  auto entry = std::find_if(entries_.begin(), entries_.end(), [&](const Entry& known) {
    return known.end_event.type == end_type && known.which == which && known.end_event.device == event.device;
  });
  if (!active) {
    if (entry != entries_.end()) entries_.erase(entry);
    return nullptr;
  }
  if (entry == entries_.end()) {
    if (entries_.size() == kMaxEntries) return nullptr;
    entry = entries_.insert(entry, {which, event});
  }
  entry->end_event = event;
  entry->end_event.type = end_type;
  return &entry->end_event;
}

void ActiveInput::UpdateScroll(const Event& event) {
  const auto& scroll = std::get<Scroll>(event.body);
  for (ScrollAxis axis : {ScrollAxis::kVertical, ScrollAxis::kHorizontal}) {
    if (!HasBit(scroll.axes, axis)) continue;
    double value = axis == ScrollAxis::kVertical ? scroll.vertical : scroll.horizontal;
    int64_t mask = 1 << static_cast<int>(axis);
    if (Event* end_event = Track(event, event.type, mask, value != 0))
      end_event->body = Scroll{scroll.source, mask};
  }
}

void ActiveInput::UpdateGesture(const Event& event, EventType end_type) {
  Event* end_event = Track(event, end_type, 0, event.type != end_type);
  if (!end_event) return;
  const auto& latest = std::get<Gesture>(event.body);
  auto& end = end_event->body.emplace<Gesture>();
  end.fingers = latest.fingers;
  end.scale = latest.scale;
  end.cancelled = true;
}

void ActiveInput::UpdateTool(const Event& event) {
  ToolState state = std::get<ToolState>(event.body);
  if (event.type == kTabletToolProximity) Track(event, event.type, state.tool, state.in_proximity);
  if (event.type == kTabletToolTip) Track(event, event.type, state.tool, state.tip_down);
  if (event.type == kTabletToolButton) Track(event, event.type, state.code, state.pressed);

  // The tool's end events all have its last position and no motion.
  state.pressed = false;
  state.changed = 0;
  state.dx = state.dy = state.wheel = state.wheel_clicks = 0;
  for (Entry& entry : entries_) {
    if (entry.end_event.tool == event.tool) entry.end_event.body = state;
  }
}

int64_t ActiveInput::SeatCount(const Entry& released) const {
  return std::count_if(entries_.begin(), entries_.end(), [&](const Entry& other) {
    const Event& theirs = other.end_event;
    const Event& ours = released.end_event;
    bool same_code = theirs.type == ours.type && other.which == released.which;
    return same_code && theirs.device != ours.device && theirs.device->seat == ours.device->seat;
  });
}

}  // namespace evseat
