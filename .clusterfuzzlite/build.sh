#!/bin/bash
# Builds the fuzz targets for ClusterFuzzLite and OSS-Fuzz, from the project's root.
set -euo pipefail

# build LINKS FLAGS CMAKE-OPTION: the targets that fuzz/targets.txt marks with LINKS.
build() {
  local tree=$WORK/$1 name dictionary length links folder
  # CMake drops the options below if it finds a cache of another compiler.
  rm -rf "$tree"
  # shellcheck disable=SC2016  # $ORIGIN is for the dynamic linker.
  cmake -S . -B "$tree" -G Ninja -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_COMPILER="$CXX" \
    -DCMAKE_CXX_FLAGS="$2" -DKIWICHECK_FUZZ_ENGINE="$LIB_FUZZING_ENGINE" \
    -DKIWICHECK_TESTS=OFF -DCMAKE_BUILD_RPATH='$ORIGIN' "$3"
  while read -r name dictionary length links; do
    [[ $links == "$1" ]] || continue
    cmake --build "$tree" --target "${name}_fuzzer"
    cp "$tree/bin/${name}_fuzzer" "$OUT/"
    cp "fuzz/dictionaries/$dictionary.dict" "$OUT/${name}_fuzzer.dict"
    printf '[libfuzzer]\nmax_len = %s\ndict = %s\n' "$length" "${name}_fuzzer.dict" \
      >"$OUT/${name}_fuzzer.options"
    rm -f "$OUT/${name}_fuzzer_seed_corpus.zip"
    for folder in corpus/{seeds,made,fuzzed,regressions}/"$name"; do
      [[ ! -d $folder ]] || zip -qjr "$OUT/${name}_fuzzer_seed_corpus.zip" "$folder"
    done
  done <fuzz/targets.txt
}

# A distribution's libFuzzer, unlike OSS-Fuzz's, needs libstdc++ even where the targets use libc++.
# shellcheck disable=SC2086
if ! echo 'extern "C" int LLVMFuzzerTestOneInput() { return 0; }' |
  $CXX $CXXFLAGS -x c++ - -x none $LIB_FUZZING_ENGINE -o "$WORK/probe" 2>/dev/null; then
  LIB_FUZZING_ENGINE+=" -l:libstdc++.so.6"
fi

build decoder "$CXXFLAGS" -DKIWICHECK_DECODER_ONLY=ON

# The distribution builds its libraries against libstdc++, and without MSan's instrumentation.
# OSS-Fuzz builds Centipede's runner with libc++, so that cannot be linked with them either.
if [[ $CXXFLAGS != *-fsanitize=*memory* && ${SANITIZER:-} != memory &&
  ${FUZZING_ENGINE:-} != centipede ]]; then
  build libraries "${CXXFLAGS//-stdlib=libc++/} -stdlib=libstdc++" -DKIWICHECK_STATIC=ON
  # It has no static library, so it goes beside the targets.
  cp -L "$($CXX -print-file-name=libisal.so.2)" "$OUT/"
fi
