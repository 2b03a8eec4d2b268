#include "part.h"

static Napi::Object Init(Napi::Env env, Napi::Object exports) {
  for (const Part* part : Part::all()) {
    Napi::Object members = Napi::Object::New(env);
    part->define(env, members);
    exports.Set(part->name, members);
  }
  return exports;
}

NODE_API_MODULE(evseat, Init)
