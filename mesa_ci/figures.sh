#!/usr/bin/env bash
# Measures the errors and the whole command's cost. Prints the errors, sums all up in docs/figures.md,
# and records the matrix that the tests are held to.
# figures.sh BUILD [MESH]
set -euo pipefail
source "$(dirname "$0")/docs_table.sh"

declare -r build=$1 mesh=${2:-../shared/meshes/stanford-bunny.obj} matrix=tests/multipass/matrix.md

figures_on() { sed -n 's/^figure: \([^|]*\) | /\1\t/p' "$build/tests-$1.log"; }

# The median of five runs: seconds and MiB.
cost() {
  for _ in 1 2 3 4 5; do
    GALLIUM_DRIVER=llvmpipe LIBGL_ALWAYS_SOFTWARE=1 env time -f '%e %M' "$build/ffnoise" render "$@" \
      --mesh "$mesh" --size 1024 -o "$build/cost.png" 2>&1 || exit
  done | sort -n | awk 'NR == 3 { printf "%.2f | %.0f", $1, $2 / 1024 }'
}

"$(dirname "$0")/run_tests.sh" "$build"
{
  echo "| Picture | llvmpipe, rms | llvmpipe, max | llvmpipe, dB | softpipe, rms | softpipe, max | softpipe, dB |"
  echo "|---|--:|--:|--:|--:|--:|--:|"
  paste <(figures_on llvmpipe) <(figures_on softpipe) |
    awk -F '\t' '{ print "| " $1 " | " $2 " | " $4 " |" }'
} | tee "$build/errors.md"

# errors GREP'S ARGUMENTS: that table's head, and some of its rows.
errors() { head -n 2 "$build/errors.md" && tail -n +3 "$build/errors.md" | grep -E "$@"; }
declare -ra measures=('llvmpipe, dB' 'softpipe, dB' 'llvmpipe, max')
errors -v '^. (preset|far|receding) ' | spread "${measures[@]}" | replace_table docs/figures.md grey
errors '^. preset ' | sed 's/preset //' | spread "${measures[@]}" | replace_table docs/figures.md presets
errors '^. (far|receding) ' | columns 'llvmpipe, dB' | replace_table docs/figures.md floors

for driver in llvmpipe softpipe; do
  sed -n 's/^cell: //p' "$build/tests-$driver-matrix.log" | awk -F '\t' -v driver=$driver '
    !($1 in heads) { tables[++count] = $1; heads[$1] = "| |"; rules[$1] = "|---|" }
    !(($1, $3) in columns) { columns[$1, $3]; heads[$1] = heads[$1] " " $3 " |"; rules[$1] = rules[$1] "--:|" }
    !(($1, $2) in rows) { names[$1, ++height[$1]] = $2 }
    { rows[$1, $2] = rows[$1, $2] " " $4 " |" }
    END {
      for (t = 1; t <= count; ++t) {
        table = tables[t]
        printf "\n## %s: %s\n\n%s\n%s\n", driver, table, heads[table], rules[table]
        for (r = 1; r <= height[table]; ++r) print "| " names[table, r] " |" rows[table, names[table, r]]
      }
    }'
done | replace_table "$matrix" matrix
sed -n '/^## llvmpipe: profiles/,/^## /p' "$matrix" | grep '^|' | spread auto imaging gl12 gl13 gl11 es11 |
  replace_table docs/figures.md profiles

if [[ -f $mesh ]]; then
  declare table=$'| Arguments | Seconds | MiB |\n|---|--:|--:|' row
  for arguments in wood marble "wood --profile gl12" "cedar --profile gl12" "wood --engine cpu"; do
    row=$(cost $arguments)
    table+=$'\n'"| \`$arguments\` | $row |"
  done
  replace_table docs/figures.md cost <<< "$table"
else
  echo "There is no $mesh, so the command's cost is not measured again."
fi
