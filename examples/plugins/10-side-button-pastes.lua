-- A mouse's side button types Ctrl+V.
libinput:register({ 1 })

libinput:connect("new-evdev-device", function(device)
  if not device:usages()[evdev.BTN_SIDE] then return end
  device:enable_evdev_usage(evdev.KEY_LEFTCTRL)
  device:enable_evdev_usage(evdev.KEY_V)

  device:connect("evdev-frame", function(_, frame)
    for index, event in ipairs(frame) do
      if event.usage == evdev.BTN_SIDE then
        table.remove(frame, index)
        device:append_frame({
          { usage = evdev.KEY_LEFTCTRL, value = event.value },
          { usage = evdev.KEY_V, value = event.value },
        })
        return frame
      end
    end
  end)
end)
