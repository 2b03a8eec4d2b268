// Helpers that read and validate the arguments of a call from JavaScript, and that throw errors with an errno
// code.
#pragma once
#include <napi.h>

#include <cctype>
#include <cerrno>
#include <cmath>
#include <string>
#include <system_error>

[[noreturn]] inline void ThrowBadArgument(const Napi::CallbackInfo& info, size_t index, const char* wanted) {
  throw Napi::TypeError::New(info.Env(), "argument " + std::to_string(index + 1) + " must be " + wanted);
}

inline int64_t IntegerAt(const Napi::CallbackInfo& info, size_t index, double low, double high) {
  double value = info[index].IsNumber() ? info[index].As<Napi::Number>().DoubleValue() : NAN;
  if (!(value >= low && value <= high) || value != std::floor(value))
    ThrowBadArgument(info, index, "a whole number in range");
  return static_cast<int64_t>(value);
}

inline int DescriptorAt(const Napi::CallbackInfo& info, size_t index) {
  return IntegerAt(info, index, 0, INT32_MAX);
}

inline std::string StringAt(const Napi::CallbackInfo& info, size_t index) {
  if (!info[index].IsString()) ThrowBadArgument(info, index, "a string");
  std::string text = info[index].As<Napi::String>();
  if (text.find('\0') != std::string::npos) ThrowBadArgument(info, index, "a string without NUL");
  return text;
}

inline Napi::Function FunctionAt(const Napi::CallbackInfo& info, size_t index) {
  if (!info[index].IsFunction()) ThrowBadArgument(info, index, "a function");
  return info[index].As<Napi::Function>();
}

struct Bytes {
  uint8_t* data;
  size_t size;
};

inline Bytes BytesAt(const Napi::CallbackInfo& info, size_t index) {
  if (!info[index].IsTypedArray()) ThrowBadArgument(info, index, "a typed array");
  auto array = info[index].As<Napi::TypedArray>();
  return {static_cast<uint8_t*>(array.ArrayBuffer().Data()) + array.ByteOffset(), array.ByteLength()};
}

// Returns the name of an errno value, such as "ENOENT". libuv's function for this aborts the process under
// Bun, and libc's exists only in recent versions.
inline std::string ErrnoName(int code) {
#define NAMED(name) \
  { name, #name }
  // clang-format off
  static const std::pair<int, const char*> kNames[] = {
      NAMED(EACCES), NAMED(EADDRINUSE), NAMED(EAGAIN), NAMED(EBADF),
      NAMED(EBUSY), NAMED(ECONNABORTED), NAMED(ECONNREFUSED), NAMED(ECONNRESET),
      NAMED(EEXIST), NAMED(EFAULT), NAMED(EINTR), NAMED(EINVAL),
      NAMED(EIO), NAMED(EISDIR), NAMED(ELOOP), NAMED(EMFILE),
      NAMED(EMSGSIZE), NAMED(ENAMETOOLONG), NAMED(ENFILE), NAMED(ENOBUFS),
      NAMED(ENODEV), NAMED(ENOENT), NAMED(ENOMEM), NAMED(ENOSPC),
      NAMED(ENOSYS), NAMED(ENOTCONN), NAMED(ENOTDIR), NAMED(ENOTSOCK),
      NAMED(ENOTSUP), NAMED(ENOTTY), NAMED(ENXIO), NAMED(EPERM),
      NAMED(EPIPE), NAMED(EPROTOTYPE), NAMED(EROFS), NAMED(ESRCH),
      NAMED(ETIMEDOUT),
  };
  // clang-format on
#undef NAMED
  for (auto [number, name] : kNames) {
    if (number == code) return name;
  }
  return "errno " + std::to_string(code);
}

// Throws an error for the current errno, with a `code` property like that of Node's own errors.
[[noreturn]] inline void ThrowErrno(Napi::Env env, const char* call) {
  int code = errno;
  std::string text = std::generic_category().message(code);
  text[0] = std::tolower(static_cast<unsigned char>(text[0]));
  Napi::Error error = Napi::Error::New(env, std::string(call) + ": " + text);
  error.Set("code", ErrnoName(code));
  throw error;
}

// Returns the result of a system call, or throws if the result is negative.
template <typename Result>
Result Checked(Napi::Env env, const char* call, Result result) {
  if (result < 0) ThrowErrno(env, call);
  return result;
}

// Returns the native handle that a JavaScript object wraps, or throws if the object has been closed.
template <typename Handle>
Handle& RequireOpen(Napi::Env env, Handle& handle) {
  if (!handle) throw Napi::Error::New(env, "the object is closed");
  return handle;
}
