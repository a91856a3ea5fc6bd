import { expect, test } from 'vitest';
import { readTable } from '../../test/support/formats.ts';

const read = (lines: string[], options = {}) =>
  readTable('columns', `${lines.join('\n')}\n`, options);

const JOINTS = '+-------+------+';
const BOXED_TITLE = ['----------------', '|   Machines   |', JOINTS];

test.each([
  [
    'a wide value with a space where its column ends',
    [
      'To          Action    From',
      '--          ------    ----',
      '22 (v6)     ALLOW IN  Anywhere',
      '80:90/udp (v6) ALLOW IN  Anywhere (v6)',
    ],
    ['To|Action|From', '22 (v6)|ALLOW IN|Anywhere', '80:90/udp (v6)|ALLOW IN|Anywhere (v6)'],
  ],
  [
    'dates whose padding is wider than the gap before the next heading',
    [
      'USER     LINE     WHEN         IDLE   PID',
      'app      console  Mar  5 10:15  old   105',
      'app      ttys000  Mar  5 10:16   .    905',
    ],
    [
      'USER|LINE|WHEN|IDLE|PID',
      'app|console|Mar  5 10:15|old|105',
      'app|ttys000|Mar  5 10:16|.|905',
    ],
  ],
  [
    'dates whose parts have headings of their own',
    ['M    D TIME   JOB', 'Mar  5 10:15  sync', 'Mar  6 10:16  dump'],
    ['M|D|TIME|JOB', 'Mar|5|10:15|sync', 'Mar|6|10:16|dump'],
  ],
  [
    'a remark that starts under no heading',
    [
      'USER     LINE     WHEN         IDLE   PID',
      'app      console  Mar 15 10:15  old   105',
      '   .       run-level 3',
    ],
    ['USER|LINE|WHEN|IDLE|PID', 'app|console|Mar 15 10:15|old|105', '.|run-level 3|||'],
  ],
  [
    'a gap in a heading, and in the date under it',
    ['Login  TTY  Login  Time   Office', 'app    s00  Tue    09:04'],
    ['Login|TTY|Login Time|Office', 'app|s00|Tue    09:04|'],
  ],
  [
    'numbered rates as headings',
    [
      'Linux 6.1.0 (box) \t03/05/24 \t_x86_64_\t(2 CPU)',
      '',
      '10:15:30  CPU   24/s   25/s  NMI/s',
      '10:15:30    0   0.00   0.06   3.37',
    ],
    ['time|CPU|24/s|25/s|NMI/s', '10:15:30|0|0.00|0.06|3.37'],
  ],
  [
    'a header under a title in the same box',
    [...BOXED_TITLE, '|  Id   | Zone |', JOINTS, '|  i-1  |  3a  |', JOINTS],
    ['Id|Zone', 'i-1|3a'],
  ],
  [
    'a heading of two words over a size, and a footer of figures',
    [
      'ID  SIZE     RAW USE  VAR ',
      ' 0  894 GiB  313 GiB  1.00',
      'MIN/MAX VAR: 0.98/1.02  STDDEV: 0.59',
    ],
    ['ID|SIZE|RAW USE|VAR', '0|894 GiB|313 GiB|1.00'],
  ],
  [
    'a heading of two words over an indented tree',
    [
      'ID  WEIGHT   TYPE NAME       STATUS',
      '-1  0.05846  root default',
      '-3  0.01949      host one',
      '-5  0.01949      host two',
      ' 0  0.01949          osd.0       up',
    ],
    [
      'ID|WEIGHT|TYPE NAME|STATUS',
      '-1|0.05846|root default|',
      '-3|0.01949|host one|',
      '-5|0.01949|host two|',
      '0|0.01949|osd.0|up',
    ],
  ],
  [
    'dashes as the first heading',
    [
      'Status=Up/Down',
      '--  Address   Load       Tokens  Host ID  Rack',
      'UN  10.0.0.1  69.06 KiB  16      e64f49a  r1',
    ],
    ['--|Address|Load|Tokens|Host ID|Rack', 'UN|10.0.0.1|69.06 KiB|16|e64f49a|r1'],
  ],
  [
    'a count of rows affected',
    ['First   Last', '-----   ----', 'Ann     Lee', '', '(1 rows affected)'],
    ['First|Last', 'Ann|Lee'],
  ],
  ['a usual heading over names', ['name', 'api', 'web'], ['name', 'api', 'web']],
  [
    'bars without a header',
    [' app    | in use |  3', ' report | idle   | 12'],
    ['column_1|column_2|column_3', 'app|in use|3', 'report|idle|12'],
  ],
])('reads %s', async (_, lines, rows) => {
  expect(await read(lines)).toEqual(rows);
});

