// A Lua 5.4 state that can be stopped at any point. src/native/lua.ts describes its interface.
//
// Lua's errors, and stopping the state, both leave C functions with longjmp. So no object with a destructor
// may be alive across a call of Lua, and code that must not be left halfway runs with `stoppable_` false.
#include <setjmp.h>

#include <atomic>
#include <variant>

#include "arguments.h"
#include "cpu-timer.h"
#include "limited-heap.h"
#include "lua-library.h"
#include "submodule.h"

namespace {

// The script's two entry points stay at these indexes of the stack.
enum StackIndex { kErrorHandler = 1, kMain = 2 };
// Longer strings reach JavaScript truncated.
constexpr size_t kMaxStringBytes = 4096;

// Lua's callbacks need the functions before they have found their object. The library is never unloaded.
const Liblua* lib;

const Liblua* LoadLibrary(Napi::Env env) {
  static const Liblua* loaded = lib = new Liblua(env);
  return loaded;
}

class Lua : public Napi::ObjectWrap<Lua> {
 public:
  static void Define(Napi::Env env, Napi::Object exports) {
    exports.Set("State",
                DefineClass(env, "State",
                            {InstanceMethod<&Lua::Call>("call"), InstanceMethod<&Lua::Close>("close")}));
    exports.Set("load",
                Napi::Function::New(env, [](const Napi::CallbackInfo& info) { LoadLibrary(info.Env()); }));
  }

  // The arguments are those of `LuaModule.State`.
  explicit Lua(const Napi::CallbackInfo& info)
      : ObjectWrap(info),
        script_(StringAt(info, 0)),
        host_(Napi::Persistent(FunctionAt(info, 1))),
        words_(BytesAt(info, 2)),
        words_array_(Napi::Persistent(info[2].As<Napi::Object>())),
        heap_(IntegerAt(info, 3, 1, INT32_MAX)),
        max_missed_ticks_(IntegerAt(info, 5, 1, INT32_MAX)) {
    long tick = IntegerAt(info, 4, 1, INT32_MAX);
    state_ = LoadLibrary(info.Env())->lua_newstate(Allocate, this);
    if (state_) lib->lua_pushcclosure(state_, RunScript, 0);
    if (!state_ || lib->lua_pcallk(state_, 0, 2, 0, 0, nullptr) != 0) {
      throw Napi::Error::New(info.Env(), "Lua does not start: " + (state_ ? TextAt(-1) : "no memory"));
    }
    Checked(info.Env(), "timer_create", timer_.Start(tick));
  }

 private:
  using Result = std::variant<long long, std::string>;

  Napi::Value Call(const Napi::CallbackInfo& info) {
    RequireIdle(info.Env());
    RequireOpen(info.Env(), state_);
    long long arguments[4];
    for (size_t index = 0; index < std::size(arguments); index++) {
      arguments[index] = info[index].As<Napi::Number>().Int64Value();
    }
    if (!RunMain(arguments)) {
      Free();
      return info.Env().Undefined();
    }
    Napi::Value result = ValueAt(info.Env(), -1);
    lib->lua_settop(state_, kMain);
    return result;
  }

  void Close(const Napi::CallbackInfo& info) {
    RequireIdle(info.Env());
    Free();
  }

  void RequireIdle(Napi::Env env) const {
    if (running_) throw Napi::Error::New(env, "the Lua state is running");
  }

  // Leaves the result or the error on the stack. Returns false if the state has been stopped instead.
  bool RunMain(const long long (&arguments)[4]) {
    lib->lua_pushvalue(state_, kMain);
    for (long long argument : arguments) lib->lua_pushinteger(state_, argument);
    if (sigsetjmp(exit_, 0) != 0) return false;
    SetRunning(true);
    lib->lua_pcallk(state_, std::size(arguments), 1, kErrorHandler, 0, nullptr);
    SetRunning(false);
    return true;
  }

  void SetRunning(bool running) {
    running_.store(running, std::memory_order_relaxed);
    SetStoppable(running);
  }

  void SetStoppable(bool stoppable) {
    std::atomic_signal_fence(std::memory_order_seq_cst);
    stoppable_.store(stoppable, std::memory_order_relaxed);
    std::atomic_signal_fence(std::memory_order_seq_cst);
  }

  [[noreturn]] void Stop() {
    SetRunning(false);
    siglongjmp(exit_, 1);
  }

  // lua_close would read a state that may have been stopped halfway through a change. The scripts have no
  // finalisers, so freeing the memory is all that it would do.
  void Free() {
    timer_.Stop();
    heap_.FreeAll();
    state_ = nullptr;
    host_.Reset();
  }

  std::string TextAt(int index) const {
    size_t length = 0;
    const char* text = lib->lua_tolstring(state_, index, &length);
    return std::string(text, std::min(length, kMaxStringBytes));
  }

  // Never raises a Lua error.
  Napi::Value ValueAt(Napi::Env env, int index) const {
    switch (lib->lua_type(state_, index)) {
      case Liblua::kBoolean:
        return Napi::Boolean::New(env, lib->lua_toboolean(state_, index));
      case Liblua::kNumber:
        return Napi::Number::New(env, lib->lua_tonumberx(state_, index, nullptr));
      case Liblua::kString:
        return Napi::String::New(env, TextAt(index));
      default:
        return env.Null();
    }
  }

