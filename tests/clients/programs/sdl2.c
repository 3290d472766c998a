#include <SDL.h>
#include <SDL_opengl.h>

#include "picture.h"

int main(void) {
    if (SDL_Init(SDL_INIT_VIDEO)) return puts(SDL_GetError());
    SDL_Window *window = SDL_CreateWindow("SDL2", 0, 0, WIDTH, HEIGHT, SDL_WINDOW_OPENGL);
    if (!window || !SDL_GL_CreateContext(window)) return puts(SDL_GetError());
    SDL_Event event = {0};
    do {
        draw_picture();
        SDL_GL_SwapWindow(window);
    } while (SDL_WaitEvent(&event) && event.type != SDL_QUIT);
}
