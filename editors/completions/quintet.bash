# Completion for bash. Options and library names come from the program itself.
_quintet() {
  local program=$1 typed=$2 previous=$3 languages='lavendeux mewlix cordy lowscript sls' words=
  # bash cuts --lang=NAME into three words.
  if [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi
  COMPREPLY=()
  case $previous in
    --lang | repl | doc) words=$languages ;;
    --format) words='text json markdown' ;;
    *)
      if [[ $typed == -* ]]; then
        words=$("$program" --help | grep -oE '^ +(-., )?--[a-z-]+' | grep -oE -- '--[a-z-]+')
      elif ((COMP_CWORD == 3)) && [[ ${COMP_WORDS[1]} == doc ]]; then
        words=$("$program" doc "$previous" 2>/dev/null | grep '^ ' | grep -oE '[@[:alpha:]_][[:alnum:]_.]*')
      elif ((COMP_CWORD == 1)); then
        mapfile -t COMPREPLY < <(compgen -f -- "$typed")
        words='repl check doc lsp'
      fi
      ;;
  esac
  mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -W "$words" -- "$typed")
}
complete -o default -o filenames -F _quintet quintet
