import { describe, expect, test } from 'vitest';
import { parseColumns } from './columns.ts';
import { DataError } from './data-error.ts';
import { columnNames } from './table.ts';

/** The header and then each row, with bars between the cells. */
function read(...lines: string[]) {
  const rows = parseColumns(`${lines.join('\n')}\n`);
  const names = columnNames(rows);
  return [names, ...rows.map((row) => names.map((name) => row[name]))].map((row) => row.join('|'));
}

describe('the output of', () => {
  test('df, whose last heading has a space and may have nothing under its second word', () => {
    expect(
      read(
        'Filesystem      Size  Used Avail Use% Mounted on',
        '/dev/nvme0n1p2  468G  201G  244G  46% /',
      ),
    ).toEqual([
      'Filesystem|Size|Used|Avail|Use%|Mounted on',
      '/dev/nvme0n1p2|468G|201G|244G|46%|/',
    ]);
  });

  test('docker ps, with spaces in cells and an empty one', () => {
    expect(
      read(
        'CONTAINER ID   IMAGE     CREATED       STATUS                  PORTS      NAMES',
        '4c01db0b339c   redis:7   2 hours ago   Up 2 hours (healthy)    6379/tcp   cache',
        'd7886598dbe2   alpine    3 weeks ago   Exited (0) 3 days ago              job',
      ),
    ).toEqual([
      'CONTAINER ID|IMAGE|CREATED|STATUS|PORTS|NAMES',
      '4c01db0b339c|redis:7|2 hours ago|Up 2 hours (healthy)|6379/tcp|cache',
      'd7886598dbe2|alpine|3 weeks ago|Exited (0) 3 days ago||job',
    ]);
  });

  test('docker stats', () => {
    expect(
      read(
        'NAME    CPU %     MEM USAGE / LIMIT   NET I/O     PIDS',
        'cache   0.15%     3.5MiB / 7.6GiB     1kB / 0B    5',
      ),
    ).toEqual([
      'NAME|CPU %|MEM USAGE / LIMIT|NET I/O|PIDS',
      'cache|0.15%|3.5MiB / 7.6GiB|1kB / 0B|5',
    ]);
  });

  test('kubectl get, whose values do not reach the second word of a heading', () => {
    expect(
      read(
        'NAME    READY   RESTARTS      AGE   NOMINATED NODE   READINESS GATES',
        'web-0   1/1     2 (5m ago)    3d    <none>           <none>',
        'web-1   0/1     0             12s   <none>           <none>',
      ),
    ).toEqual([
      'NAME|READY|RESTARTS|AGE|NOMINATED NODE|READINESS GATES',
      'web-0|1/1|2 (5m ago)|3d|<none>|<none>',
      'web-1|0/1|0|12s|<none>|<none>',
    ]);
  });

  const PS = 'USER         PID %CPU %MEM    VSZ   RSS TTY      STAT START   TIME COMMAND';
  const WIDE = 'www         2210 12.5  4.1 1187654321 675432 ?   Ssl  09:14 112:07 node app.js  -v';
  const WIDE_CELLS = 'www|2210|12.5|4.1|1187654321|675432|?|Ssl|09:14|112:07|node app.js  -v';

  test('ps, where a wide number pushes its neighbours along', () => {
    expect(
      read(
        PS,
        'root           1  0.0  0.1 168812 12904 ?        Ss   Mar02   0:41 init splash',
        WIDE,
      ),
    ).toEqual([
      'USER|PID|%CPU|%MEM|VSZ|RSS|TTY|STAT|START|TIME|COMMAND',
      'root|1|0.0|0.1|168812|12904|?|Ss|Mar02|0:41|init splash',
      WIDE_CELLS,
    ]);
  });

  test('ps, where every row overflows', () => {
    expect(read(PS, WIDE, WIDE).slice(1)).toEqual([WIDE_CELLS, WIDE_CELLS]);
  });

  test('free, with an unnamed first column and a short row', () => {
    expect(
      read(
        '               total        used   available',
        'Mem:            15Gi       4.2Gi        10Gi',
        'Swap:          2.0Gi          0B',
      ),
    ).toEqual(['name|total|used|available', 'Mem:|15Gi|4.2Gi|10Gi', 'Swap:|2.0Gi|0B|']);
  });

  test('ss, which runs its last two headings together', () => {
    expect(
      read(
        'State  Recv-Q Send-Q Local Address:Port Peer Address:PortProcess',
        'LISTEN 0      511        127.0.0.1:8080      0.0.0.0:*    users:(("node",pid=7))',
      ),
    ).toEqual([
      'State|Recv-Q|Send-Q|Local Address:Port|Peer Address:Port|Process',
      'LISTEN|0|511|127.0.0.1:8080|0.0.0.0:*|users:(("node",pid=7))',
    ]);
  });

  test('lsblk, whose tree keeps its indent and whose last column may be empty throughout', () => {
    expect(
      read(
        'NAME      RM  SIZE RO TYPE MOUNTPOINTS',
        'vdb        0  100G  0 disk',
        '└─vdb1     0 99.9G  0 part',
        '  └─vg-a   0   40G  0 lvm',
      ),
    ).toEqual([
      'NAME|RM|SIZE|RO|TYPE|MOUNTPOINTS',
      'vdb|0|100G|0|disk|',
      '└─vdb1|0|99.9G|0|part|',
      '  └─vg-a|0|40G|0|lvm|',
    ]);
  });

  test('vmstat, with a line of groups above a header that repeats', () => {
    const header = ' r  b   swpd   free   buff us sy';
    const row = ' 1  0      0 23974448   2092  3  2';
    expect(read('procs ------memory------- -cpu-', header, row, header, row)).toEqual([
      'r|b|swpd|free|buff|us|sy',
      '1|0|0|23974448|2092|3|2',
      '1|0|0|23974448|2092|3|2',
    ]);
  });
});

