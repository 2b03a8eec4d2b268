// Joins a Drain to Node's event loop. A frame costs one call into JavaScript, which finds the records in an
// array of its own, and none back. Nothing is allocated on the way.
#include <fcntl.h>

#include "drain.h"
#include "loop-watch.h"
#include "part.h"

namespace {

// What JavaScript is told of a delivery, as the slots of a Float64Array.
struct Report {
  double records, time, news;
};

template <typename Element>
Element* ArrayAt(const Napi::CallbackInfo& info, size_t index, size_t least) {
  Bytes bytes = BytesAt(info, index);
  if (bytes.size < least * sizeof(Element) || reinterpret_cast<uintptr_t>(bytes.data) % alignof(Element) != 0)
    BadArgument(info, index, "an aligned array that is large enough");
  return reinterpret_cast<Element*>(bytes.data);
}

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
                                          InstanceMethod<&Reader::ExpectDelay>("expectDelay"),
                                          InstanceMethod<&Reader::Wake>("wake"),
                                          InstanceMethod<&Reader::Close>("close"),
                                      }));
  }

  explicit Reader(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    records_ = ArrayAt<Record>(info, 0, Drain::kRoomForMarks + 1);
    report_ = ArrayAt<Report>(info, 1, 1);
    size_t size = BytesAt(info, 0).size / sizeof(Record);
    Microseconds batch_interval = IntegerAt(info, 2, 0, kSecond);
    Napi::Function deliver = FunctionAt(info, 3);
    bool prompt_loop = info[4].ToBoolean();
    try {
      drain_ = std::make_unique<Drain>(size, batch_interval, prompt_loop);
    } catch (const std::exception& error) {
      throw Napi::Error::New(info.Env(), std::string("cannot start the reader thread: ") + error.what());
    }
    for (size_t index : {0, 1}) arrays_[index] = Napi::Persistent(info[index].As<Napi::Object>());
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
    Take(Open(info), true);
    watch_->callback().Call({});
  }

  // 0 for none.
  void SetDeadline(const Napi::CallbackInfo& info) {
    Microseconds deadline = IntegerAt(info, 0, 0, 9e15);
    Open(info).SetDeadline(deadline == 0 ? kNever : deadline);
  }

  void ExpectDelay(const Napi::CallbackInfo& info) { Open(info).ExpectDelay(); }

  void Wake(const Napi::CallbackInfo& info) { Open(info).Wake(); }

  void Close(const Napi::CallbackInfo&) {
    if (!watch_) return;
    watch_->Close();
    Unref();
  }

  void OnReady(bool /* failed */) override {
    if (!Take(*drain_, false)) return;
    Napi::HandleScope scope(Env());
    watch_->CallFromLoop({});
  }

  void OnClose() override {
    watch_ = nullptr;
    drain_.reset();
  }

  // Returns whether a delivery is due.
  bool Take(Drain& drain, bool forced) {
    Drain::Delivery delivery = drain.Take(records_, forced);
    *report_ = {double(delivery.records), double(delivery.time), double(delivery.news)};
    return delivery.due;
  }

  std::unique_ptr<Drain> drain_;
  LoopWatch* watch_ = nullptr;
  Record* records_;
  Report* report_;
  // They keep the memory of those two.
  Napi::ObjectReference arrays_[2];
};

Part part("reader", Reader::Define);

}  // namespace
