EXTENSION = vpindex
EXTVERSION = 1.0.0

MODULE_big = vpindex
OBJS = $(patsubst %.c,%.o,$(sort $(wildcard src/*.c src/*/*.c)))
DATA_built = vpindex--$(EXTVERSION).sql

REGRESS = $(sort $(basename $(notdir $(wildcard sql/*.sql))))

# The rounding arguments count every operation, so none may be fused.
PG_CFLAGS = -ffp-contract=off -fno-math-errno -MMD -MP
PG_CPPFLAGS = -I$(srcdir)/src
EXTRA_CLEAN = $(OBJS:.o=.d)

# Inlined bitcode would be compiled again without that flag.
override with_llvm = no

PG_CONFIG ?= pg_config
PGXS := $(shell $(PG_CONFIG) --pgxs)
include $(PGXS)

vpindex--$(EXTVERSION).sql: $(sort $(wildcard sql/extension/*.sql))
	cat $^ > $@

-include $(OBJS:.o=.d)
