import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { folder } from '../../test/support/cli.ts';
import { constant, EMPTY_SCOPE } from './binding.ts';
import { shellScript } from './shell.ts';

const HOSTILE = 'a  b\'"; touch MARK; a[$(touch MARK)] `touch MARK` \\ & $HOME * }\nEND\nend';
const SUBSCRIPT = 'a[$(touch MARK)]';

const SHELLS = [['dash'], ['bash'], ['bash', '--posix'], ['busybox', 'sh']]
  .filter(([program, ...args]) => spawnSync(program, [...args, '-c', ':']).status === 0)
  .map((words) => words.join(' '));

/** `@` stands for the binding. */
function script(text: string, value: string, report = () => {}, related = []) {
  const literals = text.split('@');
  const bindings = literals.slice(1).map(() => constant(value));
  return shellScript({ literals, bindings }, report, related).evaluate(EMPTY_SCOPE);
}

/** Returns a function that runs bound scripts in a fresh folder, and fails if one makes `MARK`. */
function runnerFor(shell: string) {
  const here = folder({ 'for-globs': '' });
  const [program, ...args] = shell.split(' ');
  const runScript = ({ text, variables }) =>
    spawnSync(program, [...args, '-c', text], {
      cwd: here.root,
      env: { PATH: process.env.PATH, ...variables },
      stdio: ['ignore', 'pipe', 'pipe'],
      encoding: 'utf8',
    });
  const hasMark = () => existsSync(here.path('MARK'));
  const output = (text: string, value: string) => {
    const { stdout, stderr } = runScript(script(text, value));
    expect(hasMark()).toBe(false);
    return stdout + stderr;
  };
  return { output, runScript, hasMark };
}

const inBackquotes = (command) => `\`${command.replace(/[\\`$]/g, '\\$&')}\``;

/**
 * Generates commands that print the bound value and nothing else. A `word` expands to it, and
 * `quoted` does so between double quotes.
 */
function printingCommands(shell: string) {
  // dash lacks `$'…'`, and bash in POSIX mode misreads it in a nested pattern, binding or not.
  const hasDollarQuotes = shell !== 'dash' && shell !== 'bash --posix';
  let heredocs = 0;
  const heredoc = (operator, body) => {
    const end = `END${heredocs++}`;
    return `{ t=$(cat ${operator}${end}\n${body}\n${end}\n); printf %s "$t"; }`;
  };
  const oneOf = (depthIdentifier, ...choices) =>
    fc.oneof({ maxDepth: 5, depthIdentifier, depthSize: 'xlarge' }, ...choices);
  const wrap = (inner, ...forms) =>
    fc.tuple(inner, fc.constantFrom(...forms)).map(([text, form]) => form(text));
  return fc.letrec((tie) => ({
    quoted: oneOf(
      'shell',
      fc.constant('@'),
      wrap(tie('command'), (command) => `$( ${command} )`),
      wrap(
        tie('quoted'),
        (text) => `\${unset:-${text}}`,
        (text) => `\${PATH:+${text}}`,
      ),
    ),
    word: oneOf(
      'shell',
      fc.constantFrom('@', "'@'", `""@''`, ...(hasDollarQuotes ? ["$'@'"] : [])),
      wrap(tie('quoted'), (text) => `"${text}"`),
      wrap(tie('word'), (word) => `\${unset:-${word}}`),
    ),
    command: oneOf(
      'shell',
      wrap(tie('word'), (word) => `printf %s ${word}`),
      wrap(
        tie('word'),
        (word) => `{ t=${word}; printf %s "$t"; }`,
        (word) => `for t in ${word}; do printf %s "$t"; done`,
        (word) => `case other in ${word}) echo matched;; *) printf %s @;; esac`,
        (word) => `{ t=@@; printf %s "\${t##${word}}"; }`,
        (word) => `{ t=@@; t=\${t%${word}}; printf %s "$t"; }`,
      ),
      wrap(
        tie('command'),
        (command) => `( ${command} )`,
        (command) => `{ t=${inBackquotes(command)}; printf %s "$t"; }`,
        (command) => `case a in b) ;; a|c) ${command};; esac`,
        (command) => `case esac in (b) : esac;; (*) ${command}\nesac`,
        (command) => `{ # it's a "comment) @\n${command}; }`,
        (command) => `if : case $((1 << 2)) \\" ')' a#b; then ${command} | cat; fi`,
        (command) => `{ f() { ${command}; }; f; }`,
        (command) => `{ : <<'QUOTED'\n' "\nQUOTED\n${command}; }`,
      ),
      wrap(
        tie('quoted'),
        (text) => heredoc('<<', text),
        (text) => heredoc('<<-', `\t${text}`),
      ),
    ),
  })).command;
}

