// Stands in for libGL.so.1. It tells of a reset of the GPU whenever it finds a file named `reset`.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <string.h>
#include <unistd.h>

static unsigned reset_status(void) {
    const unsigned guilty = 0x8253;
    return unlink("reset") == 0 ? guilty : 0;
}

void *glXGetProcAddress(const char *name) {
    void *(*real)(const char *) = dlsym(dlopen("libGLX.so.0", RTLD_LAZY), "glXGetProcAddress");
    return strcmp(name, "glGetGraphicsResetStatus") == 0 ? reset_status : real(name);
}
