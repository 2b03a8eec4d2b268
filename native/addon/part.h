// Each source file defines one Part, which becomes one property of the addon.
#pragma once
#include <napi.h>

#include <vector>

struct Part {
  using Define = void (*)(Napi::Env, Napi::Object);
  const char* name;
  Define define;

  Part(const char* name, Define define) : name(name), define(define) { all().push_back(this); }

  static std::vector<const Part*>& all() {
    static std::vector<const Part*> parts;
    return parts;
  }
};
