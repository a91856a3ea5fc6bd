import { describe, expect, test } from 'vitest';
import { readStream, readTable } from '../../test/support/formats.ts';
import { parseAs } from './parse.ts';

const read = (lines: string[], options = {}) =>
  readTable('columns', `${lines.join('\n')}\n`, options);

const BANNER = ['Linux 6.1.0 (box) \t03/05/24 \t_x86_64_\t(2 CPU)', ''];
const CPU = ['avg-cpu:  %user   %idle', '           1.50   98.50', ''];
const DISKS = ['Device       tps    kB_read/s', 'vda         4.00        16.00', ''];
const IOSTAT = [...BANNER, ...CPU, ...DISKS];
const NETSTAT = [
  'Active Internet connections (w/o servers)',
  'Proto Recv-Q Send-Q Local Address     State',
  'tcp        0      0 10.0.0.1:22       ESTABLISHED',
  'Active UNIX domain sockets (w/o servers)',
  'Proto RefCnt Type       I-Node   Path',
  'unix  2      DGRAM      8971     /run/notify',
];
const ROUTES = [
  'Internet:',
  'Destination   Gateway    Flags',
  'default       10.0.0.1   UGS',
  '',
  'Internet6:',
  'Destination   Gateway    Flags',
  '::1           link#2     UH',
];
const WHO = ['app   pts/0   2024-03-05 10:15', 'ops   pts/1   2024-03-05 11:20'];

