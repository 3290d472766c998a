#include <FL/Fl.H>
#include <FL/Fl_Gl_Window.H>
#include <FL/gl.h>

#include "picture.h"

struct View : Fl_Gl_Window {
    View() : Fl_Gl_Window(0, 0, WIDTH, HEIGHT) { mode(FL_RGB | FL_DOUBLE | FL_DEPTH); }
    void draw() override { draw_picture(); }
};

int main() {
    View view;
    view.show();
    return Fl::run();
}
