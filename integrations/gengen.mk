# gengen for GNU Make:
#
#   include $(shell gengen path make)
#   app: $(GENGEN_OBJECTS)
#   	$(CC) $(CFLAGS) $^ -o $@
#
# Every make first runs a scan, which writes only what has changed. Make does this as it brings the included list of
# sources up to date, so the output is complete before any object is looked at, also with -j.

ifndef GENGEN
gengen_cli := $(dir $(lastword $(MAKEFILE_LIST)))../dist/cli.js
GENGEN := $(if $(wildcard $(gengen_cli)),node '$(abspath $(gengen_cli))',gengen)
endif
GENGEN_PATHS ?= src
GENGEN_OUT ?= gengen-out
GENGEN_OBJECTS ?= $(GENGEN_SOURCES:.c=.o)
GENGEN_SKIP_GOALS ?= %clean clean% clobber
GENGEN_SOURCES :=

gengen_default_goal := $(.DEFAULT_GOAL)
# The shell splits the flags, since only it reads quotes as the compiler's command does.
gengen_scan = set --; for word in $(CC) $(CPPFLAGS) $(CFLAGS); do set -- "$$@" "--folders-of=$$word"; done; \
  $(GENGEN) scan $(GENGEN_PATHS) --quiet --out $(GENGEN_OUT) "$$@" $(GENGEN_FLAGS)

ifeq ($(filter-out $(GENGEN_SKIP_GOALS),$(or $(MAKECMDGOALS),default)),)
# Cleaning needs no scan, and must work while the sources have errors.
GENGEN_SOURCES := $(shell cat $(GENGEN_OUT)/sources.txt 2> /dev/null)
else
include $(GENGEN_OUT)/.sources.mk

$(GENGEN_OUT)/.sources.mk: $(GENGEN_OUT)/sources.txt
	@! grep '["#$$%:;=]' $< >&2 || { echo 'gengen: error: Make cannot take these names; rename the sources, or leave them out with -x' >&2; false; }
	@sed 's/^/GENGEN_SOURCES += /' $< > $@.$$$$ && mv $@.$$$$ $@

.PHONY: gengen-always
$(GENGEN_OUT)/sources.txt: $(if $(MAKE_RESTARTS),,gengen-always)
	@$(gengen_scan)

# For `make clean all`, which removes the output after the scan.
$(GENGEN_SOURCES): | $(GENGEN_OUT)/sources.txt
	@test -f $@ || { $(gengen_scan); }

# A source that another includes is not listed, but a rule may still compile its copy.
gengen_copies := $(shell find $(GENGEN_OUT) -name '*.c' 2> /dev/null | grep -v '[ "\#$$%:;=]')
gengen_objects := $(sort $(GENGEN_OBJECTS) $(gengen_copies:.c=.o) \
  $(foreach GENGEN_SOURCES,$(filter-out $(GENGEN_SOURCES),$(gengen_copies)),$(GENGEN_OBJECTS)))
gengen_out := $(patsubst ./%,%,$(GENGEN_OUT:/=))
# The flags go with CC, which even a hand-written rule uses.
$(gengen_out)/%.o: override CC += $(gengen_track)
$(filter-out $(gengen_out)/%,$(gengen_objects)): override CC += $(gengen_track)
gengen_cc := $(CC)
gengen_track := $(if $(findstring tcc,$(gengen_cc)),-MD,-MMD -MP)
gengen_depfiles := $(wildcard $(gengen_objects:.o=.d))
-include $(gengen_depfiles)
ifneq ($(and $(findstring tcc,$(gengen_cc)),$(gengen_depfiles)),)
# tcc has no -MP, so the rules that let Make go on after a header is deleted are made here.
$(sort $(filter %.h %.inc,$(shell cat $(gengen_depfiles)))):
endif

# A deleted source leaves no object newer than the program, so this one is made to be.
$(filter %/gengen.o,$(GENGEN_OBJECTS)): $(GENGEN_OUT)/.sources.mk
endif

.DEFAULT_GOAL := $(gengen_default_goal)
