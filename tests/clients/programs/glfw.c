/* Asks for a modern context first and falls back, as many programs do. An argument chooses EGL. */
#include <GLFW/glfw3.h>

#include "picture.h"

static GLFWwindow *open_window(int major, int minor) {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, major);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, minor);
    return glfwCreateWindow(WIDTH, HEIGHT, "GLFW", NULL, NULL);
}

int main(int argc, char **argv) {
    if (!glfwInit()) return puts("no GLFW");
    if (argc > 1 && *argv[1]) glfwWindowHint(GLFW_CONTEXT_CREATION_API, GLFW_EGL_CONTEXT_API);
    if (open_window(3, 3)) return puts("OpenGL 3.3 was granted");
    GLFWwindow *window = open_window(1, 5);
    if (!window) return puts("no window");
    glfwMakeContextCurrent(window);
    for (;; glfwWaitEvents()) {
        draw_picture();
        glfwSwapBuffers(window);
    }
}
