# shellcheck shell=bash
# Formatters and linters.

# Files that git tracks or would track.
project_files() {
  git ls-files --cached --others --exclude-standard --deduplicate -- "$@" | while read -r file; do
    [[ ! -f $file ]] || echo "$file"
  done
}

# clang-tidy is slow, so a file is skipped if it has passed with the same flags, checks and included
# headers, in any checkout. Version 22 takes a third of the time of 19, as it does not search
# system headers.
tidy() {
  local passed=${XDG_CACHE_HOME:-$HOME/.cache}/kiwicheck/tidy settings
  mkdir -p "$passed"
  settings=$(project_files '*.clang-tidy' '*CMakeLists.txt' | xargs cat | sha256sum)
  # shellcheck disable=SC2016
  project_files '*.cc' | xargs ls -S | xargs python3 .dev/includes.py --closure |
    xargs -P "$(nproc)" -L 1 bash -c '
    stamp=$0/$(cat - "${@:2}" <<<"$1" | sha256sum | cut -c -32)
    [[ -f $stamp ]] && exit
    output=$(clang-tidy-22 --quiet -p build/lint "$2" 2>&1) || { echo "$output"; exit 1; }
    touch "$stamp"' "$passed" "$settings"
}

lint() {
  local format=(-i)
  case ${1:-} in
    --check) format=(--dry-run --Werror) ;;
    "") ;;
    *) fail "lint takes only --check" ;;
  esac
  need build lint
  configure lint
  project_files '*.cc' '*.h' | xargs clang-format-19 "${format[@]}"
  project_files '*.cc' '*.h' | xargs python3 .dev/includes.py
  project_files dev .ci/run '*.sh' '*.bash' | xargs shellcheck --external-sources
  project_files '*.py' | xargs /usr/bin/flake8 --max-line-length 100
  project_files '*.py' ':!tests/cli' | xargs /usr/bin/mypy --strict
  tidy
}
