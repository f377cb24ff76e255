# make                  the library and the command, under build/; installs nothing
# make demo             draws a gallery into build/gallery/
# make check            all tests, on llvmpipe and on softpipe
# make lint             format, static analysis and layering
# make figures          the measurements in docs/figures.md
# make pictures         the pictures in docs/
# make config=sanitize  any of these under ASan and UBSan, in build/sanitize/
#
# All but the first install the Debian packages that they miss.

config ?= release
MAKEFLAGS += --no-builtin-rules --jobs=$(shell nproc 2>/dev/null || echo 1)

ifeq ($(config),release)
  BUILD := build
  CXXFLAGS ?= -O2
else ifeq ($(config),sanitize)
  BUILD := build/sanitize
  CXXFLAGS ?= -O1 -g1
  SANITIZE := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all \
              -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS
else
  $(error config is "$(config)"; use release or sanitize)
endif

# No fused multiply-add: a seed must give the same noise on every processor.
LANGUAGE := -std=c++17 -ffp-contract=off -I. -Iinclude -I$(BUILD)/generated \
            -DTOML_HEADER_ONLY=0 -DTOML_SHARED_LIB=1 -DBOOST_TEST_DYN_LINK
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast \
            -Wnon-virtual-dtor -Woverloaded-virtual -Wformat=2 $(if $(werror),-Werror)
CLANG_FORMAT ?= clang-format-14
CLANG_TIDY ?= clang-tidy-14
TOOL_LIBS := -lassimp -ltomlplusplus -lpng -lEGL -ldl -pthread

LIBRARY_SOURCES := $(wildcard $(addsuffix /*.cpp,noise legacy_gl stencil colormatrix multipass))
TOOL_SOURCES    := $(wildcard legacy_gl/context/*.cpp scenes/*.cpp scenes/*/*.cpp)
COMMAND_SOURCES := $(wildcard apps/*.cpp)
TEST_SOURCES    := $(wildcard tests/*.cpp tests/*/*.cpp mesa_ci/layers/*.cpp)
SOURCES         := $(LIBRARY_SOURCES) $(TOOL_SOURCES) $(COMMAND_SOURCES) $(TEST_SOURCES)
HEADERS         := $(filter-out build/%,$(wildcard */*.hpp */*/*.hpp))
PRESETS         := $(sort $(wildcard scenes/presets/*.toml))

objects = $(patsubst %.cpp,$(BUILD)/objects/%.o,$(1))

.PHONY: all demo check lint format figures pictures packages clean
.DELETE_ON_ERROR:

all: $(BUILD)/ffnoise $(BUILD)/libffnoise.a

$(BUILD)/libffnoise.a: $(call objects,$(LIBRARY_SOURCES))
	@rm -f $@
	@$(AR) rcs $@ $^

$(BUILD)/ffnoise: $(call objects,$(COMMAND_SOURCES) $(TOOL_SOURCES)) $(BUILD)/libffnoise.a
	@echo "link $@"
	@$(CXX) $(SANITIZE) $(LDFLAGS) $^ $(TOOL_LIBS) -o $@

$(BUILD)/ffnoise-tests: $(call objects,$(TEST_SOURCES) $(TOOL_SOURCES)) $(BUILD)/libffnoise.a
	@echo "link $@"
	@$(CXX) $(SANITIZE) $(LDFLAGS) $^ $(TOOL_LIBS) -lboost_unit_test_framework -o $@

$(BUILD)/objects/%.o: %.cpp Makefile
	@echo "compile $<"
	@mkdir -p $(@D)
	@$(CXX) $(LANGUAGE) $(WARNINGS) $(SANITIZE) $(CPPFLAGS) $(CXXFLAGS) $(EXTRA) -MMD -MP -c $< -o $@

# Tests spend their time in the code under test; optimising their macros only slows the build.
$(call objects,$(filter tests/%,$(TEST_SOURCES))): EXTRA := -O0
$(call objects,$(filter tests/%,$(TEST_SOURCES))): WARNINGS := -Wall -Wextra $(if $(werror),-Werror)

$(BUILD)/generated/presets.inc: $(PRESETS) scenes/presets
	@mkdir -p $(@D)
	@for file in $(PRESETS); do \
	  printf '{"%s", R"toml(' "$$(basename $$file .toml)"; cat $$file; echo ')toml"},'; \
	done > $@
$(call objects,scenes/presets.cpp) $(BUILD)/tidy/scenes/presets.cpp.ok: $(BUILD)/generated/presets.inc

demo: $(BUILD)/ffnoise
	@docs/draw_gallery.sh $< $(BUILD)/gallery

check: $(BUILD)/ffnoise $(BUILD)/ffnoise-tests
	@mesa_ci/run_tests.sh $(BUILD)

figures: $(BUILD)/ffnoise $(BUILD)/ffnoise-tests
	@mesa_ci/figures.sh $(BUILD)

pictures: $(BUILD)/ffnoise
	@docs/draw_pictures.sh $< docs/pictures

lint: $(SOURCES:%=$(BUILD)/tidy/%.ok)
	@$(CLANG_FORMAT) --dry-run --Werror $(SOURCES) $(HEADERS)
	@mesa_ci/check_layering.sh

$(BUILD)/tidy/%.ok: % $(HEADERS) .clang-tidy
	@echo "tidy $<"
	@mkdir -p $(@D)
	@$(CLANG_TIDY) --quiet $< -- $(LANGUAGE) -fno-caret-diagnostics
	@touch $@

format:
	@$(CLANG_FORMAT) -i $(SOURCES) $(HEADERS)

# Only these goals may install anything, and they do it before the first file is compiled.
PACKAGE_GROUPS := $(if $(filter demo pictures,$(MAKECMDGOALS)),build) \
                  $(if $(filter check figures lint,$(MAKECMDGOALS)),build test) \
                  $(if $(filter lint,$(MAKECMDGOALS)),lint)
ifneq ($(strip $(PACKAGE_GROUPS)),)
$(call objects,$(SOURCES)) $(SOURCES:%=$(BUILD)/tidy/%.ok): | packages
endif

packages:
	@mesa_ci/install_packages.sh $(PACKAGE_GROUPS)

clean:
	rm -rf build

-include $(patsubst %.o,%.d,$(call objects,$(SOURCES)))
