// Joins a Drain to Node's event loop. A frame costs one call into JavaScript, which finds the records in an
// array of its own, and none back.
#include <fcntl.h>

#include "drain.h"
#include "loop-watch.h"
#include "part.h"

namespace {

class Reader : public Napi::ObjectWrap<Reader>, LoopWatch::Owner {
 public:
  static void Define(Napi::Env env, Napi::Object exports) {
    exports.Set("Reader", DefineClass(env, "Reader",
                                      {
                                          InstanceMethod<&Reader::Fd>("fd"),
                                          InstanceMethod<&Reader::Add>("add"),
                                          InstanceMethod<&Reader::Remove>("remove"),
                                          InstanceMethod<&Reader::Watch>("watch"),
                                          InstanceMethod<&Reader::Dispatch>("dispatch"),
                                          InstanceMethod<&Reader::SetDeadline>("setDeadline"),
                                          InstanceMethod<&Reader::Wake>("wake"),
                                          InstanceMethod<&Reader::Close>("close"),
                                      }));
  }

  explicit Reader(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    Bytes out = BytesAt(info, 0);
    size_t size = out.size / sizeof(Record);
    if (size <= Drain::kRoomForMarks || reinterpret_cast<uintptr_t>(out.data) % alignof(Record) != 0)
      BadArgument(info, 0, "an aligned array with room for records");
    Microseconds batch_interval = IntegerAt(info, 1, 0, kSecond);
    Napi::Function deliver = FunctionAt(info, 2);
    try {
      drain_ = std::make_unique<Drain>(size, batch_interval);
    } catch (const std::exception& error) {
      throw Napi::Error::New(info.Env(), std::string("cannot start the reader thread: ") + error.what());
    }
    array_ = Napi::Persistent(info[0].As<Napi::Object>());
    out_ = reinterpret_cast<Record*>(out.data);
    watch_ = LoopWatch::Open(drain_->fd(), deliver, this);
    // It works until it is closed, whether or not JavaScript keeps it.
    Ref();
  }

  ~Reader() override {
    if (watch_) watch_->Close();
  }

 private:
  Drain& Open(const Napi::CallbackInfo& info) { return *IfOpen(info.Env(), drain_); }

  Napi::Value Fd(const Napi::CallbackInfo& info) {
    return Napi::Number::New(info.Env(), drain_ ? drain_->fd() : -1);
  }

  void Add(const Napi::CallbackInfo& info) {
    int fd = DescriptorAt(info, 0);
    int32_t stream = IntegerAt(info, 1, 1, INT32_MAX);
    if (!(fcntl(fd, F_GETFL) & O_NONBLOCK)) BadArgument(info, 0, "a non-blocking descriptor");
    if (!Open(info).Add(fd, stream)) FailWithErrno(info.Env(), "epoll_ctl");
  }

  Napi::Value Remove(const Napi::CallbackInfo& info) {
    return Napi::Boolean::New(info.Env(), Open(info).Remove(DescriptorAt(info, 0)));
  }

  void Watch(const Napi::CallbackInfo& info) {
    if (!Open(info).Watch(DescriptorAt(info, 0))) FailWithErrno(info.Env(), "epoll_ctl");
  }

  void Dispatch(const Napi::CallbackInfo& info) {
    Drain::Delivery delivery = Open(info).Take(out_, true);
    watch_->callback().Call({Number(delivery.records), Number(delivery.time), Boolean(delivery.news)});
  }

  // 0 for none.
  void SetDeadline(const Napi::CallbackInfo& info) {
    Microseconds deadline = IntegerAt(info, 0, 0, 9e15);
    Open(info).SetDeadline(deadline == 0 ? kNever : deadline);
  }

  void Wake(const Napi::CallbackInfo& info) { Open(info).Wake(); }

  void Close(const Napi::CallbackInfo&) {
    if (!watch_) return;
    watch_->Close();
    Unref();
  }

  void OnReady(bool /* failed */) override {
    Drain::Delivery delivery = drain_->Take(out_, false);
    if (!delivery.due) return;
    Napi::HandleScope scope(Env());
    watch_->CallFromLoop({Number(delivery.records), Number(delivery.time), Boolean(delivery.news)});
  }

  void OnClose() override {
    watch_ = nullptr;
    drain_.reset();
  }

  napi_value Number(double value) { return Napi::Number::New(Env(), value); }
  napi_value Boolean(bool value) { return Napi::Boolean::New(Env(), value); }

  std::unique_ptr<Drain> drain_;
  LoopWatch* watch_ = nullptr;
  // Keeps the memory of `out_`.
  Napi::ObjectReference array_;
  Record* out_;
};

Part part("reader", Reader::Define);

}  // namespace
