#include <GL/glx.h>
#include <Xm/Xm.h>
/* Debian's GLw header needs these first, and without this it defines the widget class instead of declaring it. */
#undef GLAPI
#define GLAPI extern
#include <GL/GLwMDrawA.h>

#include "picture.h"

static void expose(Widget widget, XtPointer context, XtPointer event) {
    (void)event;
    GLwDrawingAreaMakeCurrent(widget, context);
    draw_picture();
    GLwDrawingAreaSwapBuffers(widget);
}

int main(int argc, char **argv) {
    XtAppContext application;
    Widget shell = XtVaAppInitialize(&application, "Motif", NULL, 0, &argc, argv, NULL, XmNborderWidth, 0, NULL);
    Widget area = XtVaCreateManagedWidget("area", glwMDrawingAreaWidgetClass, shell, GLwNrgba, True, GLwNdoublebuffer,
                                          True, GLwNdepthSize, 1, XmNwidth, WIDTH, XmNheight, HEIGHT, NULL);
    XVisualInfo *visual;
    XtVaGetValues(area, GLwNvisualInfo, &visual, NULL);
    XtAddCallback(area, GLwNexposeCallback, expose, glXCreateContext(XtDisplay(area), visual, NULL, True));
    XtRealizeWidget(shell);
    XtAppMainLoop(application);
}
