/** Programs that read some of their arguments, or their input, as code. */
import { spell, type Word } from '../../expressions/shell/syntax.ts';

/** Where a program finds its code. */
export interface Code {
  readonly words: readonly Word[];
  readonly isInput: boolean;
  /** Whether `words` are a command that gets the input, and may read that as code in turn. */
  readonly passesInput?: boolean;
}

export interface Interpreter {
  readonly name: RegExp;
  /** What it reads, for a message. */
  readonly language: string;
  /** How to give it a value as data. */
  readonly advice: string;
  findCode(args: readonly Word[]): Code;
}

const NO_OPTION = /(?!)/;

interface Arguments {
  /** The values of the options that hold code. */
  readonly code: Word[];
  readonly operands: Word[];
}

/**
 * Sorts arguments. `code` matches the start of an option that holds code, and `valued` any other
 * option whose value is the next word. With `isOrdered`, the first operand ends the options.
 */
function sortArguments(
  args: readonly Word[],
  code: RegExp,
  valued: RegExp,
  isOrdered = false,
): Arguments {
  const sorted: Arguments = { code: [], operands: [] };
  for (let at = 0; at < args.length; at++) {
    const word = args[at] ?? [];
    const text = spell(word);
    const option = code.exec(text)?.[0];
    if (option !== undefined) sorted.code.push(option === text ? (args[++at] ?? []) : word);
    else if (valued.test(text)) at++;
    else if (text === '--' || (isOrdered && !text.startsWith('-'))) {
      return {
        ...sorted,
        operands: sorted.operands.concat(args.slice(text === '--' ? at + 1 : at)),
      };
    } else if (!text.startsWith('-')) sorted.operands.push(word);
  }
  return sorted;
}

/** For a language's interpreter: its code is in an option, or else a file, or else its input. */
const scriptOption =
  (option: RegExp, valued: RegExp) =>
  (args: readonly Word[]): Code => {
    const { code, operands } = sortArguments(args, option, valued, true);
    // Python's `-mNAME` names the code, as a file does.
    const hasFile = operands.length > 0 || args.some((word) => /^-m\w/.test(spell(word)));
    const namesInput = args.some((word) => spell(word) === '-');
    return { words: code, isInput: code.length === 0 && (!hasFile || namesInput) };
  };

/** For a program whose code is in an option, or else in its input. */
const commandOption =
  (option: RegExp) =>
  (args: readonly Word[]): Code => {
    const { code } = sortArguments(args, option, NO_OPTION);
    return { words: code, isInput: code.length === 0 };
  };

const inWords = (words: readonly Word[]): Code => ({ words, isInput: false });

export const SHELL: Interpreter = {
  name: /^(?:a|ba|da|k|mk|z)?sh$/,
  language: 'shell text',
  advice: `pass it as an argument, as in sh -c 'echo "$1"' sh \${{ … }}`,
  findCode(args) {
    const { operands } = sortArguments(
      args,
      NO_OPTION,
      /^(?:[-+][a-z]*[oO]|--rcfile|--init-file)$/,
      true,
    );
    const options = args.slice(0, args.length - operands.length).map(spell);
    const has = (flag: string): boolean =>
      options.some((text) => /^-\w+$/.test(text) && text.includes(flag));
    return has('c')
      ? inWords(operands.slice(0, 1))
      : { words: [], isInput: operands.length === 0 || has('s') };
  },
};

const USE_SQL = 'use the sql source or action, which sends it as a parameter';
const HEX = "$(printf %s ${{ … }} | od -An -v -tx1 | tr -d ' \\n')";
const SSH_VALUED = /^-[46AaCfGgKkMNnqsTtVvXxYy]*[BbcDEeFIiJLlmOoPpQRSWw]$/;

