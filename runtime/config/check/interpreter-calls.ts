/** Finds the program that a command really runs, behind any that only start another. */
import { ASSIGNMENT, spell, type Word } from '../../expressions/shell/syntax.ts';
import { type Code, INTERPRETERS, type Interpreter, SHELL } from './interpreters.ts';

function splitAtBlanks(word: Word): Word[] {
  return [...spell(word).matchAll(/\S+/g)].map(({ 0: text, index }) =>
    word.slice(index, index + text.length),
  );
}

export function programName(word: Word | undefined): string {
  return spell(word).split('/').at(-1) ?? '';
}

/** Programs that run the rest of their arguments, in the same environment. */
const LOCAL_WRAPPER =
  /^(?:env|exec|command|builtin|time|timeout|nice|ionice|nohup|setsid|stdbuf|unbuffer|busybox)$/;
const WRAPPER = /^(?:sudo|doas|xargs|sshpass|nsenter|unshare)$/;
/** Programs that run their arguments from one of `LAUNCH_WORD` on. */
const LAUNCHER =
  /^(?:docker|docker-compose|podman|nerdctl|kubectl|oc|lxc|incus|ip|find|uv|poetry|runuser)$/;
const LAUNCH_WORD = /^(?:exec|run|--|-exec|-execdir)$/;
/** A word that a wrapper takes for itself: an option, a number or a bound value. */
const WRAPPER_ARGUMENT = /^[-\d\0]/;

const MAX_WRAPPER_WORDS = 100;

export interface Call {
  readonly program: string;
  readonly interpreter: Interpreter;
  readonly code: Code;
}

/** The interpreters that a command starts, itself or through such programs as `sudo` and `docker exec`. */
export function findCalls(words: readonly Word[]): Call[] {
  const calls: Call[] = [];
  let isBeforeLaunch = false;
  /** How many words that are no program may still come, such as a container's name. */
  let operands = 0;
  for (const [at, word] of words.slice(0, MAX_WRAPPER_WORDS).entries()) {
    const [text, program] = [spell(word), programName(word)];
    if (isBeforeLaunch) {
      isBeforeLaunch = !LAUNCH_WORD.test(text);
      operands = text.startsWith('-') ? 0 : 1;
      continue;
    }
    // Which options take a value is not known, so the word after one may be a value or the program.
    const mayBeValue = /^-(?!-$|exec)[^=]*$/.test(spell(words[at - 1]));
    const interpreter = INTERPRETERS.find(({ name }) => name.test(program));
    if (ASSIGNMENT.test(text)) continue;
    if (interpreter) {
      const code = interpreter.findCode(words.slice(at + 1));
      calls.push({ program, interpreter, code });
      if (code.passesInput) return [...calls, ...findCalls(code.words.flatMap(splitAtBlanks))];
    }
    if (LAUNCHER.test(program)) isBeforeLaunch = true;
    else if (/^(?:chroot|flock)$/.test(program)) operands = 1;
    else if (LOCAL_WRAPPER.test(program) || WRAPPER.test(program)) operands = 0;
    else if (at > 0 && (WRAPPER_ARGUMENT.test(text) || mayBeValue)) continue;
    else if (operands-- === 0) break;
  }
  return calls;
}

/** Whether a command starts a POSIX shell that reads its input, and has our environment. */
export function isLocalShell(words: readonly Word[]): boolean {
  const start = words.findIndex((word) => {
    const text = spell(word);
    return !(ASSIGNMENT.test(text) || /^[-\d]/.test(text) || LOCAL_WRAPPER.test(programName(word)));
  });
  const [program = [], ...args] = start < 0 ? [] : words.slice(start);
  const isOwnShell = program[0]?.kind === 'variable' && program[0].name === 'SHELL';
  return (isOwnShell || SHELL.name.test(programName(program))) && SHELL.findCode(args).isInput;
}
