#!/bin/bash
# A client of each toolkit, built against the system's GL, draws its window on Afterglow under LD_PRELOAD alone.
# variants: 128x96+CLIENT=freeglut 128x96+CLIENT=sdl1 128x96+CLIENT=sdl2 128x96+CLIENT=sdl2-egl
# variants: 128x96+CLIENT=glfw 128x96+CLIENT=glfw-egl 128x96+CLIENT=glew 128x96+CLIENT=epoxy 128x96+CLIENT=fltk
# variants: 128x96+CLIENT=motif 128x96+CLIENT=cmake 128x96+CLIENT=pyopengl 128x96+glx+CLIENT=glfw
. tests/harness/expect.sh
programs=tests/clients/programs
command=("$scratch/client")

case $CLIENT in
freeglut) compile client $programs/freeglut.c -lglut -lGL ;;
sdl1) compile client $programs/sdl1.c $(pkg-config --cflags --libs sdl) -lGL ;;
sdl2*) compile client $programs/sdl2.c $(pkg-config --cflags --libs sdl2) -lGL ;;
glfw*) compile client $programs/glfw.c -lglfw -lGL ;;
glew) compile client -DGLEW $programs/glx.c -lGLEW -lGL -lX11 ;;
epoxy) compile client -DEPOXY $programs/glx.c -lepoxy -lX11 ;;
fltk) compile client $programs/fltk.cpp -lfltk_gl -lfltk -lGL -lstdc++ ;;
motif) compile client $programs/motif.c -Wl,--no-as-needed -lGLw -lXm -lXt -lGL -lX11 ;;
cmake)
    cmake -S $programs/cmake -B "$scratch" && cmake --build "$scratch"
    expect_status 0 readelf -d "$scratch/client"
    expect_output libOpenGL.so.0
    ;;
pyopengl) command=(env PYOPENGL_PLATFORM=glx /usr/bin/python3 "$programs/pyopengl.py") ;;
esac
[ "$CLIENT" != sdl2-egl ] || export SDL_VIDEO_X11_FORCE_EGL=1
[ "$CLIENT" != glfw-egl ] || command+=(egl)
compile shows_picture -Itests/harness $programs/shows_picture.c tests/harness/screen.c -lX11 -lm

LD_PRELOAD=$library "${command[@]}" > >(tee "$scratch/renderer") &
await "$scratch/shows_picture"
await grep ^Afterglow "$scratch/renderer"
expect_status 1 grep -E 'libGLX_mesa|libEGL_mesa|_dri\.so' /proc/$!/maps
