import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { constant, EMPTY_SCOPE } from './binding.ts';
import { shellScript } from './shell.ts';

const HOSTILE = 'a  b\'"; echo no $(echo no) `echo no` \\ $HOME *\nend';

/** `@` stands for the binding. */
function script(text: string, value: string, report = () => {}) {
  const literals = text.split('@');
  const bindings = literals.slice(1).map(() => constant(value));
  return shellScript({ literals, bindings }, report).evaluate(EMPTY_SCOPE);
}

describe.each(['/bin/sh', '/bin/bash'].filter(existsSync))('in %s, a bound value', (shell) => {
  function output(text: string, value: string) {
    const { text: source, variables } = script(text, value);
    return execFileSync(shell, ['-c', source], {
      env: { ...process.env, ...variables },
    }).toString();
  }

  it.each([
    ['printf "[%s]" @', '[@]'],
    ['printf "[%s]" "@"', '[@]'],
    ["printf '[%s]' '@'", '[@]'],
    ['printf "[%s]" a@b "c @ d" \'e @ f\'', '[a@b][c @ d][e @ f]'],
    ['printf "[%s]" "$(printf %s @)" @', '[@][@]'],
    ['printf "[%s]" "$(printf %s "x @")"', '[x @]'],
    ['printf "[%s]" "`printf %s @`"', '[@]'],
    ['printf "[%s]" "it\'s" @ \\" @', '[it\'s][@]["][@]'],
    ['# it\'s a comment\nprintf "[%s]" @', '[@]'],
    ['printf "[%s]" a#b \'@\'', '[a#b][@]'],
    ['printf "[%s]" $@ "$@" \\@', '[$@][$@][\\@]'],
    ['cat <<END\nit\'s @\nEND\nprintf "[%s]" @', "it's @\n[@]"],
    ['cat <<\'END\'\n"\nEND\nprintf "[%s]" @', '"\n[@]'],
    ['(printf "[%s]" @); printf "[%s]" $((1 << 2)) @', '[@][4][@]'],
    ['printf "[%s]" "${UNSET_NAME:-@}"', '[@]'],
  ])('is one word in %j', (text, expected) => {
    expect(output(text, HOSTILE)).toBe(expected.split('@').join(HOSTILE));
  });

  it('arrives intact whatever it holds', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme-ascii' }), (value) => {
        expect(output('printf "[%s]" @ "@" \'@\'', value)).toBe(`[${value}]`.repeat(3));
      }),
      { numRuns: 30 },
    );
  });

  it('takes part in arithmetic only as a whole number', () => {
    expect(output('echo $(( (@ + 1) * 2 ))', '20')).toBe('42\n');
    expect(() => script('echo $(( @ ))', 'a[$(echo no)]')).toThrow('only a whole number');
  });
});

it("keeps the value out of the script's text", () => {
  expect(script('echo @', 'secret').text).not.toContain('secret');
});

it('refuses a binding in a quoted here-document, where no variable can reach', () => {
  const diagnostics = [];
  script("cat <<'END'\n@\nEND", 'x', ({ message }) => diagnostics.push(message));
  expect(diagnostics).toEqual([expect.stringContaining('here-document')]);
});
