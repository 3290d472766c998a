"""Draws the picture of picture.h on the platform that PYOPENGL_PLATFORM names."""
import ctypes
import os
import sys

from OpenGL import GL

WIDTH, HEIGHT = 128, 96


def draw_picture() -> None:
    GL.glClearColor(0, 0, 1, 1)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT | GL.GL_DEPTH_BUFFER_BIT)
    GL.glEnable(GL.GL_DEPTH_TEST)
    GL.glColor3f(1, 0, 0)
    GL.glRectf(-1, -1, 0, 1)
    GL.glColor3f(0, 1, 0)
    GL.glRectf(-1, 0, 1, 1)
    GL.glFinish()
    print(GL.glGetString(GL.GL_RENDERER).decode(), flush=True)


def check(rgba: bytes) -> None:
    """The rows run upwards."""
    red, green, blue = b"\xff\0\0\xff", b"\0\xff\0\xff", b"\0\0\xff\xff"
    lower, upper = (red * (WIDTH // 2) + right * (WIDTH // 2) for right in (blue, green))
    if rgba != lower * (HEIGHT // 2) + upper * (HEIGHT // 2):
        sys.exit("the picture is wrong")


def in_window() -> None:
    from OpenGL import GLUT, GLX

    def display() -> None:
        if not GLX.glXGetCurrentContext():
            sys.exit("PyOpenGL's GLX does not see the context")
        draw_picture()
        GLUT.glutSwapBuffers()

    GLUT.glutInit()
    GLUT.glutInitDisplayMode(GLUT.GLUT_RGBA | GLUT.GLUT_DOUBLE | GLUT.GLUT_DEPTH)
    GLUT.glutInitWindowPosition(0, 0)
    GLUT.glutInitWindowSize(WIDTH, HEIGHT)
    GLUT.glutCreateWindow(b"PyOpenGL")
    GLUT.glutDisplayFunc(display)
    GLUT.glutMainLoop()


def in_pbuffer() -> None:
    from OpenGL import EGL

    def attributes(*words: int) -> object:
        return (EGL.EGLint * (len(words) + 1))(*words, EGL.EGL_NONE)

    display, config, count = EGL.eglGetDisplay(EGL.EGL_DEFAULT_DISPLAY), EGL.EGLConfig(), EGL.EGLint()
    EGL.eglInitialize(display, None, None)
    wishes = attributes(EGL.EGL_SURFACE_TYPE, EGL.EGL_PBUFFER_BIT, EGL.EGL_DEPTH_SIZE, 1)
    EGL.eglChooseConfig(display, wishes, ctypes.pointer(config), 1, ctypes.pointer(count))
    surface = EGL.eglCreatePbufferSurface(display, config, attributes(EGL.EGL_WIDTH, WIDTH, EGL.EGL_HEIGHT, HEIGHT))
    EGL.eglBindAPI(EGL.EGL_OPENGL_API)
    EGL.eglMakeCurrent(display, surface, surface, EGL.eglCreateContext(display, config, EGL.EGL_NO_CONTEXT, None))
    draw_picture()
    check(bytes(GL.glReadPixels(0, 0, WIDTH, HEIGHT, GL.GL_RGBA, GL.GL_UNSIGNED_BYTE)))


def in_memory() -> None:
    from OpenGL import osmesa

    buffer = (ctypes.c_ubyte * (WIDTH * HEIGHT * 4))()
    context = osmesa.OSMesaCreateContextExt(osmesa.OSMESA_RGBA, 24, 0, 0, None)
    osmesa.OSMesaMakeCurrent(context, buffer, GL.GL_UNSIGNED_BYTE, WIDTH, HEIGHT)
    draw_picture()
    check(bytes(buffer))


{"glx": in_window, "egl": in_pbuffer, "osmesa": in_memory}[os.environ["PYOPENGL_PLATFORM"]]()
