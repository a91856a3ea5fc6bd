/**
 * The quoting context at an offset in shell text, which decides how a variable must be written
 * there.
 */
export type ShellContext =
  'bare' | 'double' | 'single' | 'arithmetic' | 'heredoc' | 'literal-heredoc' | 'comment';

interface Nesting {
  readonly context: ShellContext;
  readonly closer: string;
  /** The line that ends a here-document. */
  readonly delimiter?: string;
}

const HEREDOC = /^<<-?[ \t]*((?:'[^']*'|"[^"]*"|\\.|[^\s;&|<>()'"\\])+)/;

/**
 * Finds the context at each of `slots`, which are offsets into the script. Only quoting and nesting
 * are tracked. A wrong result could split a value into words but never run it, as the value is not
 * in the script.
 */
export function contextsAt(script: string, slots: readonly number[]): ShellContext[] {
  const stack: Nesting[] = [];
  const pendingHeredocs: Nesting[] = [];
  const contexts: ShellContext[] = [];
  let at = 0;

  const open = (context: ShellContext, opener: string, closer: string): number => {
    stack.push({ context, closer });
    return opener.length;
  };
  const close = (length: number): number => {
    stack.pop();
    return length;
  };
  const startHeredoc = (): void => {
    const next = pendingHeredocs.shift();
    if (next) stack.push(next);
  };

  function stepInCode(context: ShellContext, character: string): number {
    if (character === '(') return open(context, '(', ')');
    if (context !== 'bare') return 1;
    if (character === "'") return open('single', "'", "'");
    if (character === '"') return open('double', '"', '"');
    if (character === '#' && /[\s;&|(]/.test(script[at - 1] ?? ' '))
      return open('comment', '#', '\n');
    if (character === '\n') startHeredoc();
    if (script.startsWith('<<<', at)) return 3;
    const [whole, word] = (character === '<' && HEREDOC.exec(script.slice(at))) || [];
    if (whole === undefined || word === undefined) return 1;
    const delimiter = word.replace(/['"\\]/g, '');
    const kind = delimiter === word ? 'heredoc' : 'literal-heredoc';
    pendingHeredocs.push({ context: kind, closer: '', delimiter });
    return whole.length;
  }

  /** Scans one token, and returns its length. */
  function step(): number {
    const { context = 'bare', closer = '', delimiter } = stack.at(-1) ?? {};
    const character = script.charAt(at);
    if (delimiter !== undefined && script[at - 1] === '\n') {
      const [line = ''] = script.slice(at).split('\n', 1);
      if (line.replace(/^\t+/, '') === delimiter) return close(line.length);
    }
    if (closer !== '' && script.startsWith(closer, at)) {
      return close(context === 'comment' ? 0 : closer.length);
    }
    if (context === 'single' || context === 'comment' || context === 'literal-heredoc') return 1;
    if (character === '\\') return 2;
    if (script.startsWith('$((', at)) return open('arithmetic', '$((', '))');
    if (script.startsWith('$(', at)) return open('bare', '$(', ')');
    if (character === '`') return open('bare', '`', '`');
    if (context === 'bare' && script.startsWith('((', at)) return open('arithmetic', '((', '))');
    return context === 'bare' || context === 'arithmetic' ? stepInCode(context, character) : 1;
  }

  for (const slot of slots) {
    while (at < slot) at += step();
    contexts.push(stack.at(-1)?.context ?? 'bare');
  }
  return contexts;
}
