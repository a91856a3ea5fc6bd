import { expect, test } from 'vitest';
import { readTable } from '../../test/support/formats.ts';

const read = (lines: string[], options = {}) =>
  readTable('columns', `${lines.join('\n')}\n`, options);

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
])('says that no option reads %s', async (_, lines) => {
  await expect(read(lines)).rejects.toThrow(/: set parse to regex or lines$/);
});
