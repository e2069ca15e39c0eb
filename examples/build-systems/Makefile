GENGEN_PATHS = src stats
CPPFLAGS += -Istats/include
include $(shell gengen path make)

program_objects = $(filter $(GENGEN_OUT)/src/%,$(GENGEN_OBJECTS))

app: $(program_objects) libstats.a
	$(CC) $(CFLAGS) $^ -o $@

libstats.a: $(filter-out $(program_objects),$(GENGEN_OBJECTS))
	rm -f $@
	$(AR) rcs $@ $^

.PHONY: clean
clean:
	rm -rf app libstats.a $(GENGEN_OUT)
