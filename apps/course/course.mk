# The course's programs. Each is one C file, and uses nothing of the library.

COURSE := $(wildcard apps/course/*.c)
COURSE_PROGRAMS := $(COURSE:apps/%.c=$(BUILD)/%)
COURSE_FLAGS := -std=c99 -I. -O2 -Wall -Wextra -Wpedantic -Wshadow -Wconversion $(if $(werror),-Werror)
COURSE_LIBS := -lglut -lGLEW -lGL -lm

$(BUILD)/course/13_es_marble: COURSE_LIBS := -lEGL -lGLESv1_CM -lm

.PHONY: course check-course

course: $(COURSE_PROGRAMS) $(IMAGING)

$(COURSE_PROGRAMS): $(BUILD)/%: apps/%.c apps/course/course.h apps/course/mesh.h | packages
	@echo "compile $<"
	@mkdir -p $(@D)
	@$(CC) $(COURSE_FLAGS) $< $(COURSE_LIBS) -o $@

check-course: course
	@LIBGL_ALWAYS_SOFTWARE=1 xvfb-run -a -s '-noreset -screen 0 640x480x24' $(PYTHON) -B mesa_ci/course/check.py $(BUILD)
