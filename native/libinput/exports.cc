// Defines the exported functions and their dispatch table. It needs the definitions in api_*.cc, which
// library.cc includes first.
#include "exports.h"

#include <dlfcn.h>

#include <tuple>

#include "api_options.h"

namespace evseat {
namespace {

template <typename Function>
struct Signature;

template <typename Returned, typename... Parameters>
struct Signature<Returned(Parameters...)> {
  using Result = Returned;
  template <size_t index>
  using Parameter = std::tuple_element_t<index, std::tuple<Parameters...>>;

  // Replaces a function that an older libinput lacks. It returns what a device without the feature would.
  static Result Missing(Parameters...) {
    if constexpr (std::is_same_v<Result, Status>) return kUnsupported;
    return Result();
  }
};

struct FunctionTable {
#define FUNCTION(name, parameter_count) decltype(api::name)* name = api::name;
#include "exports.inc"
#undef FUNCTION
};

constexpr FunctionTable kOwnFunctions;
std::atomic<const FunctionTable*> functions{&kOwnFunctions};

template <typename Function>
void Resolve(Function*& entry, void* library, const char* name) {
  void* found = dlsym(library, name);
  entry = found ? reinterpret_cast<Function*>(found) : Signature<Function>::Missing;
}

}  // namespace

void ForwardExportsTo(void* library) {
  static FunctionTable forwarded;
#define FUNCTION(name, parameter_count) Resolve(forwarded.name, library, #name);
#include "exports.inc"
#undef FUNCTION
  functions = &forwarded;
}

}  // namespace evseat

#define SIGNATURE(name) evseat::Signature<decltype(api::name)>
#define PARAMETERS_1(name) SIGNATURE(name)::Parameter<0> a
#define PARAMETERS_2(name) PARAMETERS_1(name), SIGNATURE(name)::Parameter<1> b
#define PARAMETERS_3(name) PARAMETERS_2(name), SIGNATURE(name)::Parameter<2> c
#define PARAMETERS_4(name) PARAMETERS_3(name), SIGNATURE(name)::Parameter<3> d
#define PARAMETERS_5(name) PARAMETERS_4(name), SIGNATURE(name)::Parameter<4> e
#define ARGUMENTS_1 a
#define ARGUMENTS_2 a, b
#define ARGUMENTS_3 a, b, c
#define ARGUMENTS_4 a, b, c, d
#define ARGUMENTS_5 a, b, c, d, e

#define FUNCTION(name, parameter_count)                                         \
  extern "C" SIGNATURE(name)::Result name(PARAMETERS_##parameter_count(name)) { \
    return evseat::functions.load()->name(ARGUMENTS_##parameter_count);         \
  }
#include "exports.inc"
#undef FUNCTION
