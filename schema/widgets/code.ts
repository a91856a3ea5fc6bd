import {
  flag,
  integer,
  list,
  literalInput,
  matching,
  object,
  optional,
  string,
  union,
} from '../builders.ts';

const lines = union('A line, or a range of lines.', [
  integer('A line, counted from 1.'),
  matching(
    'A range of lines.',
    String.raw`^\d+(-\d+)?$`,
    'a line or a range of lines, such as 5-8',
  ),
]);

export const code = object("Source code in the theme's colours. Scrolls if it is long.", {
  ...literalInput('The code. It takes no markup. A map or a list is shown as JSON.'),
  language: optional(
    string(
      "A language, an extension or a file's name: `rust`, `rs` or `src/main.rs`. It knows Bash, C, C++, CSS, diff, Dockerfile, Go, HTML and XML, INI and TOML, Java, JavaScript, JSON, Makefile, Markdown, Python, Ruby, Rust, SQL, TypeScript, YAML and Zig. Any other is shown plain.",
    ),
  ),
  'line-numbers': flag('Whether lines are numbered.', true),
  'highlight-lines': optional(
    union('Lines to highlight: `3`, `5-8` or `[3, 5-8]`. The first is scrolled into view.', [
      lines,
      list('Lines, and ranges of lines.', lines),
    ]),
  ),
  wrap: flag('Whether long lines wrap, or are cut.', true),
});
