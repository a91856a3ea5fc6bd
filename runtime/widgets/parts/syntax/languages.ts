import type { LanguageFn } from 'highlight.js';

/** Each grammar is bundled separately, and loaded on first use. */
export const GRAMMARS: Readonly<Record<string, () => Promise<{ default: LanguageFn }>>> = {
  bash: () => import('highlight.js/lib/languages/bash'),
  c: () => import('highlight.js/lib/languages/c'),
  cpp: () => import('highlight.js/lib/languages/cpp'),
  css: () => import('highlight.js/lib/languages/css'),
  diff: () => import('highlight.js/lib/languages/diff'),
  dockerfile: () => import('highlight.js/lib/languages/dockerfile'),
  go: () => import('highlight.js/lib/languages/go'),
  ini: () => import('highlight.js/lib/languages/ini'),
  java: () => import('highlight.js/lib/languages/java'),
  javascript: () => import('highlight.js/lib/languages/javascript'),
  json: () => import('highlight.js/lib/languages/json'),
  makefile: () => import('highlight.js/lib/languages/makefile'),
  markdown: () => import('highlight.js/lib/languages/markdown'),
  python: () => import('highlight.js/lib/languages/python'),
  ruby: () => import('highlight.js/lib/languages/ruby'),
  rust: () => import('highlight.js/lib/languages/rust'),
  sql: () => import('highlight.js/lib/languages/sql'),
  typescript: () => import('highlight.js/lib/languages/typescript'),
  xml: () => import('highlight.js/lib/languages/xml'),
  yaml: () => import('highlight.js/lib/languages/yaml'),
  zig: async () => ({ default: (await import('./zig.ts')).zig }),
};

const ALIASES: Readonly<Record<string, readonly string[]>> = {
  bash: ['sh', 'zsh', 'shell', 'bashrc', 'zshrc'],
  c: ['h'],
  cpp: ['c++', 'cc', 'cxx', 'hpp', 'hh', 'hxx'],
  diff: ['patch'],
  dockerfile: ['docker', 'containerfile'],
  go: ['golang'],
  ini: ['toml', 'cfg'],
  javascript: ['js', 'jsx', 'mjs', 'cjs'],
  json: ['jsonc', 'jsonl', 'json5'],
  makefile: ['make', 'mk'],
  markdown: ['md'],
  python: ['py', 'pyi'],
  ruby: ['rb'],
  rust: ['rs'],
  typescript: ['ts', 'tsx', 'mts', 'cts'],
  xml: ['html', 'htm', 'svg'],
  yaml: ['yml'],
  zig: ['zon'],
};

const BY_NAME = new Map(
  Object.keys(GRAMMARS).flatMap((language) =>
    [language, ...(ALIASES[language] ?? [])].map((name) => [name, language] as const),
  ),
);

/** The language that a name, an extension or a file's name stands for. */
export function languageOf(written: string): string | undefined {
  const name = written.trim().toLowerCase();
  const start = Math.max(name.lastIndexOf('.'), name.lastIndexOf('/'), name.lastIndexOf('\\'));
  return BY_NAME.get(name.slice(start + 1));
}
