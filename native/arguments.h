// Checked access to the arguments of a call, and errors with an errno code.
#pragma once
#include <napi.h>
#include <uv.h>

#include <cerrno>
#include <cmath>
#include <string>

[[noreturn]] inline void BadArgument(const Napi::CallbackInfo& info, size_t index, const char* wanted) {
  throw Napi::TypeError::New(info.Env(), "argument " + std::to_string(index + 1) + " must be " + wanted);
}

inline int64_t IntegerAt(const Napi::CallbackInfo& info, size_t index, double low, double high) {
  double value = info[index].IsNumber() ? info[index].As<Napi::Number>().DoubleValue() : NAN;
  if (!(value >= low && value <= high) || value != std::floor(value))
    BadArgument(info, index, "a whole number in range");
  return static_cast<int64_t>(value);
}

inline int DescriptorAt(const Napi::CallbackInfo& info, size_t index) {
  return IntegerAt(info, index, 0, INT32_MAX);
}

inline std::string StringAt(const Napi::CallbackInfo& info, size_t index) {
  if (!info[index].IsString()) BadArgument(info, index, "a string");
  std::string text = info[index].As<Napi::String>();
  if (text.find('\0') != std::string::npos) BadArgument(info, index, "a string without NUL");
  return text;
}

struct Bytes {
  uint8_t* data;
  size_t size;
};

inline Bytes BytesAt(const Napi::CallbackInfo& info, size_t index) {
  if (!info[index].IsTypedArray()) BadArgument(info, index, "a typed array");
  auto array = info[index].As<Napi::TypedArray>();
  return {static_cast<uint8_t*>(array.ArrayBuffer().Data()) + array.ByteOffset(), array.ByteLength()};
}

[[noreturn]] inline void FailWithErrno(Napi::Env env, const char* call) {
  char name[64], text[128];
  int code = -errno;
  Napi::Error error =
      Napi::Error::New(env, std::string(call) + ": " + uv_strerror_r(code, text, sizeof text));
  error.Set("code", uv_err_name_r(code, name, sizeof name));
  throw error;
}

// Passes a system call's result on, or throws its error.
template <typename Result>
Result Checked(Napi::Env env, const char* call, Result result) {
  if (result < 0) FailWithErrno(env, call);
  return result;
}

// What an object wraps, unless it has been closed.
template <typename Handle>
Handle& IfOpen(Napi::Env env, Handle& handle) {
  if (!handle) throw Napi::Error::New(env, "it is closed");
  return handle;
}
