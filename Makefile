# make                  the library and the command, under build/; installs nothing
# make demo             draws a gallery into build/gallery/
# make course           the programs of docs/course.md, in build/course/
# make check            all tests, on llvmpipe and on softpipe
# make lib              the static and the shared library alone; needs only a compiler, GLM and toml++
# make install          also install-lib, uninstall and dist; takes PREFIX and DESTDIR
# make check-interfaces the viewer under Xvfb, and the lesson in Chromium
# make check-course     those programs' pictures against their equations
# make check-gltf       baked and painted glTF files under Khronos's validator, and in three.js
# make check-drivers    ANGLE and Zink against llvmpipe
# make check-package    the installed copy and its examples; CMake, pip, Wine, and a big-endian processor
# make lint             format, static analysis and layering
# make check-includes   every source and header compiled by itself, and the library as one file
# make check-random     1000 random scenes against the definition; takes cases=N and first=SEED
# make figures          the measurements in docs/figures.md
# make bench            the benchmark against shaders and other libraries; takes only=PART
# make fuzz             libFuzzer on the readers; takes seconds=N
# make pictures         the pictures in docs/
# make lib threads=no   the library with no threads, for small toolchains
# make config=sanitize  any of these under ASan and UBSan, in build/sanitize/
#
# demo, course, pictures, figures, bench, fuzz, lint and the checks install the Debian packages that they miss.

config ?= release
VERSION := $(shell sed -n 's/.*version = "\(.*\)";/\1/p' include/ffnoise/version.hpp)
include packaging/library.mk
MAKEFLAGS += --no-builtin-rules --jobs=$(shell nproc 2>/dev/null || echo 1)

ifeq ($(config),release)
  BUILD := build
  CXXFLAGS ?= -O2 -DNDEBUG
else ifeq ($(config),sanitize)
  BUILD := build/sanitize
  # Clang takes half of GCC's time over this build.
  ifeq ($(origin CXX),default)
    CXX := clang++-14
    # A shim over GL has the types of the system's header, and is called with ours.
    EXCEPT := -fno-sanitize=function -fsanitize-ignorelist=mesa_ci/unchecked.txt
  endif
  CXXFLAGS ?= -O1 -g1
  SANITIZE := -fsanitize=address,undefined,float-cast-overflow $(EXCEPT) -fno-sanitize-recover=all \
              -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS
else ifeq ($(config),fuzz)
  BUILD := build/fuzz
  CXX := clang++-14
  CXXFLAGS ?= -O1 -g1
  SANITIZE := -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS
else
  $(error config is "$(config)"; use release, sanitize or fuzz)
endif

# Debian keeps json/reader.h here; most other systems have it on the path already.
JSONCPP_INCLUDE ?= /usr/include/jsoncpp
# No fused multiply-add: a seed must give the same noise on every processor. With no errno to set,
# square roots can be taken four at a time.
LANGUAGE := -std=c++17 -ffp-contract=off -fno-math-errno -I. -Iinclude -I$(BUILD)/generated -isystem $(JSONCPP_INCLUDE) \
            -DBOOST_TEST_DYN_LINK $(if $(filter no,$(threads)),-DFFNOISE_NO_THREADS)
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast \
            -Wnon-virtual-dtor -Woverloaded-virtual -Wformat=2 $(if $(werror),-Werror)
CLANG_FORMAT ?= clang-format-14
CLANG_TIDY ?= clang-tidy-14
# Debian's packages are installed for this one, whichever comes first on the path.
PYTHON ?= /usr/bin/python3
TOOL_LIBS := -lassimp -ljsoncpp -ldraco -lmeshoptimizer -lpng -ldl -pthread

# The sources, in groups. Headers cost more than the code does, so each group is compiled as
# one file; a name may therefore be used only once in a group. joined=none compiles file by file,
# which is slower from nothing and faster after a small change. joined=GROUP joins just that one.
joined ?= all
$(foreach group,$(LIBRARY),$(eval $(group)_SOURCES := $(wildcard $($(group)_FILES))))
scenes_SOURCES   := $(wildcard scenes/*.cpp scenes/*/*.cpp)
command_SOURCES  := $(filter-out apps/examples/% apps/imaging/%,$(wildcard apps/*.cpp apps/*/*.cpp))
shims_SOURCES   := $(wildcard mesa_ci/shims/*.cpp)
measure_SOURCES  := $(wildcard mesa_ci/measure/*.cpp)
bench_SOURCES    := $(wildcard mesa_ci/bench/*.cpp)
fuzz_SOURCES     := $(wildcard mesa_ci/fuzz/*.cpp)
imaging_SOURCES  := $(wildcard apps/imaging/*.cpp) colormatrix/imaging_shim.cpp legacy_gl/api.cpp
tests_SOURCES    := $(wildcard tests/*.cpp tests/*/*.cpp)