describe('reads', () => {
  test.each([
    [
      'a banner, and a header that starts with the time',
      [
        ...BANNER,
        '10:15:30 AM  CPU    %usr',
        '10:15:31 AM  all    1.50',
        '',
        '10:15:31 AM  CPU    %usr',
        '10:15:32 AM  all    2.50',
        '',
        'Average:     CPU    %usr',
        'Average:     all    2.00',
      ],
      ['time|CPU|%usr', '10:15:31 AM|all|1.50', '10:15:32 AM|all|2.50', 'Average:|all|2.00'],
    ],
    [
      'groups above the header',
      [
        'procs --cpu-- -----timestamp-----',
        ' r  b  us  id                 UTC',
        ' 1  0   3  97 2024-03-05 10:15:30',
      ],
      ['r|b|us|id|UTC', '1|0|3|97|2024-03-05 10:15:30'],
    ],
    [
      'groups without dashes',
      ['       disk0       cpu', '   KB/t  tps  us sy id', '  24.19   41   7  4 89'],
      ['KB/t|tps|us|sy|id', '24.19|41|7|4|89'],
    ],
    [
      'the ruler of dpkg',
      [
        '| Status=Not/Inst',
        '||/ Name   Version Description',
        '+++-======-=======-===========',
        'ii  apple  1.0-1   a red fruit',
      ],
      ['Status|Name|Version|Description', 'ii|apple|1.0-1|a red fruit'],
    ],
    [
      'a legend and a count',
      [
        'UNIT       LOAD   SUB',
        'a.service  loaded running',
        '',
        'LOAD   = Whether it was loaded.',
        '',
        '1 loaded units listed.',
        'Pass --all to see more.',
      ],
      ['UNIT|LOAD|SUB', 'a.service|loaded|running'],
    ],
    [
      'a row of words under a row of one cell',
      [
        'NAME       NOTE   SIZE',
        'a          x         1',
        'b',
        'c d e      y',
        'f          z         2',
      ],
      ['NAME|NOTE|SIZE', 'a|x|1', 'b||', 'c d e|y|', 'f|z|2'],
    ],
    ['a count under one column', [' count ', '-------', '     7', '(1 row)'], ['count', '7']],
    [
      'sums without a label',
      [
        'Length  Time   Name',
        '------  -----  ----',
        '    12  09:18  a.txt',
        '    30  09:18  b c.txt',
        '------         ----',
        '    42         2 files',
      ],
      ['Length|Time|Name', '12|09:18|a.txt', '30|09:18|b c.txt'],
    ],
    [
      'continued cells, and a bar or a plus within a cell',
      [
        ' id | note  | lang ',
        '----+-------+------',
        '  1 | two  +| C++',
        '    | lines | ',
        '  2 | a | b | C',
      ],
      ['id|note|lang', '1|two\nlines|C++', '2|a | b|C'],
    ],
    [
      'a grid whose rows take several lines',
      [
        '+---+---+',
        '| a | b |',
        '+---+---+',
        '| 1 | x |',
        '|   | y |',
        '+---+---+',
        '| 2 | z |',
        '+---+---+',
      ],
      ['a|b', '1|x\ny', '2|z'],
    ],
    [
      'rows that stand to the right of their header',
      ['USER     JCPU   PCPU WHAT', 'app      0.20s  0.01s vim'],
      ['USER|JCPU|PCPU|WHAT', 'app|0.20s|0.01s|vim'],
    ],
    [
      'a long name on a line of its own',
      [
        'Filesystem   Size  Used',
        '/dev/mapper/vg-root',
        '              20G    4G',
        'tmpfs          1G    0B',
      ],
      ['Filesystem|Size|Used', '/dev/mapper/vg-root|20G|4G', 'tmpfs|1G|0B'],
    ],
    [
      'a last column without a heading',
      ['target   source        ', 'ACCEPT   anywhere        tcp dpt:22', 'DROP     anywhere      '],
      ['target|source|column_3', 'ACCEPT|anywhere|tcp dpt:22', 'DROP|anywhere|'],
    ],
    [
      'a summary with wide gaps',
      [
        'Model:  (file)',
        'Partition Table: msdos',
        '',
        'Number  Size    Type',
        ' 1      10.5MB  primary',
      ],
      ['Number|Size|Type', '1|10.5MB|primary'],
    ],
    [
      'tables that share a header',
      ROUTES,
      ['Destination|Gateway|Flags', 'default|10.0.0.1|UGS', '::1|link#2|UH'],
    ],
    [
      'headings that count up',
      ['path  200  404  500', '/a     31    2    0'],
      ['path|200|404|500', '/a|31|2|0'],
    ],
    [
      'a heading of two words over a space that lines up by chance',
      ['ID   CREATED BY     SIZE   NOTE', 'a1   /bin/sh -c x   0B', 'a2   /bin/sh -c y   12kB   z'],
      ['ID|CREATED BY|SIZE|NOTE', 'a1|/bin/sh -c x|0B|', 'a2|/bin/sh -c y|12kB|z'],
    ],
    [
      'a column that is always empty, one space from the one before',
      ['Address     Flags Mask     Iface', '10.0.0.1    C              eth0'],
      ['Address|Flags|Mask|Iface', '10.0.0.1|C||eth0'],
    ],
    [
      'numbers that stand under the wrong headings',
      ['Iface   MTU    RX-OK RX-DRP RX-OVR   Flg', 'eth0           1400   69342    0 0   BMRU'],
      ['Iface|MTU|RX-OK|RX-DRP|RX-OVR|Flg', 'eth0|1400|69342|0|0|BMRU'],
    ],
    [
      'a label that runs on into an empty column',
      [
        '         total    used    free',
        'Mem:      7976    6459    1517',
        '-/+ buffers:      3344    4631',
      ],
      ['name|total|used|free', 'Mem:|7976|6459|1517', '-/+ buffers:||3344|4631'],
    ],
    [
      'a number that grows into the column on its left',
      ['PID ADDR SZ WCHAN  CMD', '  1 -   163 -      init', '  2 - 275406 poll  npm run'],
      ['PID|ADDR|SZ|WCHAN|CMD', '1|-|163|-|init', '2|-|275406|poll|npm run'],
    ],
    [
      'an amount that passes the end of a padded header',
      ['NAME    MODIFIED  ', 'web     2 days ago      '],
      ['NAME|MODIFIED', 'web|2 days ago'],
    ],
    [
      'comments after the rows',
      ['To       From', '--       ----', '22/tcp   Anywhere      # ssh'],
      ['To|From|column_3', '22/tcp|Anywhere|# ssh'],
    ],
    [
      'bars between groups of headings',
      [' face |bytes  drop|bytes  drop', '   lo:   120     0    340     1'],
      ['face|bytes|drop|bytes_2|drop_2', 'lo:|120|0|340|1'],
    ],
    [
      'labelled values and a legend under the rows',
      [
        'RANGE   SIZE  STATE BLOCK',
        '0-23      3G online     4',
        'Key to states:',
        '  o (online), x (gone)',
        '',
        'Block size:       128M',
      ],
      ['RANGE|SIZE|STATE|BLOCK', '0-23|3G|online|4'],
    ],
    [
      'groups of rows without numbers',
      ['NAME   ROLE', 'web    front end', '', 'db     store'],
      ['NAME|ROLE', 'web|front end', 'db|store'],
    ],
  ])('%s', async (_, lines, expected) => {
    expect(await read(lines)).toEqual(expected);
  });

  test.each([
    'two words',
    'CPU      unlimited unlimited seconds',
    'x        1  2        3       4',
    'NAME     SOFT',
  ])('a table with the odd row %j', async (odd) => {
    const row = 'files         1024      4096 count';
    const rows = await read(['NAME          SOFT      HARD UNITS', row, odd, row]);
    expect(rows).toHaveLength(4);
    expect(rows[3]).toBe('files|1024|4096|count');
  });
});

