# Completion for fish. Options and library names come from the program itself.

set -l languages lavendeux mewlix cordy lowscript sls

complete -c quintet -n __fish_use_subcommand -a 'repl check doc lsp'
complete -c quintet -l lang -x -a "$languages"
complete -c quintet -l format -x -a 'text json markdown'
complete -c quintet -n "__fish_seen_subcommand_from repl doc; and not __fish_seen_subcommand_from $languages" \
    -f -a "$languages"
for language in $languages
    complete -c quintet -n "__fish_seen_subcommand_from doc; and __fish_seen_subcommand_from $language" \
        -f -a "(quintet doc $language | string match ' *' | string match -ar '[@a-zA-Z_][\w.]*')"
end
quintet --help | string replace -rf '^ +(?:-., )?--([a-z-]+)\S* +(.*)' '$1 $2' | while read -l option help
    complete -c quintet -l $option -d $help
end
