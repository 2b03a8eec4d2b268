// Keymaps, keyboard state and compose sequences, through libxkbcommon. Key codes in this file are XKB key
// codes, which are evdev codes plus 8.
#include <cstdarg>
#include <cstdio>
#include <cstdlib>

#include "arguments.h"
#include "child-call.h"
#include "library.h"
#include "submodule.h"

namespace {

struct RuleNames {
  const char *rules, *model, *layout, *variant, *options;
};

using LogFunction = void (*)(void* context, int level, const char* format, va_list arguments);

constexpr int kTextFormat = 1;
enum Component {
  kDepressed = 1,
  kLatched = 2,
  kLocked = 4,
  kDepressedLayout = 16,
  kLatchedLayout = 32,
  kLockedLayout = 64,
  kLayout = 128,
};
enum ComposeStatus { kNothing, kComposing, kComposed, kCancelled };

struct Libxkbcommon : Library {
  explicit Libxkbcommon(Napi::Env env) : Library(env, "libxkbcommon.so.0") {}
  LIBRARY_FUNCTION(void*, xkb_context_new, int);
  LIBRARY_FUNCTION(void, xkb_context_unref, void*);
  LIBRARY_FUNCTION(void, xkb_context_set_log_fn, void*, LogFunction);
  LIBRARY_FUNCTION(void*, xkb_keymap_new_from_names, void*, const RuleNames*, int);
  LIBRARY_FUNCTION(unsigned, xkb_context_num_include_paths, void*);
  LIBRARY_FUNCTION(const char*, xkb_context_include_path_get, void*, unsigned);
  LIBRARY_FUNCTION(void*, xkb_keymap_new_from_string, void*, const char*, int, int);
  LIBRARY_FUNCTION(int, xkb_keymap_key_get_syms_by_level, void*, uint32_t, uint32_t, uint32_t,
                   const uint32_t**);
  LIBRARY_FUNCTION(uint32_t, xkb_keymap_num_layouts, void*);
  LIBRARY_FUNCTION(void, xkb_keymap_unref, void*);
  LIBRARY_FUNCTION(char*, xkb_keymap_get_as_string, void*, int);
  LIBRARY_FUNCTION(int, xkb_keymap_key_repeats, void*, uint32_t);
  LIBRARY_FUNCTION(const char*, xkb_keymap_layout_get_name, void*, uint32_t);
  LIBRARY_FUNCTION(int, xkb_keysym_get_name, uint32_t, char*, size_t);
  LIBRARY_FUNCTION(uint32_t, xkb_keysym_from_name, const char*, int);
  LIBRARY_FUNCTION(void*, xkb_state_new, void*);
  LIBRARY_FUNCTION(void, xkb_state_unref, void*);
  LIBRARY_FUNCTION(int, xkb_state_update_key, void*, uint32_t, int);
  LIBRARY_FUNCTION(int, xkb_state_update_mask, void*, uint32_t, uint32_t, uint32_t, uint32_t, uint32_t,
                   uint32_t);
  LIBRARY_FUNCTION(uint32_t, xkb_state_key_get_one_sym, void*, uint32_t);
  LIBRARY_FUNCTION(int, xkb_state_key_get_utf8, void*, uint32_t, char*, size_t);
  LIBRARY_FUNCTION(uint32_t, xkb_state_serialize_mods, void*, int);
  LIBRARY_FUNCTION(uint32_t, xkb_state_serialize_layout, void*, int);
  LIBRARY_FUNCTION(int, xkb_state_led_name_is_active, void*, const char*);
  LIBRARY_FUNCTION(uint32_t, xkb_state_key_get_layout, void*, uint32_t);
  LIBRARY_FUNCTION(void*, xkb_compose_table_new_from_locale, void*, const char*, int);
  LIBRARY_FUNCTION(void, xkb_compose_table_unref, void*);
  LIBRARY_FUNCTION(void*, xkb_compose_state_new, void*, int);
  LIBRARY_FUNCTION(void, xkb_compose_state_unref, void*);
  LIBRARY_FUNCTION(int, xkb_compose_state_feed, void*, uint32_t);
  LIBRARY_FUNCTION(void, xkb_compose_state_reset, void*);
  LIBRARY_FUNCTION(int, xkb_compose_state_get_status, void*);
  LIBRARY_FUNCTION(int, xkb_compose_state_get_utf8, void*, char*, size_t);
};

thread_local std::string first_log_message;

void StoreLogMessage(void*, int, const char* format, va_list arguments) {
  char text[256];
  vsnprintf(text, sizeof text, format, arguments);
  if (first_log_message.empty()) first_log_message = text;
}

// An xkb_context that stores its first log message for use in an error, instead of printing it.
class Context {
 public:
  Context(Napi::Env env, const Libxkbcommon& lib) : lib_(lib), context_(lib.xkb_context_new(0)) {
    if (!context_) throw Napi::Error::New(env, "XKB's data files are not installed");
    first_log_message.clear();
    lib_.xkb_context_set_log_fn(context_, StoreLogMessage);
  }
  Context(const Context&) = delete;
  ~Context() { lib_.xkb_context_unref(context_); }

