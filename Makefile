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
  joined := 1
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

# The sources, in groups. Headers cost more than the code does, so clang-tidy and the sanitized
# build read each group as one file; a name may therefore be used only once in a group.
noise_SOURCES    := $(wildcard noise/*.cpp noise/*/*.cpp)
gl_SOURCES       := $(wildcard legacy_gl/*.cpp stencil/*.cpp colormatrix/*.cpp)
passes_SOURCES   := $(wildcard multipass/*.cpp multipass/*/*.cpp)
contexts_SOURCES := $(wildcard legacy_gl/context/*.cpp)
scenes_SOURCES   := $(wildcard scenes/*.cpp scenes/*/*.cpp)
command_SOURCES  := $(wildcard apps/*.cpp)
layers_SOURCES   := $(wildcard mesa_ci/layers/*.cpp)
tests_SOURCES    := $(wildcard tests/*.cpp tests/*/*.cpp)

LIBRARY := noise gl passes
TOOL    := contexts scenes
GROUPS  := tests command $(TOOL) $(LIBRARY) layers
HEADERS := $(filter-out build/%,$(wildcard */*.hpp */*/*.hpp))
PRESETS := $(sort $(wildcard scenes/presets/*.toml))

sources = $(foreach group,$(1),$($(group)_SOURCES))
joins   = $(1:%=$(BUILD)/joined/UnifiedSource-%.cpp)
objects = $(patsubst %.cpp,$(BUILD)/objects/%.o,$(call $(if $(joined),joins,sources),$(1)))

.PHONY: all demo check lint format figures pictures packages clean always
.DELETE_ON_ERROR:

all: $(BUILD)/ffnoise $(BUILD)/libffnoise.a

$(BUILD)/libffnoise.a: $(call objects,$(LIBRARY))
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/ffnoise: $(call objects,command $(TOOL)) $(BUILD)/libffnoise.a
	@echo "link $@"
	@$(CXX) $(SANITIZE) $(LDFLAGS) $^ $(TOOL_LIBS) -o $@

$(BUILD)/ffnoise-tests: $(call objects,tests layers $(TOOL)) $(BUILD)/libffnoise.a
	@echo "link $@"
	@$(CXX) $(SANITIZE) $(LDFLAGS) $^ $(TOOL_LIBS) -lboost_unit_test_framework -o $@

$(BUILD)/objects/%.o: %.cpp
	@echo "compile $<"
	@mkdir -p $(@D)
	@$(CXX) $(LANGUAGE) $(WARNINGS) $(SANITIZE) $(CPPFLAGS) $(CXXFLAGS) $(EXTRA) -MMD -MP -c $< -o $@

# Tests spend their time in the code under test; optimising their macros only slows the build.
$(call objects,tests): EXTRA := -O0
$(call objects,tests): WARNINGS := -Wall -Wextra -Wno-subobject-linkage $(if $(werror),-Werror)
$(if $(joined),$(call objects,$(GROUPS))): WARNINGS += -Wno-subobject-linkage -Wno-shadow

# Clang's analyzer looks into included sources only if the file has this name.
$(call joins,$(GROUPS)): $(call joins,%): always
	@mkdir -p $(@D)
	@printf '#include "%s"  // NOLINT\n' $($*_SOURCES) > $@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(BUILD)/generated/presets.inc: $(PRESETS) scenes/presets
	@mkdir -p $(@D)
	@for file in $(PRESETS); do \
	  printf '{"%s", R"toml(' "$$(basename $$file .toml)"; cat $$file; echo ')toml"},'; \
	done > $@
$(call objects,scenes) $(BUILD)/tidy/scenes.ok: | $(BUILD)/generated/presets.inc

demo: $(BUILD)/ffnoise
	@docs/draw_gallery.sh $< $(BUILD)/gallery

check: $(BUILD)/ffnoise-tests $(BUILD)/ffnoise
	@mesa_ci/run_tests.sh $(BUILD) $(drivers)

figures: $(BUILD)/ffnoise $(BUILD)/ffnoise-tests
	@mesa_ci/figures.sh $(BUILD)

pictures: $(BUILD)/ffnoise
	@docs/draw_pictures.sh $(BUILD)

lint: $(GROUPS:%=$(BUILD)/tidy/%.ok)
	@$(CLANG_FORMAT) --dry-run --Werror $(call sources,$(GROUPS)) $(HEADERS)
	@mesa_ci/check_layering.sh

.SECONDEXPANSION:
$(BUILD)/tidy/%.ok: $(call joins,%) $$($$*_SOURCES) $(HEADERS) .clang-tidy
	@echo "tidy $*"
	@mkdir -p $(@D)
	@$(CLANG_TIDY) --quiet $(if $(filter tests,$*),--checks='$(TEST_CHECKS)') $< -- $(LANGUAGE) \
	  -fno-caret-diagnostics -Xclang -analyzer-config -Xclang mode=shallow
	@touch $@

# The analyzer would spend its time inside Boost.Test.
TEST_CHECKS := -clang-analyzer-*,-modernize-avoid-c-arrays,-bugprone-narrowing-conversions,$\
               -bugprone-implicit-widening-of-multiplication-result,-readability-isolate-declaration

format:
	@$(CLANG_FORMAT) -i $(call sources,$(GROUPS)) $(HEADERS)

# Only these goals may install anything, and they do it before the first file is compiled.
PACKAGE_GROUPS := $(if $(filter demo pictures,$(MAKECMDGOALS)),build) \
                  $(if $(filter check figures lint,$(MAKECMDGOALS)),build test) \
                  $(if $(filter lint,$(MAKECMDGOALS)),lint)
ifneq ($(strip $(PACKAGE_GROUPS)),)
$(call objects,$(GROUPS)) $(GROUPS:%=$(BUILD)/tidy/%.ok): | packages
endif

packages:
	@mesa_ci/install_packages.sh $(PACKAGE_GROUPS)

clean:
	rm -rf build

-include $(patsubst %.o,%.d,$(call objects,$(GROUPS)))
