// Calls back from Node's event loop when a descriptor is ready.
#include "loop-watch.h"
#include "submodule.h"

namespace {

class Poll : public Napi::ObjectWrap<Poll>, LoopWatch::Owner {
 public:
  static void Define(Napi::Env env, Napi::Object exports) {
    exports.Set("Poll", DefineClass(env, "Poll",
                                    {InstanceMethod<&Poll::WantWritable>("wantWritable"),
                                     InstanceMethod<&Poll::Close>("close")}));
  }

  explicit Poll(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    int fd = DescriptorAt(info, 0);
    watch_ = LoopWatch::Open(fd, FunctionAt(info, 1), this);
    if (info[2].ToBoolean()) watch_->Start(UV_PRIORITIZED);
    // Keep the object alive until it is closed, even if JavaScript drops its reference.
    Ref();
  }

  ~Poll() override {
    if (watch_) watch_->Close();
  }

 private:
  void WantWritable(const Napi::CallbackInfo& info) {
    RequireOpen(info.Env(), watch_)->Start(UV_READABLE | (info[0].ToBoolean() ? UV_WRITABLE : 0));
  }

  void Close(const Napi::CallbackInfo&) {
    if (!watch_) return;
    watch_->Close();
    Unref();
  }

  void OnReady(bool failed) override {
    Napi::HandleScope scope(Env());
    watch_->CallFromLoop({Napi::Boolean::New(Env(), failed)});
  }

  void OnClose() override { watch_ = nullptr; }

  LoopWatch* watch_ = nullptr;
};

Submodule submodule("poll", Poll::Define);

}  // namespace
