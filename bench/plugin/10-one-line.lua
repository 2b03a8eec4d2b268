-- Returns each frame, so that it is converted to a table and back.
libinput:register({ 1 })
libinput:connect("new-evdev-device", function(device)
  device:connect("evdev-frame", function(_, frame) return frame end)
end)