  // Calls `host` with the values on the stack, and stores its results. If it throws, stores the message and
  // returns false.
  bool CallHost() {
    Napi::HandleScope scope(Env());
    results_.clear();
    try {
      std::vector<napi_value> arguments;
      for (int index = 1; index <= lib->lua_gettop(state_); index++)
        arguments.push_back(ValueAt(Env(), index));
      Napi::Value returned = host_.Call(arguments);
      if (!returned.IsArray()) return true;
      auto list = returned.As<Napi::Array>();
      for (uint32_t index = 0; index < list.Length(); index++) {
        Napi::Value value = list[index];
        if (value.IsString())
          results_.emplace_back(value.As<Napi::String>().Utf8Value());
        else
          results_.emplace_back(value.As<Napi::Number>().Int64Value());
      }
      return true;
    } catch (const Napi::Error& error) {
      results_ = {error.Message()};
      return false;
    }
  }

  static Lua& Of(lua_State* state) {
    void* self;
    lib->lua_getallocf(state, &self);
    return *static_cast<Lua*>(self);
  }

  static void* Allocate(void* data, void* block, size_t old_size, size_t new_size) {
    Lua& self = *static_cast<Lua*>(data);
    bool was_stoppable = self.stoppable_.load(std::memory_order_relaxed);
    self.SetStoppable(false);
    void* resized = self.heap_.Resize(block, old_size, new_size);
    self.SetStoppable(was_stoppable);
    return resized;
  }

  // Runs in a signal handler. A hook is the safe way to interrupt Lua, but it runs only between the
  // instructions of a script, so a library function that does not return has to be left by force.
  static void OnTick(void* data) {
    Lua& self = *static_cast<Lua*>(data);
    if (!self.running_) return;
    if (++self.missed_ticks_ > self.max_missed_ticks_ && self.stoppable_) self.Stop();
    lib->lua_sethook(self.state_, ReportTicks, Liblua::kCountHook, 1);
  }

  static void ReportTicks(lua_State* state, void*) {
    lib->lua_sethook(state, nullptr, 0, 0);
    lib->lua_getglobal(state, "on_ticks");
    int ticks = Of(state).missed_ticks_;
    lib->lua_pushinteger(state, ticks);
    lib->lua_callk(state, 1, 0, 0, nullptr);
    // Not reached if the call fails for lack of memory or stack space. A script could catch that and go on.
    Of(state).missed_ticks_ -= ticks;
  }

  // The functions below are called from Lua.

  static int RunScript(lua_State* state) {
    const std::pair<const char*, Liblua::Function> libraries[] = {
        {"_G", lib->luaopen_base},       {"debug", lib->luaopen_debug}, {"math", lib->luaopen_math},
        {"string", lib->luaopen_string}, {"table", lib->luaopen_table},
    };
    for (auto [name, open] : libraries) lib->luaL_requiref(state, name, open, true);
    const std::string& script = Of(state).script_;
    if (lib->luaL_loadbufferx(state, script.data(), script.size(), "=evseat", "t") != 0)
      lib->lua_error(state);
    const Liblua::Function functions[] = {Host, GetPair, SetPair, NewUserdata, StopState};
    for (Liblua::Function function : functions) lib->lua_pushcclosure(state, function, 0);
    lib->lua_callk(state, std::size(functions), 2, 0, nullptr);
    return 2;
  }

  static int Host(lua_State* state) {
    Lua& self = Of(state);
    self.SetStoppable(false);
    bool succeeded = self.CallHost();
    self.SetStoppable(self.running_);
    lib->luaL_checkstack(state, self.results_.size(), nullptr);
    for (const Result& result : self.results_) {
      if (auto* text = std::get_if<std::string>(&result))
        lib->lua_pushlstring(state, text->data(), text->size());
      else
        lib->lua_pushinteger(state, std::get<long long>(result));
    }
    return succeeded ? self.results_.size() : lib->lua_error(state);
  }

  // Returns the pair of words whose number is the first argument, or null if there is no such pair.
  static int32_t* PairAt(lua_State* state) {
    auto [data, size] = Of(state).words_;
    unsigned long long index = lib->luaL_checkinteger(state, 1) - 1ULL;
    return index < size / (2 * sizeof(int32_t)) ? reinterpret_cast<int32_t*>(data) + 2 * index : nullptr;
  }

  static int GetPair(lua_State* state) {
    const int32_t* pair = PairAt(state);
    if (!pair) return 0;
    lib->lua_pushinteger(state, pair[0]);
    lib->lua_pushinteger(state, pair[1]);
    return 2;
  }

  static int SetPair(lua_State* state) {
    int32_t* pair = PairAt(state);
    if (!pair) return 0;
    pair[0] = lib->luaL_checkinteger(state, 2);
    pair[1] = lib->luaL_checkinteger(state, 3);
    return 0;
  }

  static int NewUserdata(lua_State* state) {
    lib->lua_newuserdatauv(state, 0, 0);
    return 1;
  }

  static int StopState(lua_State* state) { Of(state).Stop(); }

  const std::string script_;
  Napi::FunctionReference host_;
  const Bytes words_;
  const Napi::ObjectReference words_array_;
  LimitedHeap heap_;
  const int max_missed_ticks_;
  lua_State* state_ = nullptr;
  std::vector<Result> results_;
  sigjmp_buf exit_;
  // These are shared with the signal handler.
  std::atomic<bool> running_{false};
  std::atomic<bool> stoppable_{false};
  std::atomic<int> missed_ticks_{0};
  // Declared last, so that it stops before the other members are destroyed.
  CpuTimer timer_{OnTick, this};
};

Submodule submodule("lua", Lua::Define);

}  // namespace
