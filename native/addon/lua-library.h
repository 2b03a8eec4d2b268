// The part of Lua 5.4's C interface that lua.cc uses.
#pragma once
#include <cstdint>

#include "library.h"

struct lua_State;

struct Liblua : Library {
  using Function = int (*)(lua_State*);
  using Allocator = void* (*)(void* data, void* block, size_t old_size, size_t new_size);
  using Hook = void (*)(lua_State*, void* activation);
  enum Type { kNil = 0, kBoolean = 1, kNumber = 3, kString = 4 };
  static constexpr int kCountHook = 1 << 3;

  // Distributions do not agree on the name. These are Debian's, Fedora's, Arch's, openSUSE's and Alpine's.
  explicit Liblua(Napi::Env env)
      : Library(env, {"liblua5.4.so.0", "liblua-5.4.so", "liblua.so.5.4", "liblua5.4.so.5.4",
                      "liblua5.4.so.5", "liblua-5.4.so.0"}) {}

  LIBRARY_FUNCTION(lua_State*, lua_newstate, Allocator, void*);
  LIBRARY_FUNCTION(Allocator, lua_getallocf, lua_State*, void**);
  LIBRARY_FUNCTION(void, lua_sethook, lua_State*, Hook, int mask, int count);
  LIBRARY_FUNCTION(int, luaopen_base, lua_State*);
  LIBRARY_FUNCTION(int, luaopen_debug, lua_State*);
  LIBRARY_FUNCTION(int, luaopen_math, lua_State*);
  LIBRARY_FUNCTION(int, luaopen_string, lua_State*);
  LIBRARY_FUNCTION(int, luaopen_table, lua_State*);
  LIBRARY_FUNCTION(void, luaL_requiref, lua_State*, const char*, Function, int global);
  LIBRARY_FUNCTION(int, luaL_loadbufferx, lua_State*, const char*, size_t, const char* name,
                   const char* mode);
  LIBRARY_FUNCTION(void, lua_callk, lua_State*, int arguments, int results, intptr_t, void*);
  LIBRARY_FUNCTION(int, lua_pcallk, lua_State*, int arguments, int results, int handler, intptr_t, void*);
  LIBRARY_FUNCTION(int, lua_error, lua_State*);
  LIBRARY_FUNCTION(int, lua_getglobal, lua_State*, const char*);
  LIBRARY_FUNCTION(int, lua_gettop, lua_State*);
  LIBRARY_FUNCTION(void, lua_settop, lua_State*, int);
  LIBRARY_FUNCTION(void, luaL_checkstack, lua_State*, int, const char*);
  LIBRARY_FUNCTION(int, lua_type, lua_State*, int);
  LIBRARY_FUNCTION(int, lua_toboolean, lua_State*, int);
  LIBRARY_FUNCTION(double, lua_tonumberx, lua_State*, int, int*);
  LIBRARY_FUNCTION(const char*, lua_tolstring, lua_State*, int, size_t*);
  LIBRARY_FUNCTION(long long, luaL_checkinteger, lua_State*, int);
  LIBRARY_FUNCTION(void, lua_pushvalue, lua_State*, int);
  LIBRARY_FUNCTION(void, lua_pushinteger, lua_State*, long long);
  LIBRARY_FUNCTION(const char*, lua_pushlstring, lua_State*, const char*, size_t);
  LIBRARY_FUNCTION(void, lua_pushcclosure, lua_State*, Function, int);
  LIBRARY_FUNCTION(void*, lua_newuserdatauv, lua_State*, size_t, int);
};
