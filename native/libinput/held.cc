#include "held.h"

namespace evseat {
namespace {

using record::Gesture, record::PadControl, record::Point, record::Press, record::Scroll, record::ToolState;

// No hand holds this many; an engine that claims so must not slow the host down.
constexpr size_t kMostEntries = 4096;
// The position of a ring or strip when the finger lifts.
constexpr double kLifted = -1;

}  // namespace

void Held::Note(const Event& event) {
  switch (event.type) {
    case kKeyboardKey:
    case kPointerButton:
    case kTabletPadKey: {
      const auto& press = std::get<Press>(event.body);
      if (Event* ending = Track(event, event.type, press.code, press.pressed))
        ending->body = Press{press.code};
      return;
    }
    case kTabletPadButton: {
      const auto& button = std::get<PadControl>(event.body);
      Event* ending = Track(event, event.type, button.control, button.pressed);
      if (ending) std::get<PadControl>(ending->body).pressed = false;
      return;
    }
    case kTabletPadRing:
    case kTabletPadStrip: {
      const auto& slide = std::get<PadControl>(event.body);
      Event* ending = Track(event, event.type, slide.control, slide.finger && slide.value != kLifted);
      if (ending) std::get<PadControl>(ending->body).value = kLifted;
      return;
    }
    case kTouchDown:
    case kTouchUp:
    case kTouchCancel:
      Track(event, kTouchCancel, std::get<Point>(event.body).slot, event.type == kTouchDown);
      return;
    case kPointerScrollFinger:
    case kPointerScrollContinuous:
      return NoteScroll(event);
    case kGestureSwipeBegin ... kGestureSwipeEnd:
      return NoteGesture(event, kGestureSwipeEnd);
    case kGesturePinchBegin ... kGesturePinchEnd:
      return NoteGesture(event, kGesturePinchEnd);
    case kGestureHoldBegin ... kGestureHoldEnd:
      return NoteGesture(event, kGestureHoldEnd);
    case kTabletToolAxis ... kTabletToolButton:
      return NoteTool(event);
    default:
      return;
  }
}

void Held::Forget(const Device& device) {
  auto is_its = [&](const Entry& entry) { return entry.ending.device.get() == &device; };
  entries_.erase(std::remove_if(entries_.begin(), entries_.end(), is_its), entries_.end());
}

std::vector<Event> Held::TakeEndings(const Device& device, uint64_t time) {
  std::vector<Event> endings;
  bool tip_lifted = false;
  for (auto entry = entries_.rbegin(); entry != entries_.rend(); ++entry) {
    if (entry->ending.device.get() != &device) continue;
    Event& ending = endings.emplace_back(entry->ending);
    ending.time = time;
    if (auto* press = std::get_if<Press>(&ending.body)) press->seat_count = SeatCount(*entry);
    if (auto* tool = std::get_if<ToolState>(&ending.body)) {
      tip_lifted = tip_lifted || ending.type != kTabletToolButton;
      if (tip_lifted) tool->tip_down = false;
      tool->in_proximity = ending.type != kTabletToolProximity;
      tool->code = entry->which;
      tool->seat_count = SeatCount(*entry);
    }
    if (ending.type == kTouchCancel) endings.push_back({kTouchFrame, ending.device, time, Point{}});
  }
  Forget(device);
  return endings;
}

Event* Held::Track(const Event& event, EventType ending_type, int64_t which, bool under_way) {
  auto entry = std::find_if(entries_.begin(), entries_.end(), [&](const Entry& known) {
    return known.ending.type == ending_type && known.which == which && known.ending.device == event.device;
  });
  if (!under_way) {
    if (entry != entries_.end()) entries_.erase(entry);
    return nullptr;
  }
  if (entry == entries_.end()) {
    if (entries_.size() == kMostEntries) return nullptr;
    entry = entries_.insert(entry, {which, event});
  }
  entry->ending = event;
  entry->ending.type = ending_type;
  return &entry->ending;
}

void Held::NoteScroll(const Event& event) {
  const auto& scroll = std::get<Scroll>(event.body);
  for (ScrollAxis axis : {ScrollAxis::kVertical, ScrollAxis::kHorizontal}) {
    if (!HasBit(scroll.axes, axis)) continue;
    double value = axis == ScrollAxis::kVertical ? scroll.vertical : scroll.horizontal;
    int64_t mask = 1 << static_cast<int>(axis);
    if (Event* ending = Track(event, event.type, mask, value != 0))
      ending->body = Scroll{scroll.source, mask};
  }
}

void Held::NoteGesture(const Event& event, EventType ending_type) {
  Event* ending = Track(event, ending_type, 0, event.type != ending_type);
  if (!ending) return;
  const auto& latest = std::get<Gesture>(event.body);
  auto& end = ending->body.emplace<Gesture>();
  end.fingers = latest.fingers;
  end.scale = latest.scale;
  end.cancelled = true;
}

void Held::NoteTool(const Event& event) {
  ToolState state = std::get<ToolState>(event.body);
  if (event.type == kTabletToolProximity) Track(event, event.type, state.tool, state.in_proximity);
  if (event.type == kTabletToolTip) Track(event, event.type, state.tool, state.tip_down);
  if (event.type == kTabletToolButton) Track(event, event.type, state.code, state.pressed);

  // All of its endings happen where the tool was last seen, with nothing moving.
  state.pressed = false;
  state.changed = 0;
  state.dx = state.dy = state.wheel = state.wheel_clicks = 0;
  for (Entry& entry : entries_) {
    if (entry.ending.tool == event.tool) entry.ending.body = state;
  }
}

int64_t Held::SeatCount(const Entry& released) const {
  return std::count_if(entries_.begin(), entries_.end(), [&](const Entry& other) {
    const Event& theirs = other.ending;
    const Event& ours = released.ending;
    bool same_code = theirs.type == ours.type && other.which == released.which;
    return same_code && theirs.device != ours.device && theirs.device->seat == ours.device->seat;
  });
}

}  // namespace evseat
