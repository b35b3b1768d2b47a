# shellcheck shell=bash
# Fuzzing and coverage. The targets are listed in fuzz/targets.txt.

grown=build/fuzz-corpus
crashes=build/fuzz-crashes
export ASAN_SYMBOLIZER_PATH=/usr/bin/llvm-symbolizer-19
export MSAN_SYMBOLIZER_PATH=$ASAN_SYMBOLIZER_PATH

# targets [decoder]
targets() { awk -v links="${1:-}" '!/^#/ && (links == "" || $4 == links) { print $1 }' fuzz/targets.txt; }
dictionary_of() { awk -v name="$1" '$1 == name { print "fuzz/dictionaries/" $2 ".dict" }' fuzz/targets.txt; }
length_of() { awk -v name="$1" '$1 == name { print $3 }' fuzz/targets.txt; }

checked_in() {
  local folder
  for folder in corpus/{seeds,made,fuzzed,regressions}/"$1"; do
    [[ ! -d $folder ]] || echo "$folder"
  done
}

# libfuzzer PRESET TARGET ARGS... On a crash, minimises the input and says how to reproduce it.
libfuzzer() {
  local fuzzer=build/$1/bin/$2_fuzzer target=$2
  local crash=$crashes/$target-$$ limits=(-timeout=25 -rss_limit_mb=2560)
  shift 2
  mkdir -p "$crashes"
  # Allocations' stacks are slow to record. The line that reproduces a crash gives them whole.
  ASAN_OPTIONS=malloc_context_size=2:quarantine_size_mb=10:${ASAN_OPTIONS:-} \
    "$fuzzer" "${limits[@]}" -dict="$(dictionary_of "$target")" -max_len="$(length_of "$target")" \
    -exact_artifact_path="$crash" -print_funcs=0 -print_final_stats=1 "$@" && return
  [[ -f $crash ]] || fail "$target stopped without finding a crash"
  KIWICHECK_PLAIN_MUTATION=1 "$fuzzer" "${limits[@]}" -minimize_crash=1 -max_total_time=20 \
    -exact_artifact_path="$crash.min" "$crash" &>/dev/null || true
  [[ -f $crash.min ]] || cp "$crash" "$crash.min"
  echo "dev: $target crashed. Reproduce it with: $fuzzer $crash.min" >&2
  echo "dev: once it is fixed, keep the input in corpus/regressions/$target/" >&2
  exit 1
}

afl() {
  local target=$1 out=build/fuzz-afl/$1
  rm -rf "$out"
  mkdir -p "$out"
  AFL_NO_UI=1 AFL_SKIP_CPUFREQ=1 AFL_NO_AFFINITY=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 \
    afl-fuzz -i "corpus/seeds/$target" -o "$out" -x "$(dictionary_of "$target")" -t 25000 \
    -G "$(length_of "$target")" -V "$2" -- "build/afl/bin/${target}_fuzzer" >"$out/log" ||
    fail "afl-fuzz failed; see $out/log"
  echo "$target:" "$(grep -E '^(execs_done|stability|saved_)' "$out/default/fuzzer_stats" | xargs)"
  local crash
  crash=$(find "$out"/default/{crashes,hangs} -name 'id:*' -print -quit)
  [[ -n $crash ]] || return 0
  afl-tmin -i "$crash" -o "$out/crash.min" -- "build/afl/bin/${target}_fuzzer" &>/dev/null ||
    cp "$crash" "$out/crash.min"
  echo "dev: $target crashed. Reproduce it with: build/afl/bin/${target}_fuzzer $out/crash.min" >&2
  exit 1
}

# fuzz PRESET [TARGET] [SECONDS]
fuzz() {
  local preset=$1 names target folders
  shift
  mapfile -t names < <(targets "$([[ $preset == fuzz ]] || echo decoder)")
  if [[ ! ${1:-0} =~ ^[0-9]+$ ]]; then
    [[ " all ${names[*]} " == *" $1 "* ]] || fail "no target \"$1\"; choose from: ${names[*]}"
    [[ $1 == all ]] || names=("$1")
    shift
  fi
  local seconds=${1:-60}
  [[ $seconds =~ ^[1-9][0-9]*$ ]] || fail "\"$seconds\" is not a number of seconds"
  case $preset in
    afl)
      need build afl
      # Its compiler's version differs between distributions.
      need_packages "libclang-rt-$(afl-clang-fast++ -dumpversion | cut -d . -f 1)-dev"
      ;;
    msan) need build clang msan ;;
    *) need build clang ;;
  esac
  build "$preset" "${names[@]/%/_fuzzer}"
  for target in "${names[@]}"; do
    if [[ $preset == afl ]]; then
      afl "$target" "$seconds"
    else
      mkdir -p "$grown/$target"
      mapfile -t folders < <(checked_in "$target")
      libfuzzer "$preset" "$target" -max_total_time="$seconds" -entropic_scale_per_exec_time=1 \
        "$grown/$target" "${folders[@]}"
    fi
  done
}