TOOL    := scenes
GROUPS  := tests command $(TOOL) $(LIBRARY) shims measure bench fuzz imaging
HEADERS := $(filter-out build/%,$(wildcard */*.hpp */*/*.hpp */*/*/*.hpp include/*/*.h))
EXAMPLES := $(wildcard apps/course/*.c apps/examples/*/*.c apps/examples/*/*.cpp mesa_ci/package/*.c* mesa_ci/package/*/*.c*)
FOR_WINDOWS := $(wildcard apps/examples/wgl/*.c)
FORMATTED = $(call sources,$(GROUPS)) $(HEADERS) $(EXAMPLES) $(wildcard apps/course/*.h apps/examples/*/*.h)
PRESETS := $(sort $(wildcard $(PRESET_FILES)))

sources = $(foreach group,$(1),$($(group)_SOURCES))
joins   = $(1:%=$(BUILD)/joined/UnifiedSource-%.cpp)
as_one  = $(if $(filter all,$(joined)),$(1),$(filter $(joined),$(1)))
objects = $(patsubst %.cpp,$(BUILD)/objects/%.o,$(foreach group,$(1),$\
            $(call $(if $(call as_one,$(group)),joins,sources),$(group))))

.PHONY: all lib bench fuzz demo check check-interfaces check-gltf check-drivers check-zink check-package check-includes check-random lint format figures pictures packages clean always
.DELETE_ON_ERROR:

IMAGING := $(BUILD)/libffnoise-imaging.so

all: $(BUILD)/ffnoise lib $(IMAGING)

include packaging/shared_library.mk
include apps/course/course.mk

lib: $(BUILD)/libffnoise.a $(SHARED)

$(call objects,$(LIBRARY)): EXTRA := $(LIBRARY_FLAGS)

$(BUILD)/libffnoise.a: $(call objects,$(LIBRARY))
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/ffnoise: $(call objects,$(LIBRARY) $(TOOL) command)
	@echo "link $@"
	@$(CXX) $(SANITIZE) $(LDFLAGS) $^ $(TOOL_LIBS) -limgui -lstb -o $@

$(call objects,imaging): EXTRA := $(LIBRARY_FLAGS)
$(IMAGING): $(call objects,imaging)
	@echo "link $@"
	@$(CXX) -shared $(SANITIZE) $(LDFLAGS) $^ -ldl -o $@

# The linker keeps the first copy of an inline function, and the tests' own are not optimised.
$(BUILD)/ffnoise-tests: $(call objects,$(LIBRARY) $(TOOL) shims measure tests)
	@echo "link $@"
	@$(CXX) $(SANITIZE) $(LDFLAGS) $^ $(TOOL_LIBS) -lEGL -lboost_unit_test_framework -o $@

$(BUILD)/ffnoise-bench: $(call objects,bench measure shims $(TOOL)) $(BUILD)/libffnoise.a
	@echo "link $@"
	@$(CXX) $(SANITIZE) $(LDFLAGS) $^ $(TOOL_LIBS) -lGL -lnoise -o $@

$(BUILD)/ffnoise-fuzz: $(call objects,fuzz $(TOOL)) $(BUILD)/libffnoise.a
	@$(CXX) $(SANITIZE) -fsanitize=fuzzer $(LDFLAGS) $^ $(TOOL_LIBS) -o $@

# The tests that need nothing but the library and Boost's headers, for a cross compiler.
$(BUILD)/noise-tests: $(BUILD)/joined/noise-tests.o $(BUILD)/libffnoise.a
	@$(CXX) -static $(LDFLAGS) $^ $(SYSTEM_LIBS) -o $@