test.each([
  [
    ['Model:    EPYC', 'Cores:    2'],
    /"Model: EPYC" does not look like a header: set parse to pairs/,
  ],
  [
    ['Installed Packages', 'acl.noarch      2.3   @base', 'bash.noarch     5.1   @base'],
    /looks like a title.*set skip to 1, and header/,
  ],
  [['# hosts of the office', '10.0.0.1 a', '10.0.0.2 b'], /looks like a title.*set skip to 1/],
  [['1|a b|2', '2|c|3'], /set parse to csv, and header to false/],
  [
    ['+---+', '| GPU  Name | Fan  Temp |', '+---+', '|   0  T4   | 30%   41C |'],
    /several headings in one cell/,
  ],
  [
    ['# gpu    pwr  temp    sm', '# Idx      W     C     %', '    0     43    35     0'],
    /part of the header: set skip to 2/,
  ],
  [
    ['sl   tx_queue rx_queue   uid', ' 0:  00000000:00000000     0'],
    /does not line up.*set skip to 1/,
  ],
  [
    [
      'Idx Name     Size      Offset',
      '  0 .text    00000010  00000318',
      '       ALLOC, CONTENTS, READONLY',
      '  1 .data    00000020  00000338',
      '       ALLOC, CONTENTS, WRITABLE',
    ],
    /"ALLOC, CONTENTS, READONLY" is not a row/,
  ],
  [
    ['Disk    Read   Write', '      (MB/s)  (MB/s)', 'sda      1.2     3.4'],
    /"\(MB\/s\) \(MB\/s\)".*set skip/,
  ],
  [
    ['#kernel', 'Received    449    0.0', 'Dropped     0      0.0'],
    /"#kernel" looks like a title.*set skip to 1, and header to false/,
  ],
  [
    ['NAME   SIZE', 'a      1', '', '   x    y    9    8'],
    /"x y 9 8" is not part of the table.*set table/,
  ],
  [['id,name', '1,a'], /set parse to csv/],
  [
    ['-[ RECORD 1 ]---', 'id   | 1', 'name | red apple', 'note | ripe'],
    /starts a record, not a table: set parse to regex/,
  ],
  [NETSTAT, /2 tables: set table.*1 is "Proto Recv-Q.*Internet.*2 is "Proto RefCnt.*UNIX/],
  [NETSTAT.toSpliced(2, 1), /2 tables/],
  [NETSTAT.toSpliced(3, 1), /2 tables/],
  [
    NETSTAT.with(3, 'Active UNIX sockets'),
    /2 tables.*2 is "Proto RefCnt.* under "Active UNIX sockets"/,
  ],
  [IOSTAT, /2 tables/],
  [['key   shmid   owner   bytes', '', 'key   semid   owner   nsems'], /2 tables/],
])('refuses %j', async (lines, message) => {
  await expect(read(lines)).rejects.toThrow(message);
});

