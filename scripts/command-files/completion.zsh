# The generated functions above set variables of their caller:
#   _evseat_load_context WORDS   flags (for _arguments), subcommands and kinds (of the arguments)
#   _evseat_load_options         names
#   _evseat_load_choices OPTION  choices

_evseat_devices() {
  local -a expl nodes=(/dev/input/event*(N))
  _wanted devices expl device compadd -a nodes
}

# Completes a value of the given kind.
_evseat_value() {
  local -a expl names choices
  if [[ $1 == *setting && $PREFIX == *=* ]]; then
    _evseat_load_choices "${PREFIX%%=*}"
    compset -P 1 '*='
    _wanted values expl value compadd -a choices
    return
  fi
  case $1 in
    file) _files ;;
    directory) _files -/ ;;
    device) _evseat_devices || { [[ -n $PREFIX ]] && _files } ;;
    device-or-file)
      [[ -z $PREFIX ]] && _evseat_devices
      _files
      ;;
    program) _command_names -e ;;
    option*)
      _evseat_load_options
      _wanted values expl option compadd -a names
      ;;
    setting)
      _evseat_load_options
      _wanted values expl option compadd -S = -a names
      ;;
    choice:*)
      choices=(${(s:,:)1#choice:})
      _wanted values expl value compadd -a choices
      ;;
    *) return 1 ;;
  esac
}

_evseat() {
  local curcontext=$curcontext loaded=evseat context state state_descr line ret=1
  local -a flags subcommands kinds
  local -A opt_args
  _evseat_load_context $loaded
  # Only the words up to the cursor count, so the last item of $line is the word that is being completed.
  words=("${(@)words[1,CURRENT]}")
  if ((CURRENT > 2)); then
    loaded+=" $words[2]"
    flags=() subcommands=() kinds=(text)
    _evseat_load_context $loaded
    shift words
    ((CURRENT--))
  fi

  if [[ $kinds[1] == program ]] && compset -N --; then
    _normal
    return
  fi
  _arguments -C -S $flags '*: :->argument' && ret=0
  [[ $state == argument ]] || return ret

  if (($#line == 1 && $#subcommands)); then
    _describe command subcommands && ret=0
  elif ((${subcommands[(I)${(b)line[1]}:*]})); then
    _evseat_load_context "$loaded $line[1]"
    shift line
  fi
  _evseat_value "${kinds[$#line]:-$kinds[-1]}" && ret=0
  return ret
}

_evseat "$@"
