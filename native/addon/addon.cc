// The entry point of the addon. It exports each registered submodule as one property.
#include "submodule.h"

static Napi::Object Init(Napi::Env env, Napi::Object exports) {
  for (const Submodule* submodule : Submodule::all()) {
    Napi::Object members = Napi::Object::New(env);
    submodule->define(env, members);
    exports.Set(submodule->name, members);
  }
  return exports;
}

NODE_API_MODULE(evseat, Init)
