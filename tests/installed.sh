#!/usr/bin/env bash
# Unpacks each package that `./dev package` built outside the checkout, and uses it from there.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "installed.sh: line $LINENO failed" >&2' ERR
cd "$scratch"

status_of() { "$@" >output && echo 0 || echo $?; }

hardened() {
  local facts wanted
  facts=$(readelf --wide --file-header --program-headers --dynamic --dyn-syms "$1")
  for wanted in 'Type: +DYN' GNU_RELRO BIND_NOW 'GNU_STACK.* RW ' __stack_chk_fail '__[a-z]+_chk@' \
    __glibcxx_assert_fail; do
    grep -qE "$wanted" <<<"$facts" || { echo "installed.sh: $1 lacks $wanted" >&2 && return 1; }
  done
}

use() {
  local prefix=$1 file
  for file in man/man1/kiwicheck.1 bash-completion/completions/kiwicheck kiwicheck/report.schema.json; do
    [[ -s $prefix/share/$file ]]
  done
  grep -q 'not chosen yet' "$prefix/share/doc/kiwicheck/copyright"
  hardened "$prefix/bin/kiwicheck"
  hardened "$(find "$prefix" -name 'libkiwicheck.so.0')"
  "$prefix/bin/kiwicorpus" samples samples >/dev/null
  [[ $(status_of "$prefix/bin/kiwicheck" check samples/release) == 0 ]]
  [[ $(status_of "$prefix/bin/kiwicheck" check samples/faulty --report html=report.html) == 1 ]]
  grep -q VEC011 report.html

  # A zip, under a policy with a requirement and a made-up layout.
  zip -qr delivery.zip samples/release
  cat >policy.toml <<'END'
[[require]]
code = "BUY-1"
text = "A sign stands at most 2 km ahead."
of = "toward_names"
must = "distance_m <= 2000"
[layout.road_names]
fields = [{ name = "first", bits = 16 }]
END
  [[ $(status_of "$prefix/bin/kiwicheck" check delivery.zip --policy policy.toml) == 1 ]]
  grep -q 'error.BUY-1' output
  grep -q "layouts are the policy's own" output

  cmake -S "$prefix/share/doc/kiwicheck/docs/example" -B example -G Ninja \
    -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
  cmake --build example >/dev/null
  [[ $(status_of example/example samples/faulty) == 1 ]]
  grep -q '^VEC011 at ' output
  rm -r samples example report.html delivery.zip
}

# As docs/your-decoder.md tells it.
fuzz() {
  local prefix=$1 library fuzzer=fuzz/decoder_fuzzer
  local seeds=$prefix/share/kiwicheck/seeds/parcel words=$prefix/share/kiwicheck/kiwi.dict
  library=$(find "$prefix" -name libkiwimutator.so)
  [[ $(readelf --wide --sections --dyn-syms "$library") != *@(sancov|sanitizer_cov)* ]]
  [[ $(nm -D --defined-only "$library" | awk '{ print $3 }' | LC_ALL=C sort | xargs) == \
    "LLVMFuzzerCustomMutator afl_custom_deinit afl_custom_fuzz afl_custom_init kiwi_mutate kiwi_mutator_use_policy" ]]
  CXX=clang++-19 cmake -S "$prefix/share/doc/kiwicheck/docs/fuzz-example" -B fuzz -G Ninja \
    -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
  cmake --build fuzz >/dev/null
  "$prefix/bin/kiwicorpus" suite suite
  local score=("$prefix/bin/kiwicorpus" score suite --only short -- fuzz/print_values '{kind}' '{}')
  [[ $(status_of "${score[@]}") == 0 ]]
  [[ $(BUG=3 status_of "${score[@]}") == 1 ]]
  grep -q heap-buffer-overflow output
  mkdir corpus
  $fuzzer -seed=1 -runs=20000 -dict="$words" corpus "$seeds" &>log
  grep -q 'found LLVMFuzzerCustomMutator' log
  BUG=3 $fuzzer -seed=1 -runs=1000000 corpus "$seeds" &>log || true
  grep -q heap-buffer-overflow log
  # Without instrumentation, AFL++ takes any program. This one crashes on a mutant.
  AFL_CUSTOM_MUTATOR_LIBRARY=$library AFL_CUSTOM_MUTATOR_ONLY=1 AFL_NO_UI=1 AFL_SKIP_CPUFREQ=1 \
    AFL_NO_AFFINITY=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 AFL_BENCH_UNTIL_CRASH=1 BUG=26 \
    ASAN_OPTIONS=abort_on_error=1:symbolize=0 \
    afl-fuzz -n -V 120 -t 5000 -i "$seeds" -o afl -- $fuzzer @@ &>log
  grep -q 'Custom mutator .* installed' log
  compgen -G 'afl/crashes/id*' >/dev/null
}

dpkg-deb --extract "$root"/build/kiwicheck_*.deb deb
dpkg-deb --field "$root"/build/kiwicheck_*.deb Depends | grep -q libarchive
use "$scratch/deb/usr"
fuzz "$scratch/deb/usr"
mkdir tarball
tar -xf "$root"/build/kiwicheck-*.tar.gz -C tarball --strip-components 1
use "$scratch/tarball"
echo "Both packages work."