$(BUILD)/joined/noise-tests.o: tests/main.cpp tests/support/testing.cpp $(wildcard tests/noise/*.cpp tests/evaluate/*.cpp)
	@mkdir -p $(@D)
	@printf '#include "%s"\n' $^ | $(CXX) $(LANGUAGE) -Wno-psabi -UBOOST_TEST_DYN_LINK \
	  -xc++ -c - -o $@

COMPILE = $(CXX) $(LANGUAGE) $(WARNINGS) $(SANITIZE) $(CPPFLAGS) $(CXXFLAGS) $(EXTRA)

$(BUILD)/objects/%.o: %.cpp $(BUILD)/flags
	@echo "compile $<"
	@mkdir -p $(@D)
	@$(COMPILE) -MMD -MP -c $< -o $@

# Writes a command's output to the target only if they differ, so that its time is that of the last
# change. A make that changes nothing writes nothing, and so can run beside another.
if_changed = $(1) | cmp -s - $@ || { mkdir -p $(@D) && $(1) > $@; }

# Expanded here, since a prerequisite would otherwise take the flags of whichever object asked first.
FLAGS := $(subst ','\'',$(COMPILE) $(LDFLAGS))
$(BUILD)/flags: always
	@$(call if_changed,printf '%s\n' '$(FLAGS)')

# These two read text and flags, and take no time to run. CXXFLAGS that are given are left alone.
ifeq ($(config) $(origin CXXFLAGS),release file)
$(call objects,text): EXTRA += -Os
$(call objects,command): EXTRA += -O0
endif

# Under the sanitizers the tests spend most of their time in the first two, and little in the others.
ifeq ($(config),sanitize)
$(call objects,noise passes): EXTRA += -O2
$(call objects,command text): EXTRA += -O0
endif

# Tests spend their time in the code under test; optimising their macros only slows the build.
$(call objects,tests): EXTRA := -O0
$(call objects,tests): WARNINGS := -Wall -Wextra $(if $(werror),-Werror)
$(call objects,tests $(call as_one,$(GROUPS))): WARNINGS += -Wno-unknown-warning-option -Wno-subobject-linkage

# Clang's analyzer looks into included sources only if the file has this name.
$(call joins,$(GROUPS)): $(call joins,%): always
	@$(call if_changed,printf '#include "%s"  // NOLINT\n' $($*_SOURCES))

# Text files as {"name", R"(text)"}, less the last part of each name.
embed = mkdir -p $(@D); for file in $(1); do name=$${file\#\#*/}; \
          printf '{"%s", R"file(' "$${name%.*}"; cat $$file; echo ')file"},'; done > $@

$(BUILD)/generated/presets.inc: $(PRESETS) materials/presets
	@$(call embed,$(PRESETS))
