// The Lua side of libinput's plugin interface, version 1. This script runs in each plugin's state before the
// plugin does. It builds the plugin's globals, checks the arguments of the methods, keeps the callbacks, and
// converts frames to tables and back. Everything else is a request to plugin.ts.

/** The first argument of the script's main function. The comments list the other arguments. */
export const enum Entry {
  LOAD = 1,
  /** The device's ID. */
  DEVICE_ADDED,
  /** The device's ID. */
  DEVICE_REMOVED,
  /** The device's ID, the time, and the number of events. Returns the new number, or nil for no change. */
  FRAME,
  /** The time. */
  TIMER,
}

export const SANDBOX = /* lua */ `
local host, get_pair, set_pair, new_userdata, stop = ...
-- The plugin can change the library tables, so their functions are copied first. For the same reason, this
-- script calls no method on a string.
local getinfo, concat, tointeger = debug.getinfo, table.concat, math.tointeger
local SYN_REPORT = 0
local chunk_name
-- The callback whose result is being checked. It has returned, so it is not on the stack.
local returned_by

-- Errors ---------------------------------------------------------------------------------------------------

local function plugin_line()
  for level = 2, 100 do
    local info = getinfo(level, "Sl")
    if not info then break end
    if info.source == chunk_name then return info.currentline end
  end
end

local function on_error(message)
  if returned_by then
    host("fail", "the frame that this callback returns is invalid: " .. message, getinfo(returned_by, "S").linedefined)
  else
    host("fail", tostring(message), plugin_line())
  end
end

-- Takes the answer to a request that uses some of the plugin's time.
local function stop_unless(has_time)
  if has_time == 1 then return end
  host("time_out", plugin_line())
  stop()
end

function on_ticks(count)
  stop_unless(host("ticks", count))
end

local function expect(kind, value, what)
  if type(value) ~= kind then error(what .. " must be a " .. kind .. ", not " .. type(value), 0) end
  return value
end

local function integer(value, what)
  return tointeger(value) or tointeger(tonumber(value) or 0.5)
    or error(what .. " must be a whole number, not " .. (type(value) == "number" and value or type(value)), 0)
end

local function non_negative(value, what)
  value = integer(value, what)
  return value >= 0 and value or error(what .. " must not be negative", 0)
end

-- Read-only objects ----------------------------------------------------------------------------------------

local state_of = setmetatable({}, { __mode = "k" })

-- Returns a function that creates objects with these methods. A method gets the object's state as "self".
local function class(class_name, methods)
  local index = {}
  local metatable = {
    __name = class_name,
    __index = index,
    __newindex = function() error(class_name .. " is read-only", 0) end,
  }
  for name, method in pairs(methods) do
    index[name] = function(object, ...)
      if getmetatable(object) ~= metatable then
        error("call " .. name .. " with a colon, as in " .. class_name .. ":" .. name .. "()", 0)
      end
      return method(state_of[object], ...)
    end
  end
  return function(state)
    local object = debug.setmetatable(new_userdata(), metatable)
    state_of[object] = state
    return object
  end
end

-- The state of an object has an entry for each of its signals: the callback, or false.
local function connect(self, signal, callback)
  if self.callbacks[expect("string", signal, "the signal's name")] == nil then
    error('there is no signal "' .. signal .. '", only ' .. self.signals, 0)
  end
  self.callbacks[signal] = callback
end

-- Frames ---------------------------------------------------------------------------------------------------

local function read_frame(count)
  local frame = {}
  for index = 1, count do
    local usage, value = get_pair(index)
    frame[index] = { usage = usage, value = value }
  end
  return frame
end

-- Returns the number of events. The list may have gaps, where the plugin has set an event to nil.
local function write_frame(frame)
  local count = 0
  for _, event in next, frame do
    if type(event) ~= "table" then expect("table", event, "an event") end
    local usage = tointeger(event.usage or 0.5) or integer(event.usage, "an event's usage")
    local value = tointeger(event.value or 0.5) or integer(event.value, "an event's value")
    if usage == SYN_REPORT then break end
    count = count + 1
    set_pair(count, usage, value)
  end
  return count
end

-- Devices --------------------------------------------------------------------------------------------------

local AXIS_FIELDS = { "minimum", "maximum", "fuzz", "flat", "resolution" }
local device_methods = {}
local devices = {}

-- Makes a table from a list of keys and values.
local function dictionary(...)
  local list, result = { ... }, {}
  for index = 1, #list, 2 do result[list[index]] = list[index + 1] end
  return result
end

function device_methods:name() return self.name end
function device_methods:info() return dictionary(host("info", self.id)) end
function device_methods:udev_properties() return dictionary(host("udev_properties", self.id)) end

function device_methods:usages()
  local usages = {}
  for _, usage in ipairs({ host("usages", self.id) }) do usages[usage] = true end
  return usages
end

function device_methods:absinfos()
  local list, axes = { host("absinfos", self.id) }, {}
  for start = 1, #list, 1 + #AXIS_FIELDS do
    local axis = {}
    for offset, field in ipairs(AXIS_FIELDS) do axis[field] = list[start + offset] end
    axes[list[start]] = axis
  end
  return axes
end

function device_methods:set_absinfo(usage, axis)
  expect("table", axis, "the axis")
  local function field(index)
    local name = AXIS_FIELDS[index]
    return axis[name] ~= nil and integer(axis[name], "the axis's " .. name)
  end
  host("set_absinfo", self.id, integer(usage, "a usage"), field(1), field(2), field(3), field(4), field(5))
end

function device_methods:enable_evdev_usage(usage) host("set_usage", self.id, integer(usage, "a usage"), true) end
function device_methods:disable_evdev_usage(usage) host("set_usage", self.id, integer(usage, "a usage"), false) end
function device_methods:disable_feature(name) host("disable_feature", self.id, expect("string", name, "a feature")) end

function device_methods:connect(signal, callback)
  connect(self, signal, expect("function", callback, "the callback"))
  host("want_frames", self.id, self.callbacks["evdev-frame"] ~= false)
end

function device_methods:disconnect(signal)
  connect(self, signal, false)
  host("want_frames", self.id, self.callbacks["evdev-frame"] ~= false)
end

function device_methods:prepend_frame(frame)
  stop_unless(host("queue_frame", self.id, write_frame(expect("table", frame, "a frame")), true))
end

function device_methods:append_frame(frame)
  stop_unless(host("queue_frame", self.id, write_frame(expect("table", frame, "a frame")), false))
end

local new_device = class("device", device_methods)

-- The libinput object --------------------------------------------------------------------------------------

local methods = {}
local plugin = {
  version = 0,
  signals = "new-evdev-device and timer-expired",
  callbacks = { ["new-evdev-device"] = false, ["timer-expired"] = false },
}

function methods:register(versions)
  if self.version ~= 0 then error("the plugin has registered already", 0) end
  for _, version in pairs(expect("table", versions, "the list of versions")) do
    if integer(version, "a version") == 1 then self.version = 1 end
  end
  if self.version == 0 then error("the list of versions lacks 1, which is the only one that evseat has", 0) end
  return self.version
end

function methods:unregister()
  host("unregister")
  stop()
end

function methods:version() return self.version end
function methods:now() return host("now") end
function methods:connect(signal, callback) connect(self, signal, expect("function", callback, "the callback")) end
function methods:log_debug(text) host("log", "debug", tostring(text)) end
function methods:log_info(text) host("log", "info", tostring(text)) end
function methods:log_error(text) host("log", "error", tostring(text)) end
function methods:timer_set_absolute(time) host("set_timer", non_negative(time, "the time")) end
function methods:timer_set_relative(delay) host("set_timer", host("now") + 0.0 + non_negative(delay, "the delay")) end
function methods:timer_cancel() host("cancel_timer") end

-- The plugin's globals -------------------------------------------------------------------------------------

local function print_line(...)
  local words = { ... }
  for index = 1, select("#", ...) do words[index] = tostring(words[index]) end
  host("log", "print", concat(words, " "))
end

local function globals()
  return {
    _VERSION = _VERSION, assert = assert, error = error, ipairs = ipairs, next = next, pairs = pairs,
    pcall = pcall, print = print_line, select = select, tonumber = tonumber, tostring = tostring, type = type,
    xpcall = xpcall, math = math, string = string, table = table,
    evdev = dictionary(host("constants")),
    libinput = class("libinput", methods)(plugin),
  }
end

-- Entry points ---------------------------------------------------------------------------------------------

local entries = {}

entries[${Entry.LOAD}] = function()
  local name, text = host("source")
  chunk_name = "=" .. name
  local chunk, message = load(text, chunk_name, "t", globals())
  if not chunk then error(message, 0) end
  chunk()
  if plugin.version == 0 then error("it does not call libinput:register({1})", 0) end
end

entries[${Entry.DEVICE_ADDED}] = function(id)
  local callback = plugin.callbacks["new-evdev-device"]
  if not callback then return end
  local device = {
    id = id,
    name = host("name", id),
    signals = "evdev-frame and device-removed",
    callbacks = { ["evdev-frame"] = false, ["device-removed"] = false },
  }
  device.object = new_device(device)
  devices[id] = device
  callback(device.object)
end

entries[${Entry.DEVICE_REMOVED}] = function(id)
  local device = devices[id]
  devices[id] = nil
  local callback = device and device.callbacks["device-removed"]
  if callback then callback(device.object) end
end

entries[${Entry.FRAME}] = function(id, time, count)
  local device = devices[id]
  local callback = device.callbacks["evdev-frame"]
  local frame = callback(device.object, read_frame(count), time)
  if frame == nil then return end
  if type(frame) ~= "table" then
    return host("log", "error", "the frame callback returned a " .. type(frame) .. ", not a frame or nil")
  end
  returned_by = callback
  count = write_frame(frame)
  returned_by = nil
  return count
end

entries[${Entry.TIMER}] = function(time)
  local callback = plugin.callbacks["timer-expired"]
  if callback then callback(time) end
end

return on_error, function(entry, ...) return entries[entry](...) end
`;
