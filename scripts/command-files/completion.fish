# The generated functions above print one item on each line:
#   __evseat_value_flags WORDS  the flags that take a value
#   __evseat_subcommands WORDS  the subcommands, with their summaries
#   __evseat_kinds WORDS        the kinds of the arguments
#   __evseat_choices OPTION     the values of an option
#   __evseat_options            the names of the options

function __evseat_has_flags_of
    set -l words (commandline -opc)
    test "$argv[2]" = "$words[2]"
end

function __evseat_files -a token
    # fish completes file names for a command that it does not know.
    complete -C "__evseat_unknown_command $token"
end

# Prints the candidates for a value of the given kind.
function __evseat_value -a kind
    set -l token (commandline -ct | string replace -r -- '^--[^=]*=' '')
    set -l nodes /dev/input/event*
    if string match -q -- '*setting' $kind; and string match -q -- '*=*' "$token"
        set -l name (string split = -- $token)[1]
        string join \n -- $name=(__evseat_choices $name)
        return
    end
    switch $kind
        case file
            __evseat_files "$token"
        case directory
            __evseat_files "$token" | string match -- '*/'
        case device
            string match -- "$token*" $nodes ''
            or __evseat_files "$token"
        case device-or-file
            string join \n -- $nodes
            __evseat_files "$token"
        case program
            complete -C "$token"
        case 'option*'
            __evseat_options
        case setting
            string join \n -- (__evseat_options)=
        case 'choice:*'
            string replace choice: '' $kind | string split ,
    end
end

# Prints the candidates for a word that is neither a flag nor a flag's value.
function __evseat_argument
    set -l context evseat
    set -l value_flags
    set -l arguments
    set -l is_value
    set -l flags_ended
    for word in (commandline -opc)[2..]
        if test -n "$is_value"
            set is_value
        else if test -n "$flags_ended"
            set -a arguments $word
        else if test "$word" = --
            set flags_ended 1
        else if string match -qr -- '^-.' $word
            contains -- $word $value_flags; and set is_value 1
        else if not set -q arguments[1]; and contains -- $word (__evseat_subcommands $context | string split -f1 \t)
            set context "$context $word"
            set -a value_flags (__evseat_value_flags $context)
        else
            set -a arguments $word
        end
    end

    set -l kinds (__evseat_kinds $context)
    if test -n "$flags_ended"; and test $kinds[1] = program
        set -l line (string escape -- $arguments) (commandline -ct)
        complete -C "$line"
        return
    end
    set -q arguments[1]; or __evseat_subcommands $context
    set -l position (math (count $arguments) + 1)
    set -q kinds[$position]; or set position -1
    __evseat_value $kinds[$position]
end

complete -c evseat -f -a '(__evseat_argument)'
