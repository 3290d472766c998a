#include <GL/gl.h>
#include <SDL.h>

#include "picture.h"

int main(void) {
    if (SDL_Init(SDL_INIT_VIDEO | SDL_INIT_NOPARACHUTE)) return puts(SDL_GetError());
    SDL_GL_SetAttribute(SDL_GL_DOUBLEBUFFER, 1);
    SDL_GL_SetAttribute(SDL_GL_DEPTH_SIZE, 16);
    if (!SDL_SetVideoMode(WIDTH, HEIGHT, 0, SDL_OPENGL)) return puts(SDL_GetError());
    SDL_Event event = {0};
    do {
        draw_picture();
        SDL_GL_SwapBuffers();
    } while (SDL_WaitEvent(&event) && event.type != SDL_QUIT);
}
