// libinput's functions for configuring tablet tools.
#include "api_options.h"

using namespace evseat;

namespace {

// enum libinput_config_eraser_button_mode.
constexpr uint32_t kEraserDefault = 0;
constexpr uint32_t kEraserAsButton = 1;

// The inclusive ranges of evdev codes that are buttons.
constexpr std::pair<uint32_t, uint32_t> kButtons[] = {
    {0x100, 0x13f},  // Mice, joysticks and gamepads
    {0x149, 0x149},  // BTN_STYLUS3
    {0x14b, 0x14c},  // BTN_STYLUS and BTN_STYLUS2
    {0x150, 0x151},  // Gears
    {0x220, 0x223},  // D-pads
    {0x2c0, 0x2e7},  // BTN_TRIGGER_HAPPY
};

bool IsButton(uint32_t code) {
  auto contains_code = [code](auto range) { return code >= range.first && code <= range.second; };
  return std::any_of(std::begin(kButtons), std::end(kButtons), contains_code);
}

}  // namespace

namespace api {

int libinput_tablet_tool_config_pressure_range_is_available(Tool* tool) {
  return Has(tool, Option::kPressureRange);
}
double libinput_tablet_tool_config_pressure_range_get_minimum(Tool* tool) {
  return Current(tool, Option::kPressureRange).at(0);
}
double libinput_tablet_tool_config_pressure_range_get_maximum(Tool* tool) {
  return Current(tool, Option::kPressureRange).at(1, 1);
}
double libinput_tablet_tool_config_pressure_range_get_default_minimum(Tool* tool) {
  return Default(tool, Option::kPressureRange).at(0);
}
double libinput_tablet_tool_config_pressure_range_get_default_maximum(Tool* tool) {
  return Default(tool, Option::kPressureRange).at(1, 1);
}
Status libinput_tablet_tool_config_pressure_range_set(Tool* tool, double minimum, double maximum) {
  return SetList(tool, Option::kPressureRange, {minimum, maximum}, IsUnitSubrange(minimum, maximum));
}

uint32_t libinput_tablet_tool_config_eraser_button_get_modes(Tool* tool) {
  return Offered(tool, Option::kEraserButtonMode);
}
uint32_t libinput_tablet_tool_config_eraser_button_get_mode(Tool* tool) {
  return Current(tool, Option::kEraserButtonMode).AsUnsigned();
}
uint32_t libinput_tablet_tool_config_eraser_button_get_default_mode(Tool* tool) {
  return Default(tool, Option::kEraserButtonMode).AsUnsigned();
}

Status libinput_tablet_tool_config_eraser_button_set_mode(Tool* tool, uint32_t mode) {
  if (mode == kEraserDefault && !Has(tool, Option::kEraserButtonMode)) return kSuccess;
  if (mode != kEraserDefault && !(mode & Offered(tool, Option::kEraserButtonMode))) return kUnsupported;
  return Set(tool, Option::kEraserButtonMode, mode, mode <= kEraserAsButton);
}

uint32_t libinput_tablet_tool_config_eraser_button_get_button(Tool* tool) {
  return Current(tool, Option::kEraserButton).AsUnsigned();
}
uint32_t libinput_tablet_tool_config_eraser_button_get_default_button(Tool* tool) {
  return Default(tool, Option::kEraserButton).AsUnsigned();
}
Status libinput_tablet_tool_config_eraser_button_set_button(Tool* tool, uint32_t code) {
  return Set(tool, Option::kEraserButton, code, IsButton(code));
}

}  // namespace api
