// Libraries are opened at run time, so that a build needs no headers and a missing one costs only its feature.
#pragma once
#include <dlfcn.h>
#include <napi.h>

#include <string>

class Library {
 public:
  Library(Napi::Env env, const char* soname) : env_(env), soname_(soname), handle_(dlopen(soname, RTLD_NOW | RTLD_LOCAL)) {
    if (!handle_) Fail(" is not installed");
  }

  template <typename Function>
  void Bind(Function*& function, const char* name) const {
    function = reinterpret_cast<Function*>(dlsym(handle_, name));
    if (!function) Fail(std::string(" is too old: it lacks ") + name);
  }

 private:
  [[noreturn]] void Fail(const std::string& why) const {
    Napi::Error error = Napi::Error::New(env_, soname_ + why);
    error.Set("code", "ENOLIBRARY");
    throw error;
  }

  Napi::Env env_;
  std::string soname_;
  void* handle_;
};
