import { expect, test } from 'vitest';
import { parsePairs } from './pairs.ts';

test.each([
  [
    'meminfo',
    'MemFree:     512 kB\nActive(anon):  0 kB',
    { MemFree: '512 kB', 'Active(anon)': '0 kB' },
  ],
  ['cpuinfo', 'model name\t: Z80 # 2\npower:', { 'model name': 'Z80 # 2', power: '' }],
  ['vmstat', 'pgfault 12\npgfree 7', { pgfault: '12', pgfree: '7' }],
  ['os-release', 'NAME="A \\"B\\" \\$1"\nID=007', { NAME: 'A "B" $1', ID: '007' }],
  [
    'exports',
    "export A='it'\\''s \\n'\ndeclare -x B=\"1\"\nexport = 2",
    { A: "it's \\n", B: '1', export: '2' },
  ],
  [
    'comments',
    '# a=1\n; b=2\nA=x #why\nB="#y" # why\nC=#fff\nD= # none',
    { A: 'x', B: '#y', C: '#fff', D: '' },
  ],
  ['a value over lines', 'KEY="a\r\nb=1"\r\nC=2', { KEY: 'a\nb=1', C: '2' }],
  ['quotes that are not closed', 'A="x\nB="y"\nC="z" w', { A: '"x', B: 'y', C: '"z" w' }],
  ['redis', '# Keyspace\r\ndb0:keys=1,expires=0\r\n', { db0: 'keys=1,expires=0' }],
  ['systemctl', 'Description=Job #5: a=b\nAfter=', { Description: 'Job #5: a=b', After: '' }],
  ['sysctl', 'net.eth0:1.mtu = 1500', { 'net.eth0:1.mtu': '1500' }],
  [
    'sections',
    'a=0\n[db]\nport = 1\n[web]\nport = 2',
    { a: '0', db: { port: '1' }, web: { port: '2' } },
  ],
  ['a title and a repeat', 'Status report\n\x1b[1ma\x1b[0m=1\na=2', { a: '2' }],
  [
    'lines indented under a key',
    '[a]\nneeds =\n  one\n  # why\n\n  two>=2\nrun =\n  x = y:z\ndeps = b\n  c==1\nlast = 1',
    { a: { needs: 'one\ntwo>=2', run: 'x = y:z', deps: 'b\nc==1', last: '1' } },
  ],
  [
    'uneven indents',
    '[a]\nb = 1\n\tc =\n\td = 2\n\t\te: 3',
    { a: { b: '1', c: '', d: '2', e: '3' } },
  ],
  ['indents outside a section', 'Caches:\n  L1: 32K', { Caches: '', L1: '32K' }],
  [
    'a final backslash',
    'Start=/bin/x \\\n--a=1 \\\n  --b\ndir=C:\\temp\\\nlist=a,\\\n  b',
    { Start: '/bin/x --a=1 --b', dir: 'C:\\temp\\', list: 'a, b' },
  ],
  [
    'INI comments',
    '[a] ; main\nb = x ; why\nc = "x y" ; why\nd = x;y\ne = cd x ; ls\nf = 1 ; 2 ; 3',
    { a: { b: 'x', c: 'x y', d: 'x;y', e: 'cd x ; ls', f: '1 ; 2 ; 3' } },
  ],
  ['nothing', '\n# none\n', {}],
])('reads %s', (_, text, expected) => {
  expect(parsePairs(text)).toEqual(expected);
});

test('text without a pair is refused', () => {
  expect(() => parsePairs('\nnot found')).toThrow('but line 2 is "not found"');
});
