import { expect, it } from 'vitest';
import { proxyFor } from './proxy.ts';

const proxyOf = (url, env) => proxyFor(new URL(url), env)?.host;

it('goes by the scheme, and prefers lower case', () => {
  const env = { http_proxy: 'lower:1', HTTP_PROXY: 'upper:1' };
  expect(proxyOf('http://a.test', env)).toBe('lower:1');
  expect(proxyOf('http://a.test', { ...env, http_proxy: '' })).toBe('upper:1');
  expect(proxyOf('https://a.test', env)).toBeUndefined();
});

it.each([
  ['http://a.test', '*', true],
  ['http://a.test', 'b.test, A.TEST', true],
  ['http://x.a.test', 'a.test', true],
  ['http://a.test', '.a.test', true],
  ['http://x.a.test.', '*.a.test', true],
  ['http://xa.test', 'a.test', false],
  ['http://a.test', 'a.test:80', true],
  ['http://a.test:81', 'a.test:80', false],
  ['http://127.1.2.3', '127.0.0.0/8', true],
  ['http://127.1.2.3', '127.0.0.0/16,2.3,127.0.0.0/99,::/0', false],
  ['http://[::1]:81', '::1', true],
  ['http://[::1]:81', '[::1]:81', true],
  ['http://localhost', '', false],
])('%s under NO_PROXY=%s is exempt: %s', (url, list, isExempt) => {
  expect(proxyOf(url, { HTTP_PROXY: 'p:1', NO_PROXY: list })).toBe(isExempt ? undefined : 'p:1');
});

it('names a variable that it cannot use, but not its value', () => {
  expect(() => proxyOf('https://a.test', { HTTPS_PROXY: 'socks5://me:pw@p:1' })).toThrow(
    /^HTTPS_PROXY is not the URL of an http:\/\/ or https:\/\/ proxy$/,
  );
});
