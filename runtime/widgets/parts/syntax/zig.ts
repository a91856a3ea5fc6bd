import type { Language } from 'highlight.js';

const KEYWORDS = `addrspace align allowzero and asm async await break callconv catch comptime const
  continue defer else enum errdefer error export extern fn for if inline linksection noalias noinline
  nosuspend opaque or orelse packed pub resume return struct suspend switch test threadlocal try
  union unreachable usingnamespace var volatile while`.split(/\s+/);

const TYPES = `anyerror anyframe anyopaque anytype bool comptime_float comptime_int isize noreturn
  type usize void`.split(/\s+/);

/** highlight.js has no grammar for Zig. No Zig token spans lines, so a few patterns are enough. */
export function zig(): Language {
  return {
    name: 'Zig',
    keywords: { keyword: KEYWORDS, type: TYPES, literal: ['true', 'false', 'null', 'undefined'] },
    contains: [
      { scope: 'comment', match: /\/\/.*/ },
      { scope: 'string', match: /\\\\.*|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'/ },
      { scope: 'built_in', match: /@[A-Za-z_]\w*/ },
      { scope: 'type', match: /\b(?:[iu]\d+|f(?:16|32|64|80|128)|c_[a-z]+)\b/ },
      { scope: 'number', match: /\b\d\w*(?:\.[\da-fA-F]\w*)?(?:(?<=[eEpP])[+-]\d+)?/ },
      { scope: { 1: 'keyword', 3: 'title' }, match: [/\bfn/, / +/, /[A-Za-z_]\w*/] },
    ],
  };
}
