#!/usr/bin/env bash
# Runs the tests that need no GL once, and the others on each software driver: run_tests.sh BUILD [DRIVER]
# With FFNOISE_SKIPS=fail a skipped test counts as failed.
set -uo pipefail

declare -r build=$1
declare -ra drivers=(${2:-llvmpipe softpipe})
declare -a runs=()
declare -i passed=0 failed=0 skipped=0
declare -A jobs=()
declare run driver log tally

export LIBGL_ALWAYS_SOFTWARE=1
# The runs fill the cores already, and llvmpipe's threads would only wait for each other.
export LP_NUM_THREADS=${LP_NUM_THREADS:-0}
export LSAN_OPTIONS="suppressions=$PWD/mesa_ci/leaks.supp:print_suppressions=0"
# The leak check can misread the thread-local block of a library opened at run time, and crash.
export ASAN_OPTIONS=intercept_tls_get_addr=0:quarantine_size_mb=64${ASAN_OPTIONS:+:$ASAN_OPTIONS}
rm -rf "$build/failures"

# start NAME DRIVER FILTER
start() {
  # The last driver's main run is the longest. It gets a core to itself, and the others share the rest.
  GALLIUM_DRIVER=$2 nice -n "$([[ $1 == "${drivers[-1]}" ]] && echo 0 || echo 10)" "$build/ffnoise-tests" \
    --log_level=message --report_level=no --color_output=no --run_test="$3" > "$build/tests-$1.log" 2>&1 &
  jobs[$1]=$!
  runs+=("$1")
}

start no-gl llvmpipe '!@gl'
for driver in "${drivers[@]}"; do
  start "$driver" "$driver" '@gl:!matrix'
  start "$driver-matrix" "$driver" matrix
done

for run in "${runs[@]}"; do
  wait "${jobs[$run]}"
  declare -i status=$?
  log=$build/tests-$run.log
  tally='^([0-9]+) passed, ([0-9]+) failed, ([0-9]+) skipped$'
  grep -Ev "$tally|^figure: |^cell: |^Running |^Test (case|suite) .* is skipped|^\[context:|^    .*\]$|^$" "$log"
  if [[ $(grep -E "$tally" "$log") =~ $tally ]]; then
    echo "$run: passed ${BASH_REMATCH[1]}, failed ${BASH_REMATCH[2]}, skipped ${BASH_REMATCH[3]}"
    passed+=BASH_REMATCH[1] failed+=BASH_REMATCH[2] skipped+=BASH_REMATCH[3]
    # Boost.Test's status 201 also stands for a skip.
    ((status == 0 || status == 201 && BASH_REMATCH[2] + BASH_REMATCH[3] > 0)) && continue
  fi
  echo "$run: the test program ended with status $status"
  failed+=1
done

if [[ ${FFNOISE_SKIPS:-} == fail ]]; then failed+=skipped skipped=0; fi
echo "$passed passed, $failed failed$( ((skipped == 0)) || echo ", $skipped skipped")" | tee "$build/tally"
((failed == 0 && passed > 0))
