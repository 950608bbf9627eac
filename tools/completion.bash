# Bash completion for the potools commands. Options and their choices are read from --help.

_potools() {
  local cur prev split help choices
  _init_completion -s || return
  help=$("${COMP_WORDS[0]}" --help 2> /dev/null)
  choices=$(awk -v flag="$prev" '$1 == flag && $2 ~ /\|/ { gsub(/\|/, " ", $2); print $2 }' <<< "$help")
  if [[ -n $choices ]]; then
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$cur")
  elif [[ $cur == -* && $split == false ]]; then
    mapfile -t COMPREPLY < <(compgen -W "$(grep -oE '^  -[^ ]*' <<< "$help" | tr ',' ' ')" -- "$cur")
  else
    _filedir
  fi
}

complete -F _potools po-compile po-decode po-solve po-prove po-smt
