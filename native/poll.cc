// Calls back from Node's event loop when a descriptor is ready.
#include "arguments.h"
#include "part.h"

namespace {

// Outlives its Poll, because libuv closes handles later.
struct Handle {
  uv_poll_t poll;
  Napi::FunctionReference callback;
  Napi::AsyncContext context;
  napi_async_cleanup_hook_handle cleanup = nullptr;
  Handle** owner;

  Handle(Napi::Function function, Handle** owner)
      : callback(Napi::Persistent(function)), context(function.Env(), "evseat"), owner(owner) {}

  void Close() {
    if (uv_is_closing(reinterpret_cast<uv_handle_t*>(&poll))) return;
    if (owner) *owner = nullptr;
    uv_close(reinterpret_cast<uv_handle_t*>(&poll), [](uv_handle_t* closed) {
      auto* handle = static_cast<Handle*>(closed->data);
      napi_async_cleanup_hook_handle hook = handle->cleanup;
      delete handle;
      napi_remove_async_cleanup_hook(hook);
    });
  }

  // libuv reports POLLERR as a negative status, and has stopped the poll by then.
  static void Ready(uv_poll_t* poll, int status, int) {
    auto* handle = static_cast<Handle*>(poll->data);
    Napi::Env env = handle->callback.Env();
    Napi::HandleScope scope(env);
    // The C calls, because the C++ ones cannot report a worker that is being stopped.
    napi_value failed, thrown;
    napi_get_boolean(env, status < 0, &failed);
    if (napi_make_callback(env, handle->context, env.Global(), handle->callback.Value(), 1, &failed,
                           nullptr) == napi_pending_exception &&
        napi_get_and_clear_last_exception(env, &thrown) == napi_ok) {
      napi_fatal_exception(env, thrown);
    }
  }
};

class Poll : public Napi::ObjectWrap<Poll> {
 public:
  static void Define(Napi::Env env, Napi::Object exports) {
    exports.Set("Poll", DefineClass(env, "Poll",
                                    {InstanceMethod<&Poll::WantWritable>("wantWritable"),
                                     InstanceMethod<&Poll::Close>("close")}));
  }

  explicit Poll(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    int fd = DescriptorAt(info, 0);
    if (!info[1].IsFunction()) BadArgument(info, 1, "a function");
    uv_loop_t* loop;
    napi_get_uv_event_loop(info.Env(), &loop);
    auto* handle = new Handle(info[1].As<Napi::Function>(), &handle_);
    if (int error = uv_poll_init(loop, &handle->poll, fd)) {
      delete handle;
      errno = -error;
      FailWithErrno(info.Env(), "uv_poll_init");
    }
    handle->poll.data = handle_ = handle;
    // A worker's loop must have no open handle when it ends.
    napi_add_async_cleanup_hook(
        info.Env(), [](napi_async_cleanup_hook_handle, void* data) { static_cast<Handle*>(data)->Close(); },
        handle, &handle->cleanup);
    uv_poll_start(&handle->poll, UV_READABLE, Handle::Ready);
  }

  ~Poll() override {
    if (handle_) handle_->owner = nullptr;
  }

 private:
  void WantWritable(const Napi::CallbackInfo& info) {
    uv_poll_start(&IfOpen(info.Env(), handle_)->poll, UV_READABLE | (info[0].ToBoolean() ? UV_WRITABLE : 0),
                  Handle::Ready);
  }

  void Close(const Napi::CallbackInfo&) {
    if (handle_) handle_->Close();
  }

  Handle* handle_ = nullptr;
};

Part part("poll", Poll::Define);

}  // namespace
