# shellcheck shell=bash
# Packages and builds. Whatever they print goes to standard error, so `./dev run` can be piped.

# shellcheck disable=SC2034  # For the scripts that source this one.
bin=${root:?}/build/release/bin

fail() {
  echo "dev: $*" >&2
  exit 2
}

packages_of() {
  awk -v groups=" $* " 'index(groups, " " $1 " ") { for (i = 2; i <= NF; i++) print $i }' \
    "$root/.dev/packages.txt"
}

# Installs what is missing of the groups in packages.txt.
need() {
  local packages
  mapfile -t packages < <(packages_of "$@")
  need_packages "${packages[@]}"
}

need_packages() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "dev: this system has no apt. If a step fails, install what Debian calls:" >&2
    echo "$*" | fold -s -w 100 >&2
    return
  fi
  local installed package missing=() as_root=()
  installed=$(dpkg-query --show --showformat '${db:Status-Status} ${Package}\n')
  for package; do
    grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "as root, run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  echo "dev: installing ${missing[*]}" >&2
  if ! "${as_root[@]}" apt-get update -qq >&2 ||
    ! "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null; then
    fail "could not install ${missing[*]}"
  fi
}

configure() {
  local stamp=build/$1/configured
  [[ $stamp -nt CMakePresets.json ]] && return
  cmake --preset "$1" --log-level=WARNING >/dev/null || fail "could not configure $1"
  touch "$stamp"
}

# build PRESET [TARGET...]. A failure is status 2, which no verdict has.
build() {
  local preset=$1
  shift
  configure "$preset"
  cmake --build --preset "$preset" -j "$(nproc)" ${1:+--target} "$@" >&2 || fail "the build failed"
}

build_product() {
  need build
  build release kiwicheck kiwicorpus
}
