// Watches a descriptor in Node's event loop, and calls JavaScript when the descriptor is ready.
#pragma once
#include <uv.h>

#include <initializer_list>

#include "arguments.h"

// Throws if the runtime has no libuv. Bun exports libuv's functions, but they abort the process.
inline uv_loop_t* EventLoopOf(Napi::Env env) {
  auto versions = env.Global().Get("process").ToObject().Get("versions").ToObject();
  uv_loop_t* loop = nullptr;
  if (versions.Has("bun") || versions.Has("deno") || napi_get_uv_event_loop(env, &loop) != napi_ok || !loop) {
    throw Napi::Error::New(env,
                           "live devices, sessions and Wayland sockets need Node's event loop (libuv), which "
                           "this runtime lacks; virtual devices and replay work without it");
  }
  return loop;
}

// A uv_poll_t with a JavaScript callback. libuv closes handles asynchronously, so a LoopWatch deletes itself
// some time after Close.
class LoopWatch {
 public:
  struct Owner {
    // `failed` means that the descriptor has an error and libuv has stopped watching it.
    virtual void OnReady(bool failed) = 0;
    // Called when the watch closes, which also happens when its worker thread ends. The owner must not use
    // the watch afterwards.
    virtual void OnClose() = 0;
  };

  static LoopWatch* Open(int fd, Napi::Function callback, Owner* owner) {
    Napi::Env env = callback.Env();
    uv_loop_t* loop = EventLoopOf(env);
    auto* watch = new LoopWatch(callback, owner);
    if (int error = uv_poll_init(loop, &watch->poll_, fd)) {
      delete watch;
      errno = -error;
      ThrowErrno(env, "uv_poll_init");
    }
    watch->poll_.data = watch;
    // A worker's loop must have no open handle when it ends.
    napi_add_async_cleanup_hook(
        env, [](napi_async_cleanup_hook_handle, void* data) { static_cast<LoopWatch*>(data)->Close(); },
        watch, &watch->cleanup_);
    watch->Start(UV_READABLE);
    return watch;
  }

  void Start(int events) {
    uv_poll_start(&poll_, events, [](uv_poll_t* poll, int status, int) {
      static_cast<LoopWatch*>(poll->data)->owner_->OnReady(status < 0);
    });
  }

  Napi::Function callback() const { return callback_.Value(); }

  // Calls the JavaScript callback. Use it from OnReady, inside a handle scope. The callback may close the
  // watch, and the owner may have been freed when this returns.
  void CallFromLoop(std::initializer_list<napi_value> arguments) {
    napi_env env = callback_.Env();
    napi_value function = callback_.Value(), thrown;
    // Use the C API here, because the C++ wrapper cannot report that the worker is being terminated.
    napi_status status =
        napi_make_callback(env, context_, function, function, arguments.size(), arguments.begin(), nullptr);
    if (status == napi_pending_exception && napi_get_and_clear_last_exception(env, &thrown) == napi_ok) {
      napi_fatal_exception(env, thrown);
    }
  }

  void Close() {
    auto* handle = reinterpret_cast<uv_handle_t*>(&poll_);
    if (uv_is_closing(handle)) return;
    uv_close(handle, [](uv_handle_t* closed) {
      auto* watch = static_cast<LoopWatch*>(closed->data);
      napi_async_cleanup_hook_handle hook = watch->cleanup_;
      delete watch;
      napi_remove_async_cleanup_hook(hook);
    });
    owner_->OnClose();
  }

 private:
  LoopWatch(Napi::Function callback, Owner* owner)
      : callback_(Napi::Persistent(callback)), context_(callback.Env(), "evseat"), owner_(owner) {}

  uv_poll_t poll_;
  Napi::FunctionReference callback_;
  Napi::AsyncContext context_;
  napi_async_cleanup_hook_handle cleanup_ = nullptr;
  Owner* owner_;
};
