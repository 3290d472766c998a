# make            builds into target/dist, which is laid out as an installation is
# make demo       runs glxgears on it
# make test       runs the Rust and C tests; ONLY=REGEX picks C tests
# make piglit     runs our scope of piglit
# make bench      measures beside llvmpipe; ARGS=--help says more, as it does for piglit
# make fuzz       runs each fuzz target for 15 minutes; ARGS names some
# make valgrind   runs the C tests under valgrind; ONLY=REGEX picks some
# make soak       plays OpenArena for ten minutes, and fails if the process grows
# make lint       checks formatting, and runs every linter
# make headers    regenerates include/
# make install    honours PREFIX and DESTDIR, as make uninstall does
# make package    writes a tarball and a .deb to target/package
#
# PROFILE=dev builds sooner, and leaves the launcher to `make launcher` and to the targets that need it.

PROFILE ?= release
PREFIX ?= /usr/local
CARGO ?= cargo
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)

DIST := target/dist
LIBDIR := $(DIST)/lib/afterglow
LIBRARY := $(LIBDIR)/libGL.so.1
LAUNCHER := $(DIST)/bin/afterglow
CARGO_OUT := target/$(if $(filter dev,$(PROFILE)),debug,$(PROFILE))
CARGO_FLAGS := --profile $(PROFILE) --target-dir target
# Cargo picks dependencies' features by the packages asked for. Asking for all of them lets the library, the launcher
# and the Rust tests share one build of the renderer.
LIBRARY_PACKAGES := $(if $(filter dev,$(PROFILE)),-p afterglow-libgl,--workspace)

OTHER_NAMES := $(shell grep ^lib crates/libgl/other-names.txt)
ALIASES := $(filter %.so,$(OTHER_NAMES))
FORWARDERS := $(filter-out %.so,$(OTHER_NAMES))