# With the tests' sanitizer build, so that CI compiles the project once less.
fuzz_smoke() {
  local names target runs scratch=build/asan/smoke
  mapfile -t names < <(targets)
  need build clang
  build asan "${names[@]/%/_fuzzer}"
  for target in "${names[@]}"; do
    rm -rf "$scratch"
    mkdir -p "$scratch"
    echo "fuzzing $target"
    [[ $target =~ reports|inspect|advice|pages|diff|gate|quarters|metamorphic ]] && runs=100 || runs=1000
    libfuzzer asan "$target" -seed=1 -runs="$runs" -verbosity=0 -print_final_stats=0 \
      "$scratch" "corpus/seeds/$target"
  done
}

# The round trip target plants faults, so it takes no part. The CHG rules need a baseline.
fuzz_reach() {
  local target work=build/fuzz-reach${1:-}
  case ${1:-} in
    --plain) export KIWICHECK_PLAIN_MUTATION=1 ;;
    "") ;;
    *) fail "fuzz-reach takes only --plain" ;;
  esac
  need build clang
  build fuzz {guidance,pattern,parcel,release}_fuzzer
  rm -rf "$work"
  for target in guidance:60 pattern:120 parcel:120 release:300; do
    mkdir -p "$work/${target%:*}"
    KIWICHECK_TRACE_RULES=1 libfuzzer fuzz "${target%:*}" -seed=1 -max_total_time="${target#*:}" \
      "$work/${target%:*}" "corpus/seeds/${target%:*}" 2> >(tee -a "$work/log" | grep '^dev:' >&2)
  done
  grep -oE '\b[A-Z]{3}[0-9]{3}\b' docs/rules.md | grep -v CHG | sort -u >"$work/all"
  awk '$1 == "fired" { print $2 }' "$work/log" | sort -u >"$work/fired"
  echo "fired $(wc -l <"$work/fired") of $(wc -l <"$work/all") rules"
  echo "not fired: $(comm -23 "$work/all" "$work/fired" | xargs)"
}

# Keeps the fewest inputs that cover the same edges, so that the tree stays small. Where the input
# is a frame or a release for the decoder, they also reach the same boundaries.
fuzz_merge() {
  local target preset names=("$@") merged=build/fuzz-merged
  (($#)) || mapfile -t names < <(targets)
  need build clang
  for target in "${names[@]}"; do
    [[ $target =~ ^(guidance|pattern|parcel|release|differential)$ ]] && preset=boundaries || preset=fuzz
    build "$preset" "${target}_fuzzer"
    rm -rf "$merged"
    mkdir -p "$merged" "$grown/$target" "corpus/fuzzed/$target"
    "build/$preset/bin/${target}_fuzzer" -set_cover_merge=1 -use_counters=0 -verbosity=0 \
      "$merged" "corpus/fuzzed/$target" "$grown/$target"
    rm -r "corpus/fuzzed/$target"
    mv "$merged" "corpus/fuzzed/$target"
  done
  generate
}

coverage() {
  local target folders objects=() out=build/coverage/report
  need build clang
  build coverage
  rm -rf "$out"
  for target in $(targets decoder); do
    mapfile -t folders < <(checked_in "$target")
    LLVM_PROFILE_FILE=$out/$target.profraw "build/coverage/bin/${target}_fuzzer" -runs=0 \
      "${folders[@]}" &>/dev/null || fail "$target fails on its corpus; run ./dev fuzz $target"
    objects+=(-object "build/coverage/bin/${target}_fuzzer")
  done
  llvm-profdata-19 merge -o "$out/all.profdata" "$out"/*.profraw
  objects+=(-instr-profile "$out/all.profdata" -sources validator/decode)
  llvm-cov-19 show -format=html -show-branches=count -output-dir "$out" "${objects[@]}"
  llvm-cov-19 report -show-region-summary=false "${objects[@]}"
  echo "Line by line: $out/index.html"
}