$(BUILD)/generated/templates.inc: $(wildcard apps/*/*.in)
	@$(call embed,$^)
$(call objects,text) $(BUILD)/tidy/text.ok: | $(BUILD)/generated/presets.inc
$(call objects,command) $(BUILD)/tidy/command.ok: | $(BUILD)/generated/templates.inc

demo: $(BUILD)/ffnoise
	@docs/draw_gallery.sh $< $(BUILD)/gallery

check: $(BUILD)/ffnoise-tests $(BUILD)/ffnoise
	@mesa_ci/run_tests.sh $(BUILD) $(drivers)

check-interfaces: $(BUILD)/ffnoise
	@xvfb-run -a -s '-screen 0 1024x768x24' mesa_ci/check_interfaces.sh $(BUILD)

check-gltf: $(BUILD)/ffnoise
	@mesa_ci/check_gltf.sh $(BUILD)

check-zink: $(BUILD)/ffnoise
	@mesa_ci/check_zink.sh $(BUILD)

check-drivers: $(BUILD)/ffnoise-tests check-zink
	@mesa_ci/fetch_angle.sh $(BUILD)/angle
	@LIBGL_ALWAYS_SOFTWARE=1 FFNOISE_OTHER_EGL=$(BUILD)/angle/libEGL.so $< --run_test=other_driver

check-package: $(SHARED) | packages
	@mesa_ci/check_package.sh $(BUILD)

# Joining hides a missing include. Joining more finds a name that two groups each define.
alone = $(patsubst %,$(BUILD)/alone/%.ok,$(1))
SOURCES = $(sort $(call sources,$(GROUPS)))
GENERATED := $(BUILD)/generated/presets.inc $(BUILD)/generated/templates.inc
CHECK_SYNTAX = $(CXX) $(LANGUAGE) -w -fsyntax-only -xc++
# The largest first.
PRECOMPILED := tests/support/rig.hpp tests/support/testing.hpp multipass/techniques/brief.hpp multipass/plan/plan.hpp \
               legacy_gl/capabilities.hpp scenes/scene.hpp core/space.hpp include/ffnoise/material.hpp

check-includes: $(call alone,$(SOURCES) $(filter %.hpp,$(HEADERS)) library)

$(BUILD)/alone/%.pch: % $(HEADERS) | $(GENERATED)
	@mkdir -p $(@D)
	@clang++-14 $(LANGUAGE) -w -fpch-instantiate-templates -xc++-header $< -o $@

$(call alone,%): % $(PRECOMPILED:%=$(BUILD)/alone/%.pch)
	@mkdir -p $(@D)
	@mesa_ci/compile_alone.sh $(BUILD)/alone '$(PRECOMPILED)' $< clang++-14 $(LANGUAGE) -w -xc++ && touch $@

.SECONDARY: $(PRECOMPILED:%=$(BUILD)/alone/%.pch)

$(call alone,library): $(call sources,$(LIBRARY)) $(HEADERS) | $(GENERATED)
	@mkdir -p $(@D)
	@printf '#include "%s"\n' $(call sources,$(LIBRARY)) | $(CHECK_SYNTAX) - && touch $@

check-random: $(BUILD)/ffnoise-tests
	@LIBGL_ALWAYS_SOFTWARE=1 FFNOISE_CASES=$(or $(cases),1000) FFNOISE_FIRST_CASE=$(or $(first),1) \
	  $< --run_test=random_scenes --log_level=message

figures: $(BUILD)/ffnoise $(BUILD)/ffnoise-tests
	@mesa_ci/figures.sh $(BUILD)

bench: $(BUILD)/ffnoise-bench lib
	@mesa_ci/bench.sh $(BUILD) '$(record)' $(only)

fuzz: $(BUILD)/ffnoise-tests
	@mesa_ci/install_packages.sh build clang
	@$(MAKE) --no-print-directory config=fuzz WARNINGS=-w build/fuzz/ffnoise-fuzz
	@mesa_ci/fuzz.sh build/fuzz $(or $(seconds),60) $<

pictures: $(BUILD)/ffnoise
	@docs/draw_pictures.sh $(BUILD)
	@xvfb-run -a -s '-noreset -screen 0 640x480x24' docs/draw_course.sh $(BUILD)

lint: $(GROUPS:%=$(BUILD)/tidy/%.ok)
	@$(CLANG_FORMAT) --dry-run --Werror $(FORMATTED)
	@$(CLANG_TIDY) --quiet $(filter %.cpp,$(EXAMPLES)) -- -std=c++17 -I. -Iinclude -fno-caret-diagnostics
	@$(CLANG_TIDY) --quiet $(filter-out $(FOR_WINDOWS),$(filter %.c,$(EXAMPLES))) -- -std=c99 -I. -Iinclude -fno-caret-diagnostics
	@$(CLANG_TIDY) --quiet $(FOR_WINDOWS) -- -std=c99 -Iinclude -fno-caret-diagnostics \
	  --target=x86_64-w64-mingw32 -isystem /usr/x86_64-w64-mingw32/include
	@$(PYTHON) -m black --check --quiet --diff python mesa_ci/course
	@$(PYTHON) -m flake8 python mesa_ci/course
	@$(PYTHON) -m mypy --no-error-summary python/ffnoise python/backend.py python/examples mesa_ci/course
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
	@$(CLANG_FORMAT) -i $(FORMATTED)
	@$(PYTHON) -m black --quiet python mesa_ci/course

# Only these goals may install anything, and they do it before the first file is compiled.
PACKAGE_GROUPS := $(if $(filter demo pictures bench check-gltf,$(MAKECMDGOALS)),build) \
                  $(if $(filter check check-course check-drivers check-zink check-interfaces check-package check-includes check-random figures fuzz lint,$(MAKECMDGOALS)),build test) \
                  $(if $(filter course check-course pictures,$(MAKECMDGOALS)),course) \
                  $(if $(filter check-course,$(MAKECMDGOALS)),numpy) \
                  $(if $(filter check-course check-interfaces check-package pictures,$(MAKECMDGOALS)),window) \
                  $(if $(filter check-interfaces,$(MAKECMDGOALS)),interface) \
                  $(if $(filter check-gltf check-interfaces,$(MAKECMDGOALS)),browser) \
                  $(if $(filter check-drivers check-zink,$(MAKECMDGOALS)),zink) \
                  $(if $(filter check-package,$(MAKECMDGOALS)),package) \
                  $(if $(filter bench check-includes lint,$(MAKECMDGOALS)),bench) \
                  $(if $(filter check-package check-includes check-sanitize,$(MAKECMDGOALS) $(MAKECMDGOALS:%=%-$(config))),clang) \
                  $(if $(filter lint,$(MAKECMDGOALS)),lint)
ifneq ($(strip $(PACKAGE_GROUPS)),)
$(call objects,$(GROUPS)) $(GROUPS:%=$(BUILD)/tidy/%.ok) $(GENERATED): | packages
endif

packages:
	@mesa_ci/install_packages.sh $(PACKAGE_GROUPS)

include packaging/install.mk

clean:
	rm -rf build

-include $(patsubst %.o,%.d,$(call objects,$(GROUPS)))
