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
  hardened "$prefix/bin/kiwicheck"
  hardened "$(find "$prefix" -name 'libkiwicheck.so.0')"
  "$prefix/bin/kiwicorpus" samples samples >/dev/null
  [[ $(status_of "$prefix/bin/kiwicheck" check samples/release) == 0 ]]
  [[ $(status_of "$prefix/bin/kiwicheck" check samples/faulty --report html=report.html) == 1 ]]
  grep -q VEC011 report.html

  cmake -S "$prefix/share/doc/kiwicheck/docs/example" -B example -G Ninja \
    -DCMAKE_PREFIX_PATH="$prefix" >/dev/null
  cmake --build example >/dev/null
  [[ $(status_of example/example samples/faulty) == 1 ]]
  grep -q '^VEC011 at ' output
  rm -r samples example report.html
}

dpkg-deb --extract "$root"/build/kiwicheck_*.deb deb
dpkg-deb --field "$root"/build/kiwicheck_*.deb Depends | grep -q libarchive
use "$scratch/deb/usr"
mkdir tarball
tar -xf "$root"/build/kiwicheck-*.tar.gz -C tarball --strip-components 1
use "$scratch/tarball"
echo "Both packages work."
