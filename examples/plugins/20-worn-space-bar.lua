-- A worn space bar loses contact for a moment. Its release is held back, and dropped if a press follows.
libinput:register({ 1 })
local DELAY = 40 * 1000
local keyboard

libinput:connect("timer-expired", function()
  keyboard:append_frame({ { usage = evdev.KEY_SPACE, value = 0 } })
end)

libinput:connect("new-evdev-device", function(device)
  if not device:udev_properties().ID_INPUT_KEYBOARD then return end

  device:connect("evdev-frame", function(_, frame)
    for index, event in ipairs(frame) do
      if event.usage == evdev.KEY_SPACE and event.value == 0 then
        keyboard = device
        libinput:timer_set_relative(DELAY)
        table.remove(frame, index)
        return frame
      elseif event.usage == evdev.KEY_SPACE and device == keyboard then
        libinput:timer_cancel()
      end
    end
  end)
end)