  void* get() const { return context_; }

 private:
  const Libxkbcommon& lib_;
  void* context_;
};

uint32_t NumberAt(const Napi::CallbackInfo& info, size_t index) {
  return IntegerAt(info, index, 0, UINT32_MAX);
}

std::string NameOf(const Libxkbcommon& lib, uint32_t keysym) {
  char name[64] = "";
  lib.xkb_keysym_get_name(keysym, name, sizeof name);
  return name;
}

// Takes any name of a keysym, and returns the one that `describe` uses, or null if there is no such keysym.
Napi::Value CanonicalKeysymName(const Napi::CallbackInfo& info) {
  Libxkbcommon lib(info.Env());
  uint32_t keysym = lib.xkb_keysym_from_name(StringAt(info, 0).c_str(), 0);
  return keysym ? Napi::String::New(info.Env(), NameOf(lib, keysym)) : info.Env().Null();
}

// Returns the folders that libxkbcommon searches for rules and layouts.
Napi::Value IncludePaths(const Napi::CallbackInfo& info) {
  Libxkbcommon lib(info.Env());
  Context context(info.Env(), lib);
  auto paths = Napi::Array::New(info.Env());
  for (unsigned index = 0; index < lib.xkb_context_num_include_paths(context.get()); index++)
    paths.Set(index, lib.xkb_context_include_path_get(context.get(), index));
  return paths;
}

// Compiles a keymap's text in a child process, and returns it as libxkbcommon writes it, or null if the child
// fails. Takes the text and the limits: seconds, bytes of memory and bytes of the result.
Napi::Value CompileInChild(const Napi::CallbackInfo& info) {
  constexpr char kCompiled = '+', kInvalid = '-';
  Libxkbcommon lib(info.Env());
  Context context(info.Env(), lib);
  std::string text = StringAt(info, 0);
  ChildLimits limits{NumberAt(info, 1), NumberAt(info, 2), NumberAt(info, 3)};
  auto result = CallInChild(info.Env(), limits, [&] {
    void* keymap = lib.xkb_keymap_new_from_string(context.get(), text.c_str(), kTextFormat, 0);
    char* written = keymap ? lib.xkb_keymap_get_as_string(keymap, kTextFormat) : nullptr;
    // The caller will compile the result, so that must be tried too.
    bool is_valid = written && lib.xkb_keymap_new_from_string(context.get(), written, kTextFormat, 0);
    return is_valid ? kCompiled + std::string(written) : kInvalid + first_log_message;
  });
  if (!result) return info.Env().Null();
  if (result->front() == kInvalid) throw Napi::Error::New(info.Env(), result->substr(1));
  return Napi::String::New(info.Env(), result->substr(1));
}

class Keymap : public Napi::ObjectWrap<Keymap> {
 public:
  static void Define(Napi::Env env, Napi::Object exports) {
    exports.Set("Keymap", DefineClass(env, "Keymap",
                                      {
                                          InstanceMethod<&Keymap::Text>("text"),
                                          InstanceMethod<&Keymap::Describe>("describe"),
                                          InstanceMethod<&Keymap::Update>("update"),
                                          InstanceMethod<&Keymap::Masks>("masks"),
                                          InstanceMethod<&Keymap::SetMasks>("setMasks"),
                                          InstanceMethod<&Keymap::DepressedBy>("depressedBy"),
                                          InstanceMethod<&Keymap::Lock>("lock"),
                                          InstanceMethod<&Keymap::LockedLayout>("lockedLayout"),
                                          InstanceMethod<&Keymap::Restart>("restart"),
                                          InstanceMethod<&Keymap::IsLit>("isLit"),
                                          InstanceMethod<&Keymap::LayoutNames>("layoutNames"),
                                          InstanceMethod<&Keymap::Close>("close"),
                                      }));
  }