test.each([
  ['an outline', ['Ip:', '    12 packets received', '    0 forwarded', 'Tcp:', '    3 resets']],
  [
    'a second line under each row',
    [
      'State  Recv-Q Send-Q Local Address:Port  Peer Address:Port',
      'LISTEN 0      244        127.0.0.1:4553       0.0.0.0:*',
      '\t skmem:(r0,rb131072,t0,tb16384,f0,w0,o0,bl0,d0)',
      'LISTEN 0      80         127.0.0.1:4597       0.0.0.0:*',
      '\t skmem:(r0,rb131072,t0,tb16384,f0,w0,o0,bl0,d0)',
    ],
  ],
  [
    'a header of nested lines',
    [
      '  -> Remote          Forward Weight Active',
      'TCP  10.96.0.1:443 rr',
      '  -> 10.0.0.7:8443   Masq    1      0',
    ],
  ],
  [
    'rows that have left a ruled header',
    [
      'To                  Action      From',
      '--                  ------      ----',
      '[ 1] 22/tcp              ALLOW IN    Anywhere',
      '[ 2] 80                  ALLOW IN    Anywhere',
    ],
  ],
])('says that no option reads %s', async (_, lines) => {
  await expect(read(lines)).rejects.toThrow(/: set parse to regex or lines$/);
});

test.each([
  [[...BOXED_TITLE, '|  i-1  |  3a  |', '|  i-2  |  3b  |', JOINTS], 3, ['i-1|3a', 'i-2|3b']],
  [['Exports of box:', '/srv/a  10.0.0.0/24', '/srv/b  *'], 1, ['/srv/a|10.0.0.0/24', '/srv/b|*']],
  [['web    up', 'db     down', 'cache  up'], 0, ['web|up', 'db|down', 'cache|up']],
  [
    ['api   RUNNING   pid 12, uptime 1:02:03', 'web   FATAL     Exited too quickly'],
    0,
    ['api|RUNNING|pid 12, uptime 1:02:03', 'web|FATAL|Exited too quickly'],
  ],
  [
    ['web   STOPPED   Never started', 'api   RUNNING   pid 12, uptime 1:02:03'],
    0,
    ['web|STOPPED|Never started', 'api|RUNNING|pid 12, uptime 1:02:03'],
  ],
])('refuses %j, and reads it with the options that it names', async (lines, skip, rows) => {
  const remedy = skip ? `set skip to ${skip}, and header to false` : 'set header to false';
  await expect(read(lines)).rejects.toThrow(remedy);
  expect((await read(lines, { skip, header: false })).slice(1)).toEqual(rows);
});

test('refuses tables within a table', async () => {
  const lines = [
    ...BOXED_TITLE.with(2, '+--------------+'),
    '||   Disks    ||',
    '||  a  |  1   ||',
  ];
  await expect(read(lines)).rejects.toThrow('print CSV or JSON');
});

test('a pipe in a command is no separator', async () => {
  const rows = await read(['1  ls | wc', '2  cat a | sort'], { header: ['n', 'command'] });
  expect(rows.slice(1)).toEqual(['1|ls | wc', '2|cat a | sort']);
});
