// The strings that describe the implementation, and the setting that hides extensions.
#include "harness.h"

#include <unistd.h>

static const char *string(GLenum name) { return (const char *)glGetString(name); }

TEST(the_strings_name_the_implementation) {
    setenv("AFTERGLOW_THREADS", "3", true);
    OPEN_PBUFFER(8, 8);
    EXPECT_STRING(string(GL_VENDOR), "Afterglow");
    EXPECT(strstr(string(GL_VERSION), "1.5 ") == string(GL_VERSION));
    char level[16];
    int threads = 0;
    EXPECT_INT(sscanf(string(GL_RENDERER), "Afterglow (%15[^,], %d threads)", level, &threads), 2);
    EXPECT_INT(threads, 3);
    EXPECT(!string(GL_SHADING_LANGUAGE_VERSION));
    EXPECT_ERROR(GL_INVALID_ENUM);
}

TEST(the_extension_string_suits_old_programs) {
    OPEN_PBUFFER(8, 8);
    const char *all = string(GL_EXTENSIONS);
    EXPECT(strlen(all) < 4096);
    EXPECT(strstr(all, "GL_EXT_abgr ") == all);
    EXPECT(strstr(all, "GL_SGIS_multisample ") < strstr(all, "GL_ARB_multisample "));
    for (const char *name = all, *end; (end = strchr(name, ' ')); name = end + 1) {
        describe("%.*s", (int)(end - name), name);
        char *word = strndup(name, end + 1 - name);
        EXPECT(!strncmp(word, "GL_", 3) && !strstr(end, word));
        free(word);
    }
}

/* The system's header has a block for each extension and version, with a prototype for each of its commands. */
TEST(every_command_of_what_is_advertised_is_there) {
    OPEN_PBUFFER(8, 8);
    FILE *header = fopen("/usr/include/GL/glext.h", "r");
    REQUIRE(header);
    char line[1024], name[128], command[128];
    bool is_advertised = false;
    int count = 0;
    while (fgets(line, sizeof line, header)) {
        if (sscanf(line, "#ifndef %100s", name) == 1) {
            const char *found = strstr(string(GL_EXTENSIONS), strcat(name, " "));
            is_advertised = found || !strncmp(name, "GL_VERSION_1_", strlen("GL_VERSION_1_"));
        }
        const char *entry = strncmp(line, "GLAPI", strlen("GLAPI")) ? NULL : strstr(line, "APIENTRY");
        if (!is_advertised || !entry || sscanf(entry, "APIENTRY %100s", command) != 1) continue;
        describe("%s of %s", command, name);
        EXPECT(glXGetProcAddress((const GLubyte *)command));
        count++;
    }
    EXPECT(count > 300);
}

TEST(a_setting_hides_whole_names) {
    setenv("AFTERGLOW_EXTENSIONS", "-GL_EXT_texture,-GL_ARB_imaging", true);
    OPEN_PBUFFER(8, 8);
    EXPECT(!strstr(string(GL_EXTENSIONS), "GL_EXT_texture "));
    EXPECT(!strstr(string(GL_EXTENSIONS), "GL_ARB_imaging "));
    EXPECT(strstr(string(GL_EXTENSIONS), "GL_EXT_texture3D "));
}

TEST(a_bad_setting_gets_one_warning_and_hides_nothing) {
    setenv("AFTERGLOW_EXTENSIONS", "-GL_EXT_abgr,GL_ARB_imaging", true);
    FILE *messages = tmpfile();
    int saved = dup(STDERR_FILENO);
    dup2(fileno(messages), STDERR_FILENO);
    OPEN_PBUFFER(8, 8);
    const char *all = string(GL_EXTENSIONS);
    dup2(saved, STDERR_FILENO);

    EXPECT(strstr(all, "GL_EXT_abgr "));
    char line[256];
    rewind(messages);
    EXPECT(fgets(line, sizeof line, messages) && strstr(line, "AFTERGLOW_EXTENSIONS"));
    EXPECT(!fgets(line, sizeof line, messages));
}
