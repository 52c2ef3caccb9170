EXTENSION = vpindex vpindex_postgis
EXTVERSION = 1.0.0

MODULE_big = vpindex
OBJS = $(patsubst %.c,%.o,$(sort $(wildcard src/*.c src/*/*.c)))
DATA_built = vpindex--$(EXTVERSION).sql vpindex_postgis--$(EXTVERSION).sql

REGRESS = $(sort $(basename $(notdir $(wildcard sql/*.sql))))
ISOLATION = $(sort $(basename $(notdir $(wildcard test/isolation/specs/*.spec))))
ISOLATION_OPTS = --inputdir=test/isolation --load-extension=vpindex

UNIT_TESTS = $(patsubst test/%.c,build/%,$(wildcard test/unit/*_test.c))
UNIT_OBJS = $(filter src/geometry/% src/analyzer/%,$(OBJS))

# The rounding arguments count every operation, so none may be fused.
PG_CFLAGS = -ffp-contract=off -fno-math-errno -MMD -MP
PG_CPPFLAGS = -I$(srcdir)/src

# PORTABLE=1 uses neither hand-written WAL records nor buffer internals; see docs/internals.md.
ifeq ($(PORTABLE),1)
PG_CPPFLAGS += -DVP_PORTABLE
endif
EXTRA_CLEAN = $(OBJS:.o=.d) build/unit build/modules build/server

# Inlined bitcode would be compiled again without that flag.
override with_llvm = no

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

vpindex--$(EXTVERSION).sql: $(sort $(wildcard sql/extension/*.sql))
	cat $^ > $@

vpindex_postgis--$(EXTVERSION).sql: $(sort $(wildcard sql/postgis/*.sql))
	cat $^ > $@

# Objects compiled for one server must never be linked for another.
$(OBJS): build/server
build/server: FORCE
	@mkdir -p build
	@echo '$(VERSION) $(CFLAGS) $(PORTABLE)' | cmp -s - $@ || echo '$(VERSION) $(CFLAGS) $(PORTABLE)' > $@

objects: $(OBJS)
unit-tests: $(UNIT_TESTS)
build/unit/%: test/unit/%.c $(UNIT_OBJS)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -Isrc -o $@ $< $(UNIT_OBJS) -lm

# Loaded by TAP tests, and never installed.
build/modules/%.so: test/modules/%.c build/server
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(CFLAGS_SL) $(CPPFLAGS) -shared -o $@ $<

# An archive for PGXN, of the last commit.
dist:
	@mkdir -p build
	git archive --prefix=vpindex-$(EXTVERSION)/ -o build/vpindex-$(EXTVERSION).zip HEAD

.PHONY: FORCE objects unit-tests dist

-include $(OBJS:.o=.d) $(UNIT_TESTS:=.d)
