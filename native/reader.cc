// One descriptor that is readable whenever there is work: input, a due deadline, or another descriptor that
// it watches.
#include <fcntl.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include <memory>
#include <system_error>

#include "arguments.h"
#include "drain.h"
#include "part.h"

namespace {

class Reader : public Napi::ObjectWrap<Reader> {
 public:
  static void Define(Napi::Env env, Napi::Object exports) {
    exports.Set("Reader", DefineClass(env, "Reader",
                                      {
                                          InstanceMethod<&Reader::Fd>("fd"),
                                          InstanceMethod<&Reader::Add>("add"),
                                          InstanceMethod<&Reader::Remove>("remove"),
                                          InstanceMethod<&Reader::Watch>("watch"),
                                          InstanceMethod<&Reader::Acknowledge>("acknowledge"),
                                          InstanceMethod<&Reader::Take>("take"),
                                          InstanceMethod<&Reader::SetDeadline>("setDeadline"),
                                          InstanceMethod<&Reader::Wake>("wake"),
                                          InstanceMethod<&Reader::Close>("close"),
                                      }));
  }

  explicit Reader(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    size_t capacity = IntegerAt(info, 0, 1, 1 << 24);
    Napi::Env env = info.Env();
    try {
      epoll_ = Checked(env, "epoll_create", epoll_create1(EPOLL_CLOEXEC));
      WatchDescriptor(env, ready_ = Checked(env, "eventfd", eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)));
      WatchDescriptor(env, timer_ = Checked(env, "timerfd_create",
                                            timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK)));
      drain_ = std::make_unique<Drain>(ready_, capacity);
    } catch (const std::exception& error) {
      Free();
      throw Napi::Error::New(env, std::string("cannot start the reader thread: ") + error.what());
    }
  }

  ~Reader() override { Free(); }

 private:
  Napi::Value Fd(const Napi::CallbackInfo& info) { return Napi::Number::New(info.Env(), epoll_); }

  void Add(const Napi::CallbackInfo& info) {
    int fd = DescriptorAt(info, 0);
    int32_t stream = IntegerAt(info, 1, 1, INT32_MAX);
    if (!(fcntl(fd, F_GETFL) & O_NONBLOCK)) BadArgument(info, 0, "a non-blocking descriptor");
    if (!IfOpen(info.Env(), drain_)->Add(fd, stream)) FailWithErrno(info.Env(), "epoll_ctl");
  }

  Napi::Value Remove(const Napi::CallbackInfo& info) {
    return Napi::Boolean::New(info.Env(), IfOpen(info.Env(), drain_)->Remove(DescriptorAt(info, 0)));
  }

  void Watch(const Napi::CallbackInfo& info) { WatchDescriptor(info.Env(), DescriptorAt(info, 0)); }

  // Makes the descriptor unreadable again, and says whether a watched one needs attention.
  Napi::Value Acknowledge(const Napi::CallbackInfo& info) {
    epoll_event ready[8];
    bool others = false;
    for (int i = 0, count = epoll_wait(epoll_, ready, 8, 0); i < count; i++) {
      eventfd_t ignored;
      if (ready[i].data.fd == ready_ || ready[i].data.fd == timer_)
        eventfd_read(ready[i].data.fd, &ignored);
      else
        others = true;
    }
    return Napi::Boolean::New(info.Env(), others);
  }

  Napi::Value Take(const Napi::CallbackInfo& info) {
    Bytes out = BytesAt(info, 0);
    return Napi::Number::New(info.Env(),
                             IfOpen(info.Env(), drain_)->Take(out.data, out.size / sizeof(Record)));
  }

  // In microseconds on CLOCK_MONOTONIC; 0 for none.
  void SetDeadline(const Napi::CallbackInfo& info) {
    int64_t deadline = IntegerAt(info, 0, 0, 9e15);
    itimerspec when{{0, 0}, {deadline / 1000000, deadline % 1000000 * 1000}};
    Checked(info.Env(), "timerfd_settime", timerfd_settime(timer_, TFD_TIMER_ABSTIME, &when, nullptr));
  }

  void Wake(const Napi::CallbackInfo& info) {
    Checked(info.Env(), "eventfd_write", eventfd_write(ready_, 1));
  }

  void Close(const Napi::CallbackInfo&) { Free(); }

  void WatchDescriptor(Napi::Env env, int fd) {
    epoll_event watch{EPOLLIN, {}};
    watch.data.fd = fd;
    Checked(env, "epoll_ctl", epoll_ctl(epoll_, EPOLL_CTL_ADD, fd, &watch));
  }

  void Free() {
    drain_.reset();
    for (int* fd : {&epoll_, &ready_, &timer_}) {
      if (*fd >= 0) close(*fd);
      *fd = -1;
    }
  }

  int epoll_ = -1, ready_ = -1, timer_ = -1;
  std::unique_ptr<Drain> drain_;
};

Part part("reader", Reader::Define);

}  // namespace
