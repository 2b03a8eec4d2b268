// Loads system libraries with dlopen. The build therefore needs none of their headers, and a missing library
// disables only the feature that uses it.
#pragma once
#include <dlfcn.h>
#include <napi.h>

#include <string>

// Derive from this, and declare each function with LIBRARY_FUNCTION.
class Library {
 protected:
  Library(Napi::Env env, const char* soname) : Library(env, {soname}) {}

  // Loads the first of these that is installed.
  Library(Napi::Env env, std::initializer_list<const char*> sonames) : env_(env), soname_(*sonames.begin()) {
    for (const char* soname : sonames) {
      if (!handle_) handle_ = dlopen(soname, RTLD_NOW | RTLD_LOCAL);
    }
    if (!handle_) throw Napi::Error::New(env_, soname_ + " is not installed");
  }

  void* Find(const char* name) const {
    void* function = dlsym(handle_, name);
    if (!function) throw Napi::Error::New(env_, soname_ + " is too old: it lacks " + name);
    return function;
  }

 private:
  Napi::Env env_;
  std::string soname_;
  void* handle_ = nullptr;
};

#define LIBRARY_FUNCTION(Result, name, ...) \
  Result (*name)(__VA_ARGS__) = reinterpret_cast<Result (*)(__VA_ARGS__)>(Find(#name))
