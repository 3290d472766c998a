# Builds the benchmark's programs into target/bench. They are linked with the system's GL, and ours is preloaded.

OUT := target/bench
CFLAGS := -std=gnu11 -O2 -g -Wall -Wextra -Werror -Iinclude -Itests/harness
HARNESS := $(wildcard tests/harness/*.[ch]) tests/bench/clock.h
BUILD = @mkdir -p $(@D) && $(CC) $(CFLAGS) -o $@ $(filter %.c,$^)

all: $(addprefix $(OUT)/,scenes compare fixed_clock.so) \
    $(patsubst tests/bench/%.c,$(OUT)/%,$(wildcard tests/bench/figures/*.c))

$(OUT)/scenes: $(wildcard tests/bench/scenes/*.[ch]) $(HARNESS)
	$(BUILD) -lGL -lX11 -lm

$(OUT)/compare: tests/bench/compare.c
	$(BUILD) -lm

$(OUT)/fixed_clock.so: tests/bench/fixed_clock.c tests/harness/screen.c
	$(BUILD) -shared -fPIC -lX11 -lm

# These use extensions that only our library exports.
$(OUT)/figures/%: tests/bench/figures/%.c $(wildcard tests/bench/figures/*.h) $(HARNESS)
	$(BUILD) -Ltarget/dist/lib/afterglow -lGL -lX11 -lm
