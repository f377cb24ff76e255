# The shared library of the system that CXX compiles for: a DLL with its import library, or an ELF one.

EXPORTS := -Wl,--version-script=packaging/exports.map
WINDOWS := $(findstring mingw,$(shell $(CXX) -dumpmachine 2>/dev/null))

ifdef WINDOWS
  SHARED := $(BUILD)/libffnoise-$(ABI).dll
  LIBRARY_FLAGS := -Wa,-mbig-obj -idirafter $(BUILD)/headers
  SHARED_FLAGS := -Wl,--out-implib,$(BUILD)/libffnoise.dll.a
  # The compiler's own, which a program needs beside ours. Linked in, they could not throw to it.
  RUNTIME_DLLS = $(wildcard $(foreach dll,libstdc++-6 libgcc_s_seh-1 libgcc_s_dw2-1 libgcc_s_sjlj-1 libwinpthread-1,$\
                   $(shell $(CXX) -print-file-name=$(dll).dll)))
else
  SHARED := $(BUILD)/libffnoise.so.$(ABI)
  LIBRARY_FLAGS := -fPIC -fvisibility=hidden -fvisibility-inlines-hidden
  SHARED_FLAGS := -Wl,-soname,$(notdir $(SHARED))
  SYSTEM_LIBS := -ldl $(if $(filter no,$(threads)),,-pthread)
endif

$(SHARED): $(call objects,$(LIBRARY)) packaging/exports.map
	@echo "link $@"
	@$(CXX) -shared $(SANITIZE) $(LDFLAGS) $(SHARED_FLAGS) $(EXPORTS) $(filter %.o,$^) $(SYSTEM_LIBS) -o $@

# A cross compiler for Windows must not see this system's headers, but GLM and toml++ suit any.
ifdef WINDOWS
$(call objects,$(LIBRARY)): | $(BUILD)/headers
$(BUILD)/headers:
	@mkdir -p $@
	@for folder in $(wildcard /usr/include/glm /usr/include/toml++); do ln -s $$folder $@; done
endif
