// A keymap and its state, through libxkbcommon. Key codes here are XKB's, 8 above evdev's.
#include <cstdarg>
#include <cstdio>
#include <cstdlib>

#include "arguments.h"
#include "library.h"
#include "part.h"

namespace {

struct RuleNames {
  const char *rules, *model, *layout, *variant, *options;
};

using LogFunction = void (*)(void* context, int level, const char* format, va_list arguments);

constexpr int kTextFormat = 1;
enum Component { kDepressed = 1, kLatched = 2, kLocked = 4, kLayout = 128 };

struct Libxkbcommon : Library {
  explicit Libxkbcommon(Napi::Env env) : Library(env, "libxkbcommon.so.0") {}
  LIBRARY_FUNCTION(void*, xkb_context_new, int);
  LIBRARY_FUNCTION(void, xkb_context_unref, void*);
  LIBRARY_FUNCTION(void, xkb_context_set_log_fn, void*, LogFunction);
  LIBRARY_FUNCTION(void*, xkb_keymap_new_from_names, void*, const RuleNames*, int);
  LIBRARY_FUNCTION(void, xkb_keymap_unref, void*);
  LIBRARY_FUNCTION(char*, xkb_keymap_get_as_string, void*, int);
  LIBRARY_FUNCTION(int, xkb_keymap_key_repeats, void*, uint32_t);
  LIBRARY_FUNCTION(const char*, xkb_keymap_layout_get_name, void*, uint32_t);
  LIBRARY_FUNCTION(int, xkb_keysym_get_name, uint32_t, char*, size_t);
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
};

thread_local std::string first_complaint;

void NoteComplaint(void*, int, const char* format, va_list arguments) {
  char text[256];
  vsnprintf(text, sizeof text, format, arguments);
  if (first_complaint.empty()) first_complaint = text;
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
                                          InstanceMethod<&Keymap::Lock>("lock"),
                                          InstanceMethod<&Keymap::IsLit>("isLit"),
                                          InstanceMethod<&Keymap::LayoutName>("layoutName"),
                                          InstanceMethod<&Keymap::Close>("close"),
                                      }));
  }

  explicit Keymap(const Napi::CallbackInfo& info) : ObjectWrap(info), lib_(info.Env()) {
    std::string names[] = {StringAt(info, 0), StringAt(info, 1), StringAt(info, 2), StringAt(info, 3),
                           StringAt(info, 4)};
    // Null asks for the default; for the options, an empty string would mean none.
    auto given = [&](int index) { return names[index].empty() ? nullptr : names[index].c_str(); };
    RuleNames rules{given(0), given(1), given(2), given(3), given(4)};
    void* context = lib_.xkb_context_new(0);
    if (!context) throw Napi::Error::New(info.Env(), "XKB's data files are not installed");
    first_complaint.clear();
    lib_.xkb_context_set_log_fn(context, NoteComplaint);
    keymap_ = lib_.xkb_keymap_new_from_names(context, &rules, 0);
    lib_.xkb_context_unref(context);
    if (!keymap_) throw Napi::Error::New(info.Env(), first_complaint);
    state_ = lib_.xkb_state_new(keymap_);
  }

  ~Keymap() override { Free(); }

 private:
  void* State(const Napi::CallbackInfo& info) { return IfOpen(info.Env(), state_); }

  static uint32_t NumberAt(const Napi::CallbackInfo& info, size_t index) {
    return IntegerAt(info, index, 0, UINT32_MAX);
  }

  Napi::Value Text(const Napi::CallbackInfo& info) {
    char* text = lib_.xkb_keymap_get_as_string(IfOpen(info.Env(), keymap_), kTextFormat);
    auto copy = Napi::String::New(info.Env(), text ? text : "");
    free(text);
    return copy;
  }

  Napi::Value Describe(const Napi::CallbackInfo& info) {
    uint32_t key = NumberAt(info, 0);
    uint32_t keysym = lib_.xkb_state_key_get_one_sym(State(info), key);
    char name[64] = "", text[64] = "";
    lib_.xkb_keysym_get_name(keysym, name, sizeof name);
    lib_.xkb_state_key_get_utf8(state_, key, text, sizeof text);
    auto meaning = Napi::Object::New(info.Env());
    meaning.Set("keysym", keysym);
    meaning.Set("name", name);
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

  // Sets the locked modifiers and the layout.
  void Lock(const Napi::CallbackInfo& info) {
    uint32_t depressed = lib_.xkb_state_serialize_mods(State(info), kDepressed),
             latched = lib_.xkb_state_serialize_mods(state_, kLatched);
    lib_.xkb_state_update_mask(state_, depressed, latched, NumberAt(info, 0), 0, 0, NumberAt(info, 1));
  }

  Napi::Value IsLit(const Napi::CallbackInfo& info) {
    std::string name = StringAt(info, 0);
    return Napi::Boolean::New(info.Env(), lib_.xkb_state_led_name_is_active(State(info), name.c_str()) > 0);
  }

  // Null past the last layout.
  Napi::Value LayoutName(const Napi::CallbackInfo& info) {
    const char* name = lib_.xkb_keymap_layout_get_name(IfOpen(info.Env(), keymap_), NumberAt(info, 0));
    return name ? Napi::String::New(info.Env(), name) : info.Env().Null();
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

Part part("xkb", Keymap::Define);

}  // namespace
