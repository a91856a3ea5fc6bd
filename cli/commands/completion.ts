/**
 * Each shell's script calls `tui __complete -- WORDS`. The first line of its output is `files`,
 * `programs` or `nothing`, for the shell to add; each other line is a word, a tab and a
 * description.
 */
import { Argument, type Command } from 'commander';
import { completionCandidates } from '../completion-candidates.ts';

const BASH = `_tui() {
  local typed=\${COMP_LINE:0:COMP_POINT} words also word
  # COMP_WORDS would split NAME=VALUE. The x keeps an empty last word.
  IFS=$' \\t' read -a words <<<"\${typed}x"
  words[\${#words[@]}-1]=\${words[\${#words[@]}-1]%x}
  COMPREPLY=()
  {
    read -r also
    while IFS=$'\\t' read -r word _; do COMPREPLY+=("$word"); done
  } < <("\${1/#\\~/$HOME}" __complete -- "\${words[@]:1}" 2>/dev/null)
  case $also in
    files) also=file; compopt -o filenames 2>/dev/null ;;
    programs) also=command ;;
    *) return ;;
  esac
  while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen -A $also -- "$2")
}
complete -F _tui tui
`;

const ZSH = `#compdef tui
_tui() {
  local -a lines found
  local missed=1
  lines=("\${(@f)$(\${~words[1]} __complete -- "\${(@Q)words[2,CURRENT-1]}" "\${(Q)PREFIX}" 2>/dev/null)}")
  found=("\${(@)\${(@)lines[2,-1]%$'\\t'}/$'\\t'/:}")
  compset -P 1 '--*='
  _describe tui found && missed=0
  case $lines[1] in
    files) _files && missed=0 ;;
    programs) _command_names -e && missed=0 ;;
  esac
  return missed
}
if [[ $funcstack[1] == _tui ]]; then _tui "$@"; else compdef _tui tui; fi
`;

const FISH = `function __tui_complete
    set -l before (commandline -opc)
    set -l current (commandline -ct)
    set -l flag (string match -r -- '^--[^=]*=' "$current")
    set -l start (string replace -r -- '^--[^=]*=' '' "$current")
    set -l lines ($before[1] __complete -- $before[2..] "$current" 2>/dev/null)
    set -l found $lines[2..]
    switch "$lines[1]"
        case files
            set -a found (__fish_complete_path "$start")
        case programs
            set -a found (__fish_complete_command)
    end
    string join \\n -- "$flag"$found
end
complete -c tui -f -a '(__tui_complete)'
`;

const SCRIPTS = { bash: BASH, zsh: ZSH, fish: FISH };

const EXAMPLES = `
Examples:
  tui completion bash >> ~/.bashrc
  tui completion zsh >> ~/.zshrc
  tui completion fish > ~/.config/fish/completions/tui.fish`;

export function addCompletion(program: Command): void {
  program
    .command('completion')
    .description('print a script that gives a shell tab completion')
    .addArgument(new Argument('<SHELL>', 'the shell').choices(Object.keys(SCRIPTS)))
    .addHelpText('after', EXAMPLES)
    .action((shell: keyof typeof SCRIPTS) => void process.stdout.write(SCRIPTS[shell]));
  program
    .command('__complete', { hidden: true })
    .argument('[WORDS...]')
    .action((typed: string[]) => {
      const { words, also = 'nothing' } = completionCandidates(program, typed);
      process.stdout.write(`${[also, ...words.map((entry) => entry.join('\t'))].join('\n')}\n`);
    });
}
