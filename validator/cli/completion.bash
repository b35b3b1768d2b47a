# shellcheck shell=bash
# Bash completion for kiwicheck. Commands, flags and choices are read from its own help.

_kiwicheck() {
  local program=$1 current=$2 previous=$3 command=${COMP_WORDS[1]} words
  if ((COMP_CWORD == 1)); then
    words="check diff probe stats rules explain show extract export --help --version"
  elif [[ $current == -* ]]; then
    words=$("$program" "$command" --help 2>/dev/null | grep -oE '^ +(-[a-z],)?--[a-z0-9-]+' | sed 's/-[a-z],//')
  elif [[ $command == explain ]]; then
    words=$("$program" rules | awk '$1 ~ /^[A-Z]+[0-9]+$/ { print $1, $2 }')
  elif [[ $previous == --* ]]; then
    words=$("$program" "$command" --help 2>/dev/null |
      awk -v flag="$previous" '$1 == flag && $2 ~ /\|/ { gsub(/\|/, " ", $2); print $2 }')
  fi
  mapfile -t COMPREPLY < <(compgen -W "${words:-}" -- "$current")
}

complete -o default -F _kiwicheck kiwicheck
