// A timer on the CPU time of one thread. Its signal interrupts whatever that thread is running, and it never
// wakes a thread that sleeps.
#pragma once
#include <signal.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

// Older versions of glibc lack this name.
#ifndef sigev_notify_thread_id
#define sigev_notify_thread_id _sigev_un._tid
#endif

class CpuTimer {
 public:
  // Runs in a signal handler. It may leave with siglongjmp, because no signal is blocked meanwhile.
  using Callback = void (*)(void* data);

  CpuTimer(Callback callback, void* data) : callback_(callback), data_(data) {}
  CpuTimer(const CpuTimer&) = delete;
  ~CpuTimer() { Stop(); }

  // Starts the timer for the calling thread. Returns -1 and sets errno if that fails.
  int Start(long interval_microseconds) {
    struct sigaction action = {};
    action.sa_sigaction = OnSignal;
    action.sa_flags = SA_SIGINFO | SA_RESTART | SA_NODEFER;
    sigaction(Signal(), &action, nullptr);
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, Signal());
    pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);

    sigevent event = {};
    event.sigev_notify = SIGEV_THREAD_ID;
    event.sigev_signo = Signal();
    event.sigev_value.sival_ptr = this;
    event.sigev_notify_thread_id = syscall(SYS_gettid);
    if (timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &timer_) < 0) return -1;
    running_ = true;
    timespec interval = {interval_microseconds / 1'000'000, interval_microseconds % 1'000'000 * 1000};
    itimerspec when = {interval, interval};
    return timer_settime(timer_, 0, &when, nullptr);
  }

  // Call this on the same thread, so that no signal is still pending afterwards.
  void Stop() {
    if (running_) timer_delete(timer_);
    running_ = false;
  }

 private:
  // Node has no use for the real-time signals, and other libraries tend to take the first or the last ones.
  static int Signal() { return (SIGRTMIN + SIGRTMAX) / 2; }

  static void OnSignal(int, siginfo_t* info, void*) {
    if (info->si_code != SI_TIMER) return;
    auto* timer = static_cast<CpuTimer*>(info->si_value.sival_ptr);
    timer->callback_(timer->data_);
  }

  Callback callback_;
  void* data_;
  timer_t timer_{};
  bool running_ = false;
};