const FRAGMENTS = [
  ...' \t\n\'"\\`*?[]{}()$;&|<>#!~-a',
  '$(touch MARK)',
  '`touch MARK`',
  SUBSCRIPT,
  'é',
];
/** A substitution drops the newlines at its end, so no value ends in one. */
const values = fc
  .array(fc.constantFrom(...FRAGMENTS), { maxLength: 6 })
  .map((fragments) => `${fragments.join('')}*`);

describe.each(SHELLS)('in %s, a bound value', (shell) => {
  it.each([
    ['printf "[%s]" a@b "c @ d" \'e @ f\'', '[a@b][c @ d][e @ f]'],
    ['printf "[%s]" "`printf %s @`"', '[@]'],
    ['printf "[%s]" "`printf %s \\"x @\\"`"', '[x @]'],
    ['printf "[%s]" "`printf %s \\$@ \\\\@ \\@`"', '[$@\\@\\@]'],
    ['printf "[%s]" "it\'s" @ \\" @', '[it\'s][@]["][@]'],
    ['printf "[%s]" $@ "$@" \\@ \'$@\' \\$@', '[$@][$@][\\@][$@][$@]'],
    ['cat <<END\nit\'s "@"\n\tEND\n@\nEND\nprintf "[%s]" @', 'it\'s "@"\n\tEND\n@\n[@]'],
    ["cat <<A; cat <<B\n@\nA\n'@'\nB", "@\n'@'\n"],
    ['((printf "[%s]" @); printf "[%s]" @)', '[@][@]'],
    ['printf "[%s]" "${unset:-\'@\'}"', "['@']"],
    ['x=@y; printf "[%s]" "${x#\'@\'}" "${x#"@"}"', '[y][y]'],
    ['x=@y; cat <<END\n${x#@} ${x#"@"} ${unset:-${x#\'@\'}}\nEND', 'y y y\n'],
    ['printf "[%s]" filter[@]=x', '[filter[@]=x]'],
    ['v=@; i=$((${#v} * 0)); printf "[%s]" $((i + 1)) "$v"', '[1][@]'],
  ])('is one word in %j', (text, expected) => {
    expect(runnerFor(shell).output(text, HOSTILE)).toBe(expected.split('@').join(HOSTILE));
  });

  it('comes back exactly from nested contexts, and runs nothing', () => {
    const { output } = runnerFor(shell);
    fc.assert(
      fc.property(printingCommands(shell), values, (command, value) => {
        expect(output(command, value)).toBe(value);
      }),
    );
  }, 120_000);

  it.each([
    ['x=abc.def; echo "<${x##@}>" ${x%@}', '*', '<abc.def> abc.def'],
    ['x=abc.def; cat <<END\n<${x##@}>\nEND', '*', '<abc.def>'],
    ['echo $(( (@ + 1) * 2 ))', '20', '42'],
    ['echo $(( @ + 1 )) $(( 1@ )) $(( 0x@ )) $(( 0@ ))', '010', '11 1010 16 8'],
    ['x=1; echo $(( x-@ ))', '-08', '9'],
    ['echo $(( ${unset:-@} ))', '09', '9'],
    ['echo $(( $(printf %s @ | wc -c) + 1 ))', '(a|b)$', '7'],
    ['n=@; [ "$n" = all ] && echo every || echo $((n + 1))', 'all', 'every'],
  ])('in %j, %j gives %j', (text, value, expected) => {
    expect(runnerFor(shell).output(text, value)).toBe(`${expected}\n`);
  });
});

