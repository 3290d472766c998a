/* Renders a poster-sized picture in tiles, shared among MPI ranks, with no X server.
 *
 *     mpicc poster.c -o poster $(pkg-config --cflags --libs afterglow) -lm
 *     mpirun -n 4 ./poster poster.ppm 20000 14000 [TILE]
 *
 * Each rank holds one tile at a time and writes it straight into the file, so the picture need not fit anyone's memory.
 */
#include <GL/osmesa.h>
#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int x, y, width, height; /* y runs down, as in the file. */
} Area;

static void fail(const char *why) {
    fprintf(stderr, "poster: %s\n", why);
    MPI_Abort(MPI_COMM_WORLD, 1);
}

static GLuint build_scene(void) {
    enum { STEPS = 720, SIDES = 48 };
    GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    for (int step = 0; step < STEPS; step++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int corner = 0; corner < 2 * (SIDES + 1); corner++) {
            /* A tube around a curve that winds five times about a ring. */
            double t = 2 * M_PI * (step + corner % 2) / STEPS, around = 2 * M_PI * (corner / 2) / SIDES;
            double radius = 1 + 0.4 * cos(5 * t), heading = 2 * t;
            double normal[] = {cos(around) * cos(heading), cos(around) * sin(heading), sin(around)};
            glColor3d(0.9, 0.55 + 0.3 * sin(t), 0.4 + 0.35 * cos(t));
            glNormal3dv(normal);
            glVertex3d(radius * cos(heading) + 0.2 * normal[0], radius * sin(heading) + 0.2 * normal[1],
                       0.4 * sin(5 * t) + 0.2 * normal[2]);
        }
        glEnd();
    }
    glEndList();
    glEnable(GL_DEPTH_TEST), glEnable(GL_LIGHTING), glEnable(GL_LIGHT0), glEnable(GL_COLOR_MATERIAL);
    glClearColor(0.05, 0.05, 0.12, 1);
    glTranslatef(0, 0, -5), glRotatef(-35, 1, 0, 0);
    return list;
}

/* A tile's frustum is its share of the poster's. */
static void draw_tile(GLuint scene, Area tile, Area poster) {
    double scale = 0.7 / poster.height;
    double left = (tile.x - poster.width / 2.0) * scale, top = (poster.height / 2.0 - tile.y) * scale;
    glViewport(0, 0, tile.width, tile.height);
    glMatrixMode(GL_PROJECTION), glLoadIdentity();
    glFrustum(left, left + tile.width * scale, top - tile.height * scale, top, 1, 10);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glCallList(scene);
    glFinish();
}

static void write_at(MPI_File file, MPI_Offset offset, const void *bytes, int count) {
    if (MPI_File_write_at(file, offset, bytes, count, MPI_BYTE, MPI_STATUS_IGNORE)) fail("cannot write the file");
}

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    if (argc < 4) fail("usage: poster FILE.ppm WIDTH HEIGHT [TILE]");
    Area poster = {0, 0, atoi(argv[2]), atoi(argv[3])};
    int side = argc > 4 ? atoi(argv[4]) : 2048;
    if (poster.width < 1 || poster.height < 1 || side < 1) fail("sizes must be positive");

    MPI_File file;
    if (MPI_File_open(MPI_COMM_WORLD, argv[1], MPI_MODE_CREATE | MPI_MODE_WRONLY, MPI_INFO_NULL, &file))
        fail("cannot open the file");
    char header[64];
    MPI_Offset start = sprintf(header, "P6\n%d %d\n255\n", poster.width, poster.height), row = 3LL * poster.width;
    MPI_File_set_size(file, start + row * poster.height);
    if (rank == 0) write_at(file, 0, header, start);

    OSMesaContext context = OSMesaCreateContext(OSMESA_RGB, NULL);
    GLubyte *pixels = calloc(side, 3 * (size_t)side);
    if (!OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, side, side)) fail("the tiles are too large");
    GLuint scene = build_scene();

    int columns = (poster.width + side - 1) / side, rows = (poster.height + side - 1) / side;
    for (int index = rank; index < columns * rows; index += ranks) {
        Area tile = {.x = index % columns * side, .y = index / columns * side};
        tile.width = fmin(side, poster.width - tile.x), tile.height = fmin(side, poster.height - tile.y);
        draw_tile(scene, tile, poster);
        for (int y = 0; y < tile.height; y++) {
            const GLubyte *source = pixels + (size_t)(tile.height - 1 - y) * side * 3;
            write_at(file, start + (tile.y + y) * row + 3LL * tile.x, source, 3 * tile.width);
        }
    }

    OSMesaDestroyContext(context);
    free(pixels);
    MPI_File_close(&file);
    return MPI_Finalize();
}
