# `make` builds the library and the launcher into target/dist. PROFILE=dev builds the library alone, sooner.

PROFILE ?= release
CARGO ?= cargo

DIST := target/dist
LIBDIR := $(DIST)/lib/afterglow
LIBRARY := $(LIBDIR)/libGL.so.1
CARGO_OUT := target/$(if $(filter dev,$(PROFILE)),debug,$(PROFILE))
CARGO_FLAGS := --profile $(PROFILE) --target-dir target

# Programs load GL under many names. The library depends on each of them and each leads back to it, so that one
# LD_PRELOAD answers them all with one state. Forwarders are empty libraries; aliases are links.
FORWARDERS := libGLX.so.0 libOpenGL.so.0 libEGL.so.1 libOSMesa.so.8
ALIASES := libGL.so libGLX.so libOpenGL.so libEGL.so libOSMesa.so
PLACEHOLDERS := $(addprefix target/placeholders/,$(FORWARDERS) $(ALIASES))
# DT_RPATH, unlike DT_RUNPATH, is searched before LD_LIBRARY_PATH, which may lead to another GL.
NEIGHBOURS := -Wl,--disable-new-dtags,-rpath,'$$ORIGIN',--no-as-needed
EMPTY_LIBRARY = $(CC) -shared -nostdlib -Wl,-soname,$(@F) -o $@ -x c /dev/null -x none

.PHONY: all library clean FORCE
.DELETE_ON_ERROR:

all: library

library: $(LIBRARY) $(addprefix $(LIBDIR)/,$(FORWARDERS) $(ALIASES))

$(LIBRARY): FORCE | $(PLACEHOLDERS)
	@$(CARGO) rustc $(CARGO_FLAGS) --manifest-path crates/libgl/Cargo.toml --lib -- \
	    $(addprefix -Clink-arg=,$(NEIGHBOURS) $(abspath $(PLACEHOLDERS)))
	@install -CD $(CARGO_OUT)/libGL.so $@

$(PLACEHOLDERS):
	@mkdir -p $(@D)
	@$(EMPTY_LIBRARY)

$(addprefix $(LIBDIR)/,$(FORWARDERS)): | $(LIBRARY)
	@$(EMPTY_LIBRARY) $(NEIGHBOURS) $(LIBRARY)

$(addprefix $(LIBDIR)/,$(ALIASES)): | $(LIBRARY)
	@ln -sf $(notdir $(LIBRARY)) $@

clean:
	rm -rf target