describe.runIf(SHELLS.includes('bash'))("in bash's own syntax, a bound value", () => {
  it.each([
    ["printf %s $'\\t@\\t\\'@'", "\t@\t'@"],
    ['x=abc; printf %s "${x/b/@}" "${x//@/y}"', 'a@cabc'],
    ['[[ @ == @ && ! x =~ (@|y) ]] && printf %s @', '@'],
    ['a=(x @ [5]=@); printf %s "${a[1]}" "${a[5]}"', '@@'],
    ['declare -a a=(@); printf %s "${a[0]}"', '@'],
    ['declare -A m; m[@]=@; printf %s "${m[@]}"', '@'],
    ['f() { local v=@; printf -v w %s @; printf %s "$v$w"; }; f', '@@'],
    ['read -rd "" v <<< @; printf %s "$v"', '@'],
    ['cat <(printf %s @)', '@'],
  ])('is one word in %j', (text, expected) => {
    expect(runnerFor('bash').output(text, HOSTILE)).toBe(expected.split('@').join(HOSTILE));
  });

  const ARITHMETIC = [
    'echo $(( @ ))',
    'echo "$[ @ ]"',
    '(( n = @ )); echo $n',
    'for ((n = 0; n < @; n++)); do :; done; echo $n',
    'let n=@; echo $n',
    "builtin let 'n = @'; echo $n",
    '[[ @ -eq 10 ]] && echo 10',
    'if [[ -n x && ( 10 -eq "@" ) ]]; then echo 10; fi',
    'a=({0..20}); echo "${a[@]}"',
    'a[0 + @]=x; echo ${!a[*]}',
    'a=([@]=x); echo ${!a[*]}',
    'x=abcdefghij10; echo ${x:@}',
    'x=abcdefghijkl; x="${x:0:@}"; echo ${#x}',
    'declare -i n=@; echo $n',
    'OPTIND=@; echo $OPTIND',
    'f() { local -i n; n=@; echo $n; }; f',
    'cat <<END\n$(( @ ))\nEND',
  ];
  const INDIRECT = [
    'printf -v @ %s x',
    'read -r @ <<< x',
    'a=(1); unset @',
    '[[ -v @ ]]',
    '[ -v @ ]',
    'declare @=1',
    'declare "b[@]=1"',
    'declare -n r=@; echo $r',
    'v=@; echo ${!v}',
    'n=@; echo $((n + 1))',
    'n=@; m="$n"; [[ $m -gt 1 ]]',
    'for n in @; do (( n )); done',
    'echo $(( $(echo @) ))',
    'f() { echo $(( $1 )); }; f @',
    'echo @ | while read n; do let n; done',
    'declare -i n; read n <<< @',
    'RANDOM=@',
  ];

  it.each(ARITHMETIC)('is a decimal number in %j', (text) => {
    expect(runnerFor('bash').output(text, '010')).toBe('10\n');
    expect(() => script(text, 'x')).toThrow('only a whole number');
  });

  it.each([
    ...[...ARITHMETIC, ...INDIRECT].map((text) => [text, SUBSCRIPT]),
    ['declare -a a=@', '($(touch MARK))'],
    ['printf @ x', `-v${SUBSCRIPT}`],
    ['echo >&@', '$(touch MARK)'],
  ])('is refused in %j, where it would run', (text, value) => {
    expect(() => script(text, value)).toThrow(/only a whole number|could run a command/);
    const { runScript, hasMark } = runnerFor('bash');
    runScript({ text: script(text, '1').text, variables: { TUI_VALUE_1: value } });
    expect(hasMark()).toBe(true);
  });
});

it('follows variables between the scripts that one shell runs', () => {
  const related = (text) => [text.split('@')];
  expect(() => script('n=@', SUBSCRIPT, undefined, related('echo $((n))'))).toThrow('could run');
  expect(() => script('n=@', 'x', undefined, related('declare -i n'))).toThrow('whole number');
  expect(script('echo ${m[@]}', 'key', undefined, related('declare -A m')).variables).toEqual({
    TUI_VALUE_1: 'key',
  });
  expect(() => script('echo @', SUBSCRIPT, undefined, related('echo $((@))'))).not.toThrow();
});

it("keeps the value out of the script's text, whatever that is", () => {
  const tokens = [
    ...FRAGMENTS,
    '@',
    '@',
    '${',
    '$((',
    '<<',
    'case ',
    ' in ',
    'esac',
    '[[ ',
    '=(',
    "$'",
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...tokens), { maxLength: 30 }), (pieces) => {
      try {
        expect(script(pieces.join(''), '31415').text).not.toContain('31415');
      } catch (error) {
        expect(error.message).toMatch(/^only a whole number/);
      }
    }),
  );
});

it.each([
  ["cat <<'END'\n@\nEND", 'quoted here-document'],
  ['cat <<@\nx\n', 'ends a here-document'],
  ['echo ${@}', "variable's name"],
  [`echo ${'$('.repeat(500)}@`, 'nested too deeply'],
])('refuses a binding where no variable can stand: %#', (text, message) => {
  const diagnostics = [];
  script(text, 'x', ({ message }) => diagnostics.push(message));
  expect(diagnostics).toEqual([expect.stringContaining(message)]);
});