  // Takes either the text of a keymap, or the five RMLVO names: rules, model, layout, variant and options.
  explicit Keymap(const Napi::CallbackInfo& info) : ObjectWrap(info), lib_(info.Env()) {
    Context context(info.Env(), lib_);
    keymap_ = info.Length() == 1
                  ? lib_.xkb_keymap_new_from_string(context.get(), StringAt(info, 0).c_str(), kTextFormat, 0)
                  : FromNames(info, context);
    if (!keymap_) throw Napi::Error::New(info.Env(), first_log_message);
    state_ = lib_.xkb_state_new(keymap_);
  }

  ~Keymap() override { Free(); }

 private:
  void* State(const Napi::CallbackInfo& info) { return RequireOpen(info.Env(), state_); }

  void* FromNames(const Napi::CallbackInfo& info, const Context& context) {
    std::string names[] = {StringAt(info, 0), StringAt(info, 1), StringAt(info, 2), StringAt(info, 3),
                           StringAt(info, 4)};
    // A null pointer selects the default. For the options, an empty string would mean "no options" instead.
    auto given = [&](int index) { return names[index].empty() ? nullptr : names[index].c_str(); };
    RuleNames rules{given(0), given(1), given(2), given(3), given(4)};
    return lib_.xkb_keymap_new_from_names(context.get(), &rules, 0);
  }

  // Returns the key's keysym in the current layout, ignoring all modifiers.
  uint32_t BaseKeysym(uint32_t key) {
    const uint32_t* keysyms;
    uint32_t layout = lib_.xkb_state_key_get_layout(state_, key);
    return lib_.xkb_keymap_key_get_syms_by_level(keymap_, key, layout, 0, &keysyms) > 0 ? keysyms[0] : 0;
  }

  Napi::Value Text(const Napi::CallbackInfo& info) {
    char* text = lib_.xkb_keymap_get_as_string(RequireOpen(info.Env(), keymap_), kTextFormat);
    auto copy = Napi::String::New(info.Env(), text ? text : "");
    free(text);
    return copy;
  }

  Napi::Value Describe(const Napi::CallbackInfo& info) {
    uint32_t key = NumberAt(info, 0);
    uint32_t keysym = lib_.xkb_state_key_get_one_sym(State(info), key);
    char text[64] = "";
    lib_.xkb_state_key_get_utf8(state_, key, text, sizeof text);
    auto meaning = Napi::Object::New(info.Env());
    meaning.Set("keysym", keysym);
    meaning.Set("name", NameOf(lib_, keysym));
    meaning.Set("baseName", NameOf(lib_, BaseKeysym(key)));
    meaning.Set("text", text);
    meaning.Set("repeats", lib_.xkb_keymap_key_repeats(keymap_, key) != 0);
    return meaning;
  }

  // Returns whether the modifiers, the layout or the LEDs have changed.
  Napi::Value Update(const Napi::CallbackInfo& info) {
    return Napi::Boolean::New(
        info.Env(), lib_.xkb_state_update_key(State(info), NumberAt(info, 0), info[1].ToBoolean()) != 0);
  }

  Napi::Value Masks(const Napi::CallbackInfo& info) {
    auto masks = Napi::Object::New(info.Env());
    masks.Set("depressed", lib_.xkb_state_serialize_mods(State(info), kDepressed));
    masks.Set("latched", lib_.xkb_state_serialize_mods(state_, kLatched));
    masks.Set("locked", lib_.xkb_state_serialize_mods(state_, kLocked));
    masks.Set("group", lib_.xkb_state_serialize_layout(state_, kLayout));
    return masks;
  }

  // Takes the depressed, latched and locked modifiers, and the layout.
  void SetMasks(const Napi::CallbackInfo& info) {
    lib_.xkb_state_update_mask(State(info), NumberAt(info, 0), NumberAt(info, 1), NumberAt(info, 2), 0, 0,
                               NumberAt(info, 3));
  }

  // Returns the modifiers that a key depresses if no other key is down. The state is unchanged.
  Napi::Value DepressedBy(const Napi::CallbackInfo& info) {
    uint32_t key = NumberAt(info, 0);
    void* state = lib_.xkb_state_new(RequireOpen(info.Env(), keymap_));
    lib_.xkb_state_update_key(state, key, true);
    uint32_t modifiers = lib_.xkb_state_serialize_mods(state, kDepressed);
    lib_.xkb_state_unref(state);
    return Napi::Number::New(info.Env(), modifiers);
  }

