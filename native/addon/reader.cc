// Connects a RingReader to Node's event loop. Each frame takes one call into JavaScript and no call back,
// because the records are written to an array that JavaScript owns. Nothing is allocated per frame.
#include <fcntl.h>

#include "loop-watch.h"
#include "ring-reader.h"
#include "submodule.h"

namespace {

// Describes a delivery to JavaScript, as the elements of a Float64Array. See Report in src/native/addon.ts.
struct Report {
  double records, time, watched_fd_ready;
};

template <typename Element>
Element* ArrayAt(const Napi::CallbackInfo& info, size_t index, size_t min_length) {
  Bytes bytes = BytesAt(info, index);
  if (bytes.size < min_length * sizeof(Element) ||
      reinterpret_cast<uintptr_t>(bytes.data) % alignof(Element) != 0)
    ThrowBadArgument(info, index, "an aligned array that is large enough");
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
                                          InstanceMethod<&Reader::ReportProgressTo>("reportProgressTo"),
                                          InstanceMethod<&Reader::Close>("close"),
                                      }));
  }

  explicit Reader(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    records_ = ArrayAt<Record>(info, 0, RingReader::kMarkerReserve + 1);
    report_ = ArrayAt<Report>(info, 1, 1);
    size_t size = BytesAt(info, 0).size / sizeof(Record);
    Microseconds batch_interval = IntegerAt(info, 2, 0, kSecond);
    Napi::Function deliver = FunctionAt(info, 3);
    bool dedicated_loop = info[4].ToBoolean();
    try {
      ring_reader_ = std::make_unique<RingReader>(size, batch_interval, dedicated_loop);
    } catch (const std::exception& error) {
      throw Napi::Error::New(info.Env(), std::string("cannot start the reader thread: ") + error.what());
    }
    for (size_t index : {0, 1}) arrays_[index] = Napi::Persistent(info[index].As<Napi::Object>());
    watch_ = LoopWatch::Open(ring_reader_->fd(), deliver, this);
    // Keep the object alive until it is closed, even if JavaScript drops its reference.
    Ref();
  }

  ~Reader() override {
    if (watch_) watch_->Close();
  }

 private:
  RingReader& OpenReader(const Napi::CallbackInfo& info) { return *RequireOpen(info.Env(), ring_reader_); }

  Napi::Value Fd(const Napi::CallbackInfo& info) {
    return Napi::Number::New(info.Env(), ring_reader_ ? ring_reader_->fd() : -1);
  }

  void Add(const Napi::CallbackInfo& info) {
    int fd = DescriptorAt(info, 0);
    int32_t stream = IntegerAt(info, 1, 1, INT32_MAX);
    if (!(fcntl(fd, F_GETFL) & O_NONBLOCK)) ThrowBadArgument(info, 0, "a non-blocking descriptor");
    if (!OpenReader(info).Add(fd, stream)) ThrowErrno(info.Env(), "epoll_ctl");
  }

  Napi::Value Remove(const Napi::CallbackInfo& info) {
    return Napi::Boolean::New(info.Env(), OpenReader(info).Remove(DescriptorAt(info, 0)));
  }

  void Watch(const Napi::CallbackInfo& info) {
    if (!OpenReader(info).Watch(DescriptorAt(info, 0))) ThrowErrno(info.Env(), "epoll_ctl");
  }

  void Dispatch(const Napi::CallbackInfo& info) {
    TakeDelivery(OpenReader(info), true);
    watch_->callback().Call({});
  }

  // A deadline of 0 means none.
  void SetDeadline(const Napi::CallbackInfo& info) {
    Microseconds deadline = IntegerAt(info, 0, 0, 9e15);
    OpenReader(info).SetDeadline(deadline == 0 ? kNever : deadline);
  }

  void ExpectDelay(const Napi::CallbackInfo& info) { OpenReader(info).ExpectDelay(); }

  void Wake(const Napi::CallbackInfo& info) { OpenReader(info).Wake(); }

  void ReportProgressTo(const Napi::CallbackInfo& info) {
    OpenReader(info).ReportProgressTo(*ArrayAt<Progress>(info, 0, 1));
    arrays_[2] = Napi::Persistent(info[0].As<Napi::Object>());
  }

  void Close(const Napi::CallbackInfo&) {
    if (!watch_) return;
    watch_->Close();
    Unref();
  }

  void OnReady(bool /* failed */) override {
    if (!TakeDelivery(*ring_reader_, false)) return;
    Napi::HandleScope scope(Env());
    watch_->CallFromLoop({});
  }

  void OnClose() override {
    watch_ = nullptr;
    ring_reader_.reset();
  }

  // Returns whether a delivery is due.
  bool TakeDelivery(RingReader& ring_reader, bool forced) {
    RingReader::Delivery delivery = ring_reader.TakeDelivery(records_, forced);
    *report_ = {double(delivery.records), double(delivery.time), double(delivery.watched_fd_ready)};
    return delivery.due;
  }

  std::unique_ptr<RingReader> ring_reader_;
  LoopWatch* watch_ = nullptr;
  Record* records_;
  Report* report_;
  // These references keep the memory of `records_`, `report_` and the Progress alive.
  Napi::ObjectReference arrays_[3];
};

Submodule submodule("reader", Reader::Define);

}  // namespace
