# Builds target/tests/TOPIC/NAME from tests/TOPIC/NAME.c. A "// libs:" line in the source adds to the link.

OUT := target/tests
HEADERS := $(wildcard tests/*/*.h include/*/*.h)
CFLAGS := -std=gnu11 -g -Wall -Wextra -Werror -Iinclude -Itests/harness -pthread
HARNESS := $(patsubst tests/%.c,$(OUT)/%.o,$(wildcard tests/harness/*.c))

$(OUT)/%: tests/%.c $(HEADERS) $(OUT)/harness.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -o $@ $< $(OUT)/harness.a $(shell sed -n 's|^// libs:||p' $<) \
	    -Ltarget/dist/lib/afterglow -lGL -lX11 -lm

$(OUT)/harness.a: $(HARNESS)
	$(AR) rcs $@ $^

$(HARNESS): $(OUT)/%.o: tests/%.c tests/harness/harness.h
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<
