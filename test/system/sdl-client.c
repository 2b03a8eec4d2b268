// An SDL2 window that prints its input. The R key locks the pointer, as a game would.
#include <SDL.h>
#include <stdio.h>

int main(void) {
  setlinebuf(stdout);
  SDL_Window* window = SDL_Init(SDL_INIT_VIDEO) == 0 ? SDL_CreateWindow("game", 0, 0, 1000, 600, 0) : NULL;
  SDL_Renderer* renderer = window ? SDL_CreateRenderer(window, -1, 0) : NULL;
  if (!renderer) {
    puts(SDL_GetError());
    return 1;
  }
  SDL_RenderPresent(renderer);
  for (SDL_Event event; SDL_WaitEvent(&event) && event.type != SDL_QUIT;) {
    if (event.type == SDL_MOUSEMOTION && SDL_GetRelativeMouseMode())
      printf("relative %d %d\n", event.motion.xrel, event.motion.yrel);
    if (event.type == SDL_MOUSEBUTTONDOWN)
      printf("button %d %d %d\n", event.button.button, event.button.x, event.button.y);
    if (event.type == SDL_MOUSEWHEEL) printf("wheel %d %d\n", event.wheel.x, event.wheel.y);
    if (event.type == SDL_KEYDOWN) printf("key %s\n", SDL_GetKeyName(event.key.keysym.sym));
    if (event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_r) SDL_SetRelativeMouseMode(SDL_TRUE);
  }
  return 0;
}