export const INTERPRETERS: readonly Interpreter[] = [
  SHELL,
  {
    name: /^(?:eval|trap|alias)$/,
    language: 'shell text',
    advice: `put it in a variable, as in v=\${{ … }}; eval 'echo "$v"'`,
    findCode: inWords,
  },
  {
    name: /^watch$/,
    language: 'shell text',
    advice: 'have it run no shell, as in watch -x ls ${{ … }}',
    findCode(args) {
      const { operands } = sortArguments(args, NO_OPTION, /^(?:-\w*n|--interval)$/, true);
      const options = args.slice(0, args.length - operands.length).map(spell);
      return inWords(options.some((text) => /^(?:-\w*x|--exec)/.test(text)) ? [] : operands);
    },
  },
  {
    name: /^(?:su|runuser)$/,
    language: 'shell text',
    advice: `pass it as an argument, as in su -c 'echo "$1"' -- USER sh \${{ … }}`,
    findCode: commandOption(/^(?:-[flmpP]*c|--command\b)/),
  },
  {
    name: /^flock$/,
    language: 'shell text',
    advice: 'have it run no shell, as in flock FILE ls ${{ … }}',
    findCode(args) {
      const valued = /^(?:-\w*[wE]|--timeout|--wait|--conflict-exit-code)$/;
      const [, option, ...rest] = sortArguments(args, NO_OPTION, valued, true).operands;
      return inWords(/^(?:-c|--command)$/.test(spell(option)) ? rest : []);
    },
  },
  {
    name: /^ssh$/,
    language: 'shell text for the other machine',
    advice: `send it as input, as in printf '%s\\n' \${{ … }} | ssh HOST 'read -r v; echo "$v"'`,
    findCode(args) {
      // Options may stand both before and after the host.
      const skipOptions = (words: readonly Word[]): Word[] =>
        sortArguments(words, NO_OPTION, SSH_VALUED, true).operands;
      const words = skipOptions(skipOptions(args).slice(1));
      return { words, isInput: words.length === 0, passesInput: true };
    },
  },
  {
    name: /^[gmn]?awk$/,
    language: 'its program',
    advice: `pass it in the environment, as in v=\${{ … }} awk '$1 == ENVIRON["v"]'`,
    findCode(args) {
      const { code, operands } = sortArguments(args, /^(?:-e|--source\b)/, /^-[Ffv]$/, true);
      const hasFile = args.some((word) => /^(?:-f|--file)/.test(spell(word)));
      return inWords(code.length > 0 || hasFile ? code : operands.slice(0, 1));
    },
  },
  {
    name: /^python[\d.]*$/,
    language: 'its program',
    advice: `pass it as an argument, as in python3 -c 'import sys; print(sys.argv[1])' \${{ … }}`,
    findCode: scriptOption(/^-[BEIOSbqsu]*c/, /^-[WX]$/),
  },
  {
    name: /^(?:node|nodejs|bun)$/,
    language: 'its program',
    advice: `pass it as an argument, as in node -p 'process.argv[1]' -- \${{ … }}`,
    findCode: scriptOption(/^(?:-pe|-[ep]|--eval\b|--print\b)/, /^(?:-r|--require|--import)$/),
  },
  {
    name: /^(?:perl|ruby)$/,
    language: 'its program',
    advice: `pass it as an argument, as in perl -e 'print $ARGV[0]' -- \${{ … }}`,
    findCode: scriptOption(/^-[\dalnpsw]*[eE]/, /^-[Ir]$/),
  },
  {
    name: /^psql$/,
    language: 'SQL',
    advice: `${USE_SQL}, or pass it as a variable, as in echo "select :'v'" | psql -v v=\${{ … }}`,
    findCode: commandOption(/^(?:-[AabeEHnqtwWxXz01]*c|--command\b)/),
  },
  {
    name: /^(?:mysql|mariadb)$/,
    language: 'SQL',
    advice: `${USE_SQL}, or pass it in hex, as in mysql -e "select x'${HEX}'"`,
    findCode: commandOption(/^(?:-[ABEHNnrstvX]*e|--execute\b)/),
  },
  {
    name: /^sqlite3?$/,
    language: 'SQL',
    // `.parameter set` evaluates its value as SQL, so that too must be in hex.
    advice: `${USE_SQL}, or pass it in hex, as in sqlite3 FILE ".parameter set :v x'${HEX}'" 'select cast(:v as text)'`,
    findCode(args) {
      const valued = /^--?(?:init|separator|newline|nullvalue|vfs)$/;
      const { code, operands } = sortArguments(args, /^--?cmd$/, valued);
      return { words: [...code, ...operands.slice(1)], isInput: operands.length < 2 };
    },
  },
];