describe('an option settles the doubt', () => {
  test.each([
    [WHO, { header: true }, 'ops|pts/1|2024-03-05|11:20'],
    [WHO, { skip: 0 }, 'ops|pts/1|2024-03-05|11:20'],
    [NETSTAT, { table: 1 }, 'tcp|0|0|10.0.0.1:22|ESTABLISHED'],
    [NETSTAT, { table: 'unix domain' }, 'unix|2|DGRAM|8971|/run/notify'],
    [IOSTAT, { table: 'Device' }, 'vda|4.00|16.00'],
    [ROUTES, { table: 'Internet6' }, '::1|link#2|UH'],
    [['NAME   SIZE', 'a      1', '', '   x    y    9    8'], { table: 1 }, 'a|1'],
    [
      [WHO[0], '', 'wtmp begins Tue Mar 5 08:00:00 2024'],
      { header: false },
      'app|pts/0|2024-03-05|10:15',
    ],
  ])('%#: %j with %j', async (lines, options, row) => {
    expect((await read(lines, options)).slice(1)).toEqual([row]);
  });

  test.each([
    [{ table: 3 }, /no table 3: 1 is .*; 2 is /],
    [{ table: 'raw' }, /no table with "raw"/],
    [{ table: 'Proto' }, /"Proto" is in several tables/],
    [{ table: 1, header: false }, /remove table or header/],
  ])('but not %j', async (options, message) => {
    await expect(read(NETSTAT, options)).rejects.toThrow(message);
  });
});

describe('a stream of many pages', () => {
  const repeat = (lines: string[]) => Array.from({ length: 150 }, () => lines).flat();
  const continued = [
    ' id | note  ',
    '----+-------',
    ...repeat(['  1 | a    +', '    | b    +', '    | c']),
  ];

  test.each([
    [[...BANNER, ...repeat([...CPU, ...DISKS, ''])], { table: 2 }],
    [[...BANNER, ...repeat([...CPU, ...DISKS, ''])], { table: 'avg-cpu' }],
    [[...BANNER, ...repeat(['03/05/24 10:15:30', ...DISKS.slice(0, 2)])], {}],
    [repeat(ROUTES), { table: 'Internet6' }],
    [[...continued, '(150 rows)'], {}],
  ])('%# reads as a sample does', async (lines, given) => {
    const options = { parse: 'columns', ...given };
    const text = `${lines.join('\n')}\n`;
    const value = await parseAs('columns', text, options);
    expect(value).toHaveLength(150);
    expect(await readStream(options, [text.slice(0, 60), text.slice(60)])).toEqual({ value });
  });

  test.each([
    [{}, /2 tables/],
    [{ table: 'memory' }, /no table with "memory"/],
  ])('is refused with %j', async (options, message) => {
    const text = [...BANNER, ...repeat([...CPU, ...DISKS])].join('\n');
    const { error } = await readStream({ parse: 'columns', ...options }, [text]);
    expect(error).toMatch(message);
  });
});

describe('ragged output', () => {
  test('keeps a first table that has a heading with a digit', async () => {
    const lines = [
      'Open connections',
      'Kind  Resent Early 0-win  Here          There',
      'tcp        3     0     0  box.ssh       peer.6433',
      'udp                       *.syslog      *.*',
      'Local sockets',
      'Address      Type     Queued  Inode',
      'ffff0003ab62 stream        0      7',
    ];
    await expect(read(lines)).rejects.toThrow('the output has 2 tables');
  });

  test('refuses a header with a time of day among its words', async () => {
    const lines = [
      'ann      pts/0        laptop.office.example.net Tue Jan  5 14:29:24 2021   still logged in',
      'ann      tty1                          Tue Jan  5 14:28:41 2021   still logged in',
      'bob      tty1                          Mon Jan  4 12:29:04 2021 - crash      (1+01:59)',
    ];
    await expect(read(lines)).rejects.toThrow('does not look like a header');
  });

  test('gives a number just past its heading to that column', async () => {
    const text = 'Target    Ref Use If\nfe80::    1      4 eth0\n::/0      1      0 lo\n';
    const rows = await parseAs('columns', text, { parse: 'columns' });
    expect(rows[0]).toEqual({ Target: 'fe80::', Ref: '1', Use: '4', If: 'eth0' });
  });
});
