# Bash completion for abduce. Options and their values are read from --help, so they cannot drift.
# shellcheck shell=bash
_abduce() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  local commands='query extensions compare check conflicts analyze transform iccma' command=() help words=
  [[ " $commands " == *" ${COMP_WORDS[1]} "* ]] && command=("${COMP_WORDS[1]}")
  help=$("${COMP_WORDS[0]}" "${command[@]}" --help 2>/dev/null)
  if [[ $previous == -p ]]; then
    words=$("${COMP_WORDS[0]}" iccma --problems | tr '[],' '   ')
  elif [[ $word == -* ]]; then
    words=$(grep -oE -- '--[a-z0-9-]+' <<<"$help")
  elif [[ $previous =~ ^-[a-z0-9-]+$ ]]; then
    words=$(sed -nE "s/^ +(.*,)?$previous(,[^ ]*)? NAME .*: //p" <<<"$help" | tr -d ,)
  elif ((COMP_CWORD == 1)); then
    words=$commands
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _abduce abduce