LIBRARIES := $(LIBRARY) $(addprefix $(LIBDIR)/,$(OTHER_NAMES))
HEADERS := $(patsubst include/%,$(DIST)/include/afterglow/%,$(wildcard include/GL/*.h))
TEMPLATED := $(addprefix $(DIST)/,lib/pkgconfig/afterglow.pc share/man/man1/afterglow.1 \
    lib/cmake/Afterglow/AfterglowConfig.cmake lib/cmake/Afterglow/AfterglowConfigVersion.cmake)
LICENSE := $(DIST)/share/doc/afterglow/copyright
INSTALLED := $(patsubst $(DIST)/%,%,$(LAUNCHER) $(LIBRARIES) $(HEADERS) $(TEMPLATED) $(LICENSE))
OWN_FOLDERS := lib/afterglow lib/cmake/Afterglow include/afterglow/GL include/afterglow share/doc/afterglow
PACKAGES := target/package
LINTERS := target/linters
PYTHON_SOURCES = $(shell find tests -name '*.py')

.PHONY: all launcher demo test test-clone fuzz valgrind soak piglit bench lint headers install uninstall package clean FORCE
.DELETE_ON_ERROR:
.SECONDEXPANSION:
# Cargo and the test runners use every core themselves, and packages must be in place before a build.
.NOTPARALLEL:

all: $(LIBRARIES) $(HEADERS) $(TEMPLATED) $(LICENSE) $(if $(filter dev,$(PROFILE)),,launcher)

launcher: $(LIBRARIES)
	@$(if $(filter dev,$(PROFILE)),$(CARGO) build $(CARGO_FLAGS) -p afterglow-cli)
	@install -CD $(CARGO_OUT)/afterglow $(LAUNCHER)

$(LIBRARY): FORCE
	@$(CARGO) build $(CARGO_FLAGS) $(LIBRARY_PACKAGES)
	@install -CD $(CARGO_OUT)/libGL.so $@

$(addprefix $(LIBDIR)/,$(FORWARDERS)): | $(LIBRARY)
	@$(CC) -shared -nostdlib -o $@ -x c /dev/null -x none \
	    -Wl,-soname,$(@F),--disable-new-dtags,-rpath,'$$ORIGIN',--no-as-needed $(LIBRARY)

$(addprefix $(LIBDIR)/,$(ALIASES)): | $(LIBRARY)
	@ln -sf $(notdir $(LIBRARY)) $@

$(HEADERS): $(DIST)/include/afterglow/%: include/%
	@install -Dm644 $< $@

$(TEMPLATED): packaging/$$(@F).in Cargo.toml
	@sed 's/@VERSION@/$(VERSION)/g' $< | install -Dm644 /dev/stdin $@

$(LICENSE): LICENSE
	@install -Dm644 $< $@

packages-for-%: FORCE
	@ci/install-packages build $*

demo: packages-for-demo all launcher
	@if [ -n "$$DISPLAY" ]; then $(LAUNCHER) --stats glxgears; else \
	    $(LAUNCHER) --headless --stats --frames 300 --screenshot target/demo.png glxgears -geometry 640x480 && \
	    echo "There is no display, so the last frame is in target/demo.png"; fi

test: packages-for-test all launcher
	@status=0; \
	$(if $(ONLY),,$(CARGO) test $(CARGO_FLAGS) --workspace --no-fail-fast || status=1;) \
	tests/run $(if $(ONLY),'$(ONLY)') && exit $$status

# Apart from `make test`, since it builds everything once more.
test-clone: packages-for-test
	tests/harness/with-x plain tests/install/from-clone

fuzz: packages-for-fuzz
	fuzz/run $(ARGS)

valgrind: packages-for-test packages-for-valgrind $(LIBRARIES)
	tests/run --valgrind $(if $(ONLY),'$(ONLY)')

soak: packages-for-soak $(LIBRARIES)
	tests/harness/with-x 800x600 tests/survival/soak $(ARGS)

piglit: packages-for-piglit $(LIBRARIES)
	python3 -m tests.piglit $(ARGS)

bench: packages-for-bench $(LIBRARIES)
	@$(MAKE) -sf tests/bench/programs.mk
	@python3 -m tests.bench $(ARGS)

# Clippy takes the build's profile, to reuse its build scripts and macros.
lint: packages-for-lint $(LINTERS)/installed
	$(CARGO) fmt --all --check
	$(CARGO) clippy $(CARGO_FLAGS) --workspace --all-targets -- -D warnings
	$(LINTERS)/bin/ruff check --no-cache --config ci/pyproject.toml $(PYTHON_SOURCES)
	$(LINTERS)/bin/mypy --config-file ci/pyproject.toml $(PYTHON_SOURCES)

$(LINTERS)/installed: ci/linters.txt
	python3 -m venv $(LINTERS)
	$(LINTERS)/bin/pip install -q --disable-pip-version-check -r $<
	@touch $@

headers:
	UPDATE_HEADERS=1 $(CARGO) test -q -p afterglow-headers

# Under sudo there is often no cargo, and then what `make` has built is installed.
install: $(if $(shell command -v $(CARGO)),all launcher)
	@test -e $(LAUNCHER) || { echo "Nothing is built, and cargo is not on PATH: run make first" >&2; exit 1; }
	@set -e; for file in $(INSTALLED); do \
	    from=$(DIST)/$$file to="$(DESTDIR)$(PREFIX)/$$file"; \
	    if [ -L $$from ]; then ln -sf $$(readlink $$from) "$$to"; \
	    elif [ -x $$from ]; then install -Ds $$from "$$to"; \
	    else install -Dm644 $$from "$$to"; fi; \
	done
	@echo "Installed in $(DESTDIR)$(PREFIX)"

uninstall:
	@for file in $(INSTALLED); do rm -f "$(DESTDIR)$(PREFIX)/$$file"; done
	@for folder in $(OWN_FOLDERS); do rmdir "$(DESTDIR)$(PREFIX)/$$folder" 2>/dev/null || true; done

package:
	@rm -rf $(PACKAGES)
	@$(MAKE) -s install DESTDIR=$(PACKAGES)/root PREFIX=/usr >/dev/null
	@packaging/pack $(VERSION) $(PACKAGES)

clean:
	rm -rf target
