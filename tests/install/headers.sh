#!/bin/bash
# Our headers compile as C89 and as C++, before and after the system's, and what they declare links.
# variants: headless
. tests/harness/expect.sh

for order in 'afterglow osmesa glx' 'gl glext glx glxext osmesa afterglow afterglow'; do
    printf '#include <GL/%s.h>\n' $order >"$scratch/user.c"
    cat >>"$scratch/user.c" <<'SOURCE'
int main(void) {
    PFNGLXGETFBCONFIGFLTATTRIBSGIXPROC get = glXGetFBConfigFltAttribSGIX;
    PFNGLXCHOOSEFBCONFIGWITHFLTSGIXPROC choose = glXChooseFBConfigWithFltSGIX;
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, 0);
    return !(get && choose && context && GLX_EXTENDED_RANGE_SGIS == 0x85A5 && GL_MAX_ALPHA_SGIS == 0x85AD);
}
SOURCE
    for language in 'c -std=c89' 'c++ -std=c++98'; do
        cc -x $language -pedantic -Wall -Wextra -Werror -Iinclude -o "$scratch/user" "$scratch/user.c" \
            -L"$AFTERGLOW_DIST/lib/afterglow" -lGL
        LD_LIBRARY_PATH=$AFTERGLOW_DIST/lib/afterglow "$scratch/user"
    done
done
