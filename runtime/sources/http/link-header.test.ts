import { expect, it } from 'vitest';
import { nextLink } from './link-header.ts';

it.each([
  ['</1>; rel="prev", </3?a=1,2;b>; rel="next"', '/3?a=1,2;b'],
  ['</3>;REL=Next', '/3'],
  ['</3>; title="a, <b>"; rel="last next"', '/3'],
  ['</1>; title="; rel=next"; rel=prev', undefined],
  ['</1>; rel="next-archive", </2>', undefined],
  ['', undefined],
])('finds the next page in %j', (header, target) => {
  expect(nextLink(header)).toBe(target);
});
