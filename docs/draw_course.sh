#!/usr/bin/env bash
# Draws the pictures that course_edits.txt lists: draw_course.sh BUILD. It needs a display.
set -euo pipefail

declare -r docs=$(dirname "$0") work=$1/course/edited
declare name number edit source view
export LIBGL_ALWAYS_SOFTWARE=1

mkdir -p "$(dirname "$work")"
grep -v '^#' "$docs/course_edits.txt" | while read -r name number edit; do
  source=$(echo "$docs/../apps/course/$(printf %02d "$number")"_*.c)
  if [[ $edit == designed ]]; then
    sed -n "/^## $number\./,/^\`\`\`\$/p" "$docs/answers.md" | sed '1,/^```c$/d; $d' > "$work.pass"
    edit="/^static void draw(void) {/,/^}/{/^}/e cat $work.pass"$'\n}'
  fi
  sed "$edit" "$source" > "$work.c"
  if [[ -n $edit ]] && cmp -s "$source" "$work.c"; then
    echo "course_edits.txt: $name changes nothing in $source; bring it and course.md up to date" >&2
    exit 1
  fi
  cc -std=c99 -w -I"$docs/.." -I"$docs/../apps/course" "$work.c" -lglut -lGLEW -lGL -lEGL -lGLESv1_CM -lm -o "$work"
  "$work" "$work.ppm"
  [[ $name =~ 12-(jagged|close) ]] && view="-crop 48x48+168+168 +repage -scale 400%" || view="-scale 50%"
  convert "$work.ppm" $view -strip "$docs/pictures/course-$name.png"
done
