# The generated functions above set variables of their caller:
#   _evseat_load_context WORDS   flags (the kind of each one's value), subcommands and kinds (of the arguments)
#   _evseat_load_options         names
#   _evseat_load_choices OPTION  choices

_evseat_offer() {
  local word
  for word; do
    [[ $word == "$cur"* ]] && COMPREPLY+=("$word")
  done
}

_evseat_offer_devices() {
  local node
  for node in /dev/input/event*; do
    [[ -e $node ]] && _evseat_offer "$node"
  done
}

# Completes $cur as a value of the given kind.
_evseat_value() {
  local -a names=() choices=()
  if [[ $1 == *setting && $cur == *=* ]]; then
    _evseat_load_choices "${cur%%=*}"
    # Readline replaces only what follows the equals sign.
    cur=${cur#*=}
    _evseat_offer "${choices[@]}"
    return
  fi
  case $1 in
    file) _filedir ;;
    directory) _filedir -d ;;
    device)
      _evseat_offer_devices
      [[ ${COMPREPLY[*]} || ! $cur ]] || _filedir
      ;;
    device-or-file)
      _evseat_offer_devices
      _filedir
      ;;
    program) mapfile -t COMPREPLY < <(compgen -c -- "$cur") ;;
    option*)
      _evseat_load_options
      _evseat_offer "${names[@]}"
      ;;
    setting)
      _evseat_load_options
      _evseat_offer "${names[@]/%/=}"
      compopt -o nospace
      ;;
    choice:*)
      IFS=, read -ra choices <<<"${1#choice:}"
      _evseat_offer "${choices[@]}"
      ;;
  esac
  __ltrim_colon_completions "$cur"
}

# Completes the command line that follows "--".
_evseat_program() {
  local index=1
  while [[ ${COMP_WORDS[index]} != -- ]]; do ((++index)); done
  _command_offset $((index + 1))
}

_evseat() {
  local cur prev words cword
  _init_completion -n =: || return
  local -A flags
  local -a subcommands kinds
  local context=evseat word flag='' flags_ended='' position=0
  _evseat_load_context "$context"

  for word in "${words[@]:1:cword-1}"; do
    if [[ $flag ]]; then
      flag=''
    elif [[ ! $flags_ended && $word == -- ]]; then
      flags_ended=1
    elif [[ ! $flags_ended && $word == -?* ]]; then
      [[ ${flags[$word]-} ]] && flag=$word
    elif ((position == 0)) && [[ " ${subcommands[*]} " == *" $word "* ]]; then
      context+=" $word"
      _evseat_load_context "$context"
    else
      ((++position))
    fi
  done

  if [[ $flag ]]; then
    _evseat_value "${flags[$flag]}"
  elif [[ $flags_ended && ${kinds[0]} == program ]]; then
    _evseat_program
  elif [[ ! $flags_ended && $cur == --*=* ]]; then
    flag=${cur%%=*} cur=${cur#*=}
    _evseat_value "${flags[$flag]-}"
  elif [[ ! $flags_ended && $cur == -* ]]; then
    _evseat_offer "${!flags[@]}"
  else
    ((position == 0)) && _evseat_offer "${subcommands[@]}"
    _evseat_value "${kinds[position]-${kinds[-1]}}"
  fi
}

complete -F _evseat evseat
