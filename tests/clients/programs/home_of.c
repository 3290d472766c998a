/* home_of LIBRARY SYMBOL: prints the file in which dlopen and dlsym find a function. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    void *library = argc == 3 ? dlopen(argv[1], RTLD_NOW | RTLD_LOCAL) : NULL;
    Dl_info home;
    if (!library || !dladdr(dlsym(library, argv[2]), &home)) return 1;
    puts(realpath(home.dli_fname, NULL));
}
