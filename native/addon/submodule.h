// Each .cc file with JavaScript exports defines one static Submodule, which becomes a property of the addon.
#pragma once
#include <napi.h>

#include <vector>

struct Submodule {
  using Define = void (*)(Napi::Env, Napi::Object);
  const char* name;
  Define define;

  Submodule(const char* name, Define define) : name(name), define(define) { all().push_back(this); }

  static std::vector<const Submodule*>& all() {
    static std::vector<const Submodule*> submodules;
    return submodules;
  }
};
