/* Run by ../logging.sh. Makes the mistakes that the log should explain. */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

int main(void) {
    static GLubyte pixels[4];
    if (!OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, 0), pixels, GL_UNSIGNED_BYTE, 1, 1)) return 1;
    glEnable(GL_TEXTURE_WRAP_S);
    glNewList(1, GL_COMPILE), glLineWidth(-1), glEndList(), glCallList(1);
    glCreateProgram(), glCreateProgram();
    return glGetError() != GL_INVALID_ENUM || !glGetString(GL_RENDERER);
}