  // Sets the locked modifiers and the locked layout. The depressed and latched ones are unchanged.
  void Lock(const Napi::CallbackInfo& info) {
    void* state = State(info);
    lib_.xkb_state_update_mask(state, lib_.xkb_state_serialize_mods(state, kDepressed),
                               lib_.xkb_state_serialize_mods(state, kLatched), NumberAt(info, 0),
                               lib_.xkb_state_serialize_layout(state, kDepressedLayout),
                               lib_.xkb_state_serialize_layout(state, kLatchedLayout), NumberAt(info, 1));
  }

  Napi::Value LockedLayout(const Napi::CallbackInfo& info) {
    return Napi::Number::New(info.Env(), lib_.xkb_state_serialize_layout(State(info), kLockedLayout));
  }

  // Resets the state, so that no key is down and nothing is locked.
  void Restart(const Napi::CallbackInfo& info) {
    lib_.xkb_state_unref(State(info));
    state_ = lib_.xkb_state_new(keymap_);
  }

  Napi::Value IsLit(const Napi::CallbackInfo& info) {
    std::string name = StringAt(info, 0);
    return Napi::Boolean::New(info.Env(), lib_.xkb_state_led_name_is_active(State(info), name.c_str()) > 0);
  }

  Napi::Value LayoutNames(const Napi::CallbackInfo& info) {
    auto names = Napi::Array::New(info.Env());
    for (uint32_t index = 0; index < lib_.xkb_keymap_num_layouts(RequireOpen(info.Env(), keymap_)); index++) {
      const char* name = lib_.xkb_keymap_layout_get_name(keymap_, index);
      names.Set(index, name ? name : "");
    }
    return names;
  }

  void Close(const Napi::CallbackInfo&) { Free(); }

  void Free() {
    lib_.xkb_state_unref(state_);
    lib_.xkb_keymap_unref(keymap_);
    state_ = keymap_ = nullptr;
  }

  Libxkbcommon lib_;
  void* keymap_ = nullptr;
  void* state_ = nullptr;
};

// The compose table of a locale, and the state of the current compose sequence.
class Composer : public Napi::ObjectWrap<Composer> {
 public:
  static void Define(Napi::Env env, Napi::Object exports) {
    exports.Set("Composer", DefineClass(env, "Composer",
                                        {InstanceMethod<&Composer::Feed>("feed"),
                                         InstanceMethod<&Composer::IsComposing>("isComposing"),
                                         InstanceMethod<&Composer::Reset>("reset")}));
  }

  explicit Composer(const Napi::CallbackInfo& info) : ObjectWrap(info), lib_(info.Env()) {
    Context context(info.Env(), lib_);
    void* table = lib_.xkb_compose_table_new_from_locale(context.get(), StringAt(info, 0).c_str(), 0);
    if (!table) throw Napi::Error::New(info.Env(), first_log_message);
    state_ = lib_.xkb_compose_state_new(table, 0);
    lib_.xkb_compose_table_unref(table);
  }

  ~Composer() override { lib_.xkb_compose_state_unref(state_); }

 private:
  // Returns null if the keysym is not part of a sequence. Otherwise returns the text that it produces, which
  // is empty unless the keysym completes the sequence.
  Napi::Value Feed(const Napi::CallbackInfo& info) {
    bool accepted = lib_.xkb_compose_state_feed(state_, NumberAt(info, 0));
    int status = lib_.xkb_compose_state_get_status(state_);
    if (!accepted || status == kNothing) return info.Env().Null();
    // The library's limit for the result of a sequence.
    char text[256] = "";
    if (status == kComposed) lib_.xkb_compose_state_get_utf8(state_, text, sizeof text);
    return Napi::String::New(info.Env(), text);
  }

  Napi::Value IsComposing(const Napi::CallbackInfo& info) {
    return Napi::Boolean::New(info.Env(), lib_.xkb_compose_state_get_status(state_) == kComposing);
  }

  void Reset(const Napi::CallbackInfo&) { lib_.xkb_compose_state_reset(state_); }

  Libxkbcommon lib_;
  void* state_ = nullptr;
};

Submodule submodule("xkb", [](Napi::Env env, Napi::Object exports) {
  Keymap::Define(env, exports);
  Composer::Define(env, exports);
  exports.Set("canonicalKeysymName", Napi::Function::New<CanonicalKeysymName>(env));
  exports.Set("compileInChild", Napi::Function::New<CompileInChild>(env));
  exports.Set("includePaths", Napi::Function::New<IncludePaths>(env));
});

}  // namespace