test.each([
  [
    'no-break spaces',
    ['Proto  Port  State', 'tcp    80    up'].map((line) => line.replaceAll(' ', '\u00a0')),
  ],
  ['a title', ['Open sockets (servers only)', 'Proto   Port   State', 'tcp     80     up']],
  ['an underlined title', ['Sockets', '=======', '', 'Proto   Port   State', 'tcp     80     up']],
  [
    'a summary',
    ['10:02 up 3 days, 2 users', 'Load: 0.5', 'Proto   Port   State', 'tcp     80     up'],
  ],
  ['a rule', ['Proto   Port   State', '--------------------', 'tcp     80     up']],
  ['a rule in pieces', ['Proto Port State', '----- ---- -----', 'tcp     80 up']],
  [
    'rules all round',
    ['────────────────', 'Proto  Port  State', '────────────────', 'tcp    80    up'],
  ],
  ['colours', ['\x1b[1mProto   Port   State\x1b[0m', 'tcp     80     \x1b[32mup\x1b[0m']],
  ['a byte-order mark and CRLF', ['\ufeffProto  Port  State\r', '\r', 'tcp    80    up\r']],
  ['an indent', ['    Proto  Port  State', '    tcp    80    up']],
  ['tabs', ['Proto\tPort\tState', 'tcp\t80\tup']],
  ['tabs and padding', ['Proto \tPort\tState', 'tcp   \t80  \tup   ']],
  ['tabs as padding', ['Proto\t\tPort\tState', 'tcp\t\t80\tup']],
  ['tabs under a title', ['Sockets', 'Proto\tPort\tState', 'tcp\t80\tup']],
  ['no padding', ['Proto Port State', 'tcp 80 up']],
  ['values beside their heading', ['Proto Port  State', 'tcp        80  up']],
  ['bars', [' Proto | Port | State', '-------+------+------', ' tcp   |   80 | up', '(1 row)']],
  ['a box', ['+---+', '| Proto | Port | State |', '+---+', '| tcp | 80 | up |', '+---+']],
])('%s changes nothing', (_, lines) => {
  expect(read(...lines)).toEqual(['Proto|Port|State', 'tcp|80|up']);
});

test('tab-separated cells may be empty or hold spaces', () => {
  expect(read('\tfull name\tcity', 'a\t\tNew York', 'b\tx  y')).toEqual([
    'name|full name|city',
    'a||New York',
    'b|x  y|',
  ]);
});

test('dashes that mean "none" are a row', () => {
  expect(read('A   B', '-   -')).toEqual(['A|B', '-|-']);
});

test('a name that is too long pushes the whole row along', () => {
  expect(
    read('NAME     SIZE  NOTE', 'a           1  first one', 'much-too-long-name   22  second one'),
  ).toEqual(['NAME|SIZE|NOTE', 'a|1|first one', 'much-too-long-name|22|second one']);
});

test('a number set to the right keeps its unit', () => {
  expect(read('NAME        P95', 'api      120 ms', 'cache      3 ms')).toEqual([
    'NAME|P95',
    'api|120 ms',
    'cache|3 ms',
  ]);
});

test.each([
  ['cells', '検索 サービス                x y'],
  ['code points', '検索 サービス                      x y'],
  ['bytes', '検索 サービス          x y'],
])('wide characters padded by %s', (_, row) => {
  expect(read('NAME                 PORT    NOTE', 'web                  80      z', row)[2]).toBe(
    '検索 サービス||x y',
  );
});

test('duplicate headings are numbered, around those that are taken', () => {
  expect(read('Used  Used  Used_2  Used', '1     2     3       4')).toEqual([
    'Used|Used_3|Used_2|Used_4',
    '1|2|3|4',
  ]);
});

test('headings that are numbers keep their place', () => {
  expect(read('team  2025  2024', 'red   3     4')).toEqual(['team|2025|2024', 'red|3|4']);
});

test('a header with no rows still names the columns', () => {
  expect(read('CONTAINER ID   IMAGE   LAST SEEN')).toEqual(['CONTAINER ID|IMAGE|LAST SEEN']);
  expect(read('  PID TTY          TIME CMD')).toEqual(['PID|TTY|TIME|CMD']);
  expect(read(' 09:10 up 4 min,  0 users,  load: 0.15', 'USER     TTY      FROM')).toEqual([
    'USER|TTY|FROM',
  ]);
  expect(parseColumns(' \n\n')).toEqual([]);
});

test('__proto__ is a column like any other', () => {
  const [row] = parseColumns('__proto__  constructor\n007        x');
  expect(JSON.stringify(row)).toBe('{"__proto__":"007","constructor":"x"}');
  expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
});

test('a huge header over tiny rows is refused', () => {
  expect(() => parseColumns(`${'a '.repeat(5000)}${'\nb'.repeat(5000)}`)).toThrow(DataError);
});
