import { expect, test } from 'vitest';
import { readStream, readTable } from '../../test/support/formats.ts';
import { parseColumns } from './columns.ts';

const read = (lines: string[], options = {}) =>
  readTable('columns', `${lines.join('\n')}\n`, options);

const WHO = ['app   tty1    2024-03-05 10:15', 'ops   pts/1   2024-03-05 11:20 (10.0.0.3)'];
const LS = [
  'total 8',
  '-rw-r--r-- 1 app  app    3 Mar  5 09:18 abc d.txt',
  'lrwxrwxrwx 1 root root 120 Jan 15  2023 lib -> usr/lib',
];
const LAST = [
  'app      pts/0        10.0.0.2   Tue Mar  5 10:15   still logged in',
  'app      tty1                    Mon Mar  4 09:00 - 10:00  (01:00)',
  'reboot   system boot  6.1.0      Mon Mar  4 08:00 - 18:00  (10:00)',
  '',
  'wtmp begins Mon Mar  4 08:00:00 2024',
];
const LAST_WIDE = [
  'app      tty1                    Mon Mar  4 09:00 - 10:00  (01:00)',
  'reboot   system boot  6.1.0-18-cloud-amd64 Mon Mar  4 08:30 - 08:40  (00:10)',
  'app      tty1                    Mon Mar  4 08:10 - 08:20  (00:10)',
  'reboot   system boot  6.1.0-18-cloud-amd64 Mon Mar  4 08:00   still running',
];
const REFS = ['214cd6b9e09603b3 commit\trefs/heads/dev', 'b884f6aacca39e05 tag\trefs/tags/v1'];

test.each([
  [
    ['4.0K\t./a b', '12M\t.'],
    ['4.0K|./a b', '12M|.'],
  ],
  [WHO, ['app|tty1|2024-03-05|10:15|', 'ops|pts/1|2024-03-05|11:20|(10.0.0.3)']],
  [
    LS,
    [
      '-rw-r--r--|1|app|app|3|Mar|5|09:18|abc d.txt',
      'lrwxrwxrwx|1|root|root|120|Jan|15|2023|lib -> usr/lib',
    ],
  ],
  [
    ['lo      UNKNOWN   127.0.0.1/8 ::1/128', 'eth0    UP        10.0.0.5/24', 'eth1    DOWN'],
    ['lo|UNKNOWN|127.0.0.1/8 ::1/128', 'eth0|UP|10.0.0.5/24', 'eth1|DOWN|'],
  ],
  [
    ['web-0   1/1   0             3d', 'db-0    0/1   12 (2m ago)   4h'],
    ['web-0|1/1|0|3d', 'db-0|0/1|12 (2m ago)|4h'],
  ],
  [
    ['1min 2.1s a.service', '     5.0s b.service'],
    ['1min 2.1s|a.service', '5.0s|b.service'],
  ],
  [
    ['214cd6b9e09603b3\tHEAD', 'b884f6aacca39e05\trefs/heads/dev'],
    ['214cd6b9e09603b3|HEAD', 'b884f6aacca39e05|refs/heads/dev'],
  ],
  [
    ['total 12K', '4.0K a b', '8.0K c'],
    ['4.0K|a b', '8.0K|c'],
  ],
  [
    [
      'crw------- 1 root root  10, 234 Mar  5 09:18 fuse',
      'drwxr-xr-x 2 root root       40 Mar  5 09:18 net',
    ],
    [
      'crw-------|1|root|root|10, 234|Mar|5|09:18|fuse',
      'drwxr-xr-x|2|root|root|40|Mar|5|09:18|net',
    ],
  ],
])('reads plain columns without a header: %j', async (lines, rows) => {
  const [header, ...found] = await read(lines);
  expect(header).toMatch(/^column_1\|column_2/);
  expect(found).toEqual(rows);
});

test.each([
  [LAST],
  [['1a2b3c4d5e6f Up 2 hours', '2a2b3c4d5e6f Up 5 days']],
  [['10:15:30 up 3 days,  2 users,  load average: 0.10, 0.20']],
  [['default via 10.0.0.1 dev eth0', '10.0.0.0/24 dev eth0 proto kernel scope link']],
  [['host   10:00   10:05', 'web       12      14']],
  [['q     0.5   0.9   0.99', 'api   1.5   2.5   9.25']],
])('names the option where the columns or the first line are in doubt: %j', async (lines) => {
  await expect(read(lines)).rejects.toThrow(/set header to (false or to )?a list of names/);
});

test.each([
  [['bin', 'etc', 'games']],
  [['adduser.conf  fstab  passwd', 'bash.bashrc   hosts  shells']],
  [['bin  etc  games  include  lib  share']],
])('takes no header from a list of names: %j', async (lines) => {
  await expect(read(lines)).rejects.toThrow('set header to false');
});

test.each([
  [REFS],
  [['web   STOPPED   Not started', 'api   RUNNING   pid 12, uptime 1:02:03']],
  [['\tTopic: a\tPartition: 0\tLeader: 1', '\tTopic: a\tPartition: 1\tLeader: 1']],
  [['app@1.0.0 /srv/app', '├── left@2.1.0', '└── right@0.3.1']],
  [['         system boot  2024-03-05 08:00']],
  [['fd00::/64 dev eth0 proto kernel metric 256', 'default via fd00::1 dev eth0 metric 1024']],
  [
    [
      '55f58d0e0000-55f58d0e2000 r--p 00000000 fe:00 2601       /usr/bin/cat',
      '55f596162000-55f596183000 rw-p 00000000 00:00 0          [heap]',
      '7f9c97b9f000-7f9c97bc1000 rw-p 00000000 00:00 0',
      'ffffffffff600000-ffffffffff601000 --xp 00000000 00:00 0  [vsyscall]',
    ],
  ],
])('does not advise header: false where that would split wrongly: %j', async (lines) => {
  await expect(read(lines)).rejects.toThrow('set header to a list of names (or parse to regex');
});

test.each([
  [REFS, 3, 'b884f6aacca39e05|tag|refs/tags/v1'],
  [LAST_WIDE, 5, 'reboot|system boot|6.1.0-18-cloud-amd64|Mon Mar  4 08:00|still running'],
  [WHO, 4, 'ops|pts/1|2024-03-05 11:20|(10.0.0.3)'],
  [LS, 7, 'lrwxrwxrwx|1|root|root|120|Jan 15  2023|lib -> usr/lib'],
  [LAST, 5, 'reboot|system boot|6.1.0|Mon Mar  4 08:00|- 18:00  (10:00)'],
])('%#: the number of names decides where the cells part', async (lines, count, row) => {
  const header = [...'abcdefg'].slice(0, count);
  expect((await read(lines, { header })).at(-1)).toBe(row);
});

test('runs of tabs are padding where that evens the rows', async () => {
  const rows = await read(['acl\t\t\tinstall', 'libapparmor1\tinstall'], { header: false });
  expect(rows.slice(1)).toEqual(['acl|install', 'libapparmor1|install']);
});

test('a stream keeps its first line as a row', async () => {
  const { value } = await readStream({ parse: 'columns' }, ['12\t./a\n', '34\t./b\n']);
  expect(value).toEqual([
    { column_1: '12', column_2: './a' },
    { column_1: '34', column_2: './b' },
  ]);
});

test('text that was not declared a table needs a header', () => {
  expect(() => parseColumns(WHO.join('\n'))).toThrow('does not look like a header');
});
