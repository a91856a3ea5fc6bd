import { describe, expect, it } from 'vitest';
import { LEVEL_SPELLINGS } from './levels.ts';
import { commonHeader, levelPrefixed } from './prefixed-lines.ts';
import { parseLog } from './reader.ts';

process.env.TZ = 'Europe/Berlin';
const NOW = Date.parse('2024-01-15T14:00:00Z');
const NOON = '2024-01-15T12:00:00.123Z';
const SHARP = '2024-01-15T12:00:00.000Z';

const read = (line: string) => parseLog(line, NOW);

/** A line, and its time, level, scope, message and fields. */
function reads(cases) {
  it.each(cases)('%s', (line, time, level, scope, message, fields) => {
    expect(read(line)).toEqual([{ time, level, scope, message, fields }]);
  });
}

// biome-ignore format: a case a line
describe('JSON', () => reads([
  ['{"level":30,"time":1705320000123,"pid":7,"name":"api","msg":"up"}', NOON, 'info', 'api', 'up', { pid: 7 }],
  [`{"name":"app","level":60,"msg":"down","time":"${NOON}","v":0}`, NOON, 'fatal', 'app', 'down', { v: 0 }],
  ['{"level":"warn","ts":1705320000.123,"logger":"db","msg":"slow"}', NOON, 'warning', 'db', 'slow', {}],
  ['{"level":"panic","msg":"no","time":"2024-01-15T13:00:00+01:00"}', SHARP, 'fatal', null, 'no', {}],
  ['{"level":"silly","message":"hi","timestamp":"2024-01-15 13:00:00"}', SHARP, 'trace', null, 'hi', {}],
  [`{"@timestamp":"${NOON}","log.level":"error","log.logger":"a.B","message":"x"}`, NOON, 'error', 'a.B', 'x', {}],
  ['{"log":{"level":"INFO","origin":"a"},"message":"x"}', null, 'info', null, 'x', { log: { origin: 'a' } }],
  ['{"__CURSOR":"s","__REALTIME_TIMESTAMP":"1705320000123456","PRIORITY":"4","SYSLOG_IDENTIFIER":"sshd","MESSAGE":[104,105]}', NOON, 'warning', 'sshd', 'hi', { __CURSOR: 's' }],
  ['{"log":"WARN low\\n","stream":"stderr","time":"2024-01-15T12:00:00.123456789Z"}', NOON, 'warning', null, 'low', { stream: 'stderr' }],
  ['{"level":50,"err":{"code":1,"stack":"Error: x\\n    at f"},"msg":"failed"}', null, 'error', null, 'failed\nError: x\n    at f', { err: { code: 1 } }],
  ['{"severity":"audit","message":"x","time":12}', null, null, null, 'x', { level: 'audit', time: 12 }],
  ['{"level":35,"id":12345678901234567890}', null, null, null, '', { level: 35, id: '12345678901234567890' }],
  ['{"msg":"cut', null, null, null, '{"msg":"cut', {}],
]));

// biome-ignore format: a case a line
describe('logfmt', () => reads([
  [`time="${SHARP}" level=warning msg="a \\"b\\"" id=007`, SHARP, 'warning', null, 'a "b"', { id: '007' }],
  ['level=audit msg=two words component=auth', null, null, 'auth', 'two words', { level: 'audit' }],
  ["level='error' event='no room'", null, 'error', null, 'no room', {}],
  ['a=1 a=2 b=', null, null, null, '', { a: '1', 'a#2': '2', b: '' }],
  ['CC=gcc make all', null, null, null, 'CC=gcc make all', {}],
]));

// biome-ignore format: a case a line
describe('syslog', () => reads([
  ['<34>Jan 15 13:00:00 box su: denied', SHARP, 'critical', 'su', 'denied', { host: 'box', facility: 'auth' }],
  ['Dec  5 13:00:00 box sshd[12]: error: kex', '2023-12-05T12:00:00.000Z', 'error', 'sshd', 'error: kex', { host: 'box', pid: '12' }],
  [`<165>1 ${NOON} box app - ID7 [ex@1 a="x\\]y"] hi`, NOON, 'notice', 'app', 'hi', { 'ex@1': { a: 'x]y' }, host: 'box', msgid: 'ID7', facility: 'local4' }],
  ['1 - - app 9 - - hi', null, null, 'app', 'hi', { pid: '9' }],
  ['2024-01-15T13:00:00.123456+01:00 box kernel: usb', NOON, null, 'kernel', 'usb', { host: 'box' }],
  ['okt 15 13:00:00 box app[7]: error: no', null, 'error', 'app', 'error: no', { host: 'box', pid: '7', time: 'okt 15 13:00:00' }],
  ['<3>disk gone', null, 'error', null, 'disk gone', {}],
]));

// biome-ignore format: a case a line
describe('web servers', () => reads([
  ['::1 - - [15/Jan/2024:12:00:00 +0000] "POST / HTTP/1.1" 404 -', SHARP, 'warning', null, 'POST / HTTP/1.1', { status: 404, client: '::1', method: 'POST', path: '/' }],
  ['10.0.0.1 - u1 [15/Jan/2024:07:00:00 -0500] "GET /a HTTP/2.0" 503 12 "-" "curl/8" 0.2', SHARP, 'error', null, 'GET /a HTTP/2.0', { status: 503, bytes: 12, client: '10.0.0.1', user: 'u1', method: 'GET', path: '/a', agent: 'curl/8', extra: '0.2' }],
  ['shop:443 ::1 - - [15/Jan/2024:12:00:00 +0000] "-" 200 0', SHARP, 'info', 'shop:443', '-', { status: 200, bytes: 0, client: '::1' }],
  ['2024/01/15 13:00:00 [emerg] 31#32: *7 bind() failed', SHARP, 'fatal', null, 'bind() failed', { connection: '7', pid: '31', thread: '32' }],
  ['[Mon Jan 15 13:00:00.123456 2024] [core:error] [pid 35] AH1: bad', NOON, 'error', 'core', 'AH1: bad', { pid: '35' }],
]));

// biome-ignore format: a case a line
describe('Java', () => reads([
  ['13:00:00.123 [main] INFO  com.example.App - up', NOON, 'info', 'com.example.App', 'up', { thread: 'main' }],
  ['23:00:00.000 [main] WARN a.B -- late', '2024-01-14T22:00:00.000Z', 'warning', 'a.B', 'late', { thread: 'main' }],
  ['2024-01-15 13:00:00,123 ERROR [pool-1] a.B - no', NOON, 'error', 'a.B', 'no', { thread: 'pool-1' }],
  ['2024-01-15 13:00:00 DEBUG App:42 - hi', SHARP, 'debug', 'App:42', 'hi', {}],
  ['2024-01-15T13:00:00.123+01:00  INFO 9 --- [shop] [    main] c.e.App    : up', NOON, 'info', 'c.e.App', 'up', { application: 'shop', pid: '9', thread: 'main' }],
  ['2024-01-15 13:00:00.123  WARN 9 --- [exec-1] o.s.Web : hm', NOON, 'warning', 'o.s.Web', 'hm', { pid: '9', thread: 'exec-1' }],
  ['15-Jan-2024 13:00:00.123 SEVERE [main] no', NOON, 'error', 'main', 'no', {}],
]));

// biome-ignore format: a case a line
describe('Python', () => reads([
  ['WARNING:root:mind: this', null, 'warning', 'root', 'mind: this', {}],
  ['2024-01-15 13:00:00,123 - app.db - CRITICAL - gone', NOON, 'critical', 'app.db', 'gone', {}],
  ['2024-01-15 13:00:00,123 - INFO - hi there', NOON, 'info', null, 'hi there', {}],
  ['2024-01-15 13:00:00,123 app.a   DEBUG    hi', NOON, 'debug', 'app.a', 'hi', {}],
  ['2024-01-15 13:00:00.123 | SUCCESS  | mod:fn:12 - hi', NOON, 'success', 'mod:fn:12', 'hi', {}],
  ['2024-01-15 13:00:00,123 - app - AUDIT - hi', NOON, null, 'app', 'hi', { level: 'AUDIT' }],
  ['AUDIT:app:hi', null, null, 'app', 'hi', { level: 'AUDIT' }],
  ['INFO:     127.0.0.1:5 - "GET /" 200', null, 'info', null, '127.0.0.1:5 - "GET /" 200', {}],
]));

// biome-ignore format: a case a line
describe('Celery, Monolog and Ruby', () => reads([
  ['[2024-01-15 13:00:00,123: ERROR/ForkPoolWorker-1] no', NOON, 'error', 'ForkPoolWorker-1', 'no', {}],
  ['[2024-01-15 13:00:00,123: AUDIT/MainProcess] hi', NOON, null, 'MainProcess', 'hi', { level: 'AUDIT' }],
  ['[2024-01-15 13:00:00] production.ERROR: no: way', SHARP, 'error', 'production', 'no: way', {}],
  ['[2024-01-15T12:00:00.123456+00:00] app.db.EMERGENCY: no', NOON, 'fatal', 'app.db', 'no', {}],
  ['E, [2024-01-15T13:00:00.123456 #12] ERROR -- : no', NOON, 'error', null, 'no', { pid: '12' }],
  ['W, [2024-01-15T13:00:00.123456 #12]  WARN -- My::Job: hm', NOON, 'warning', 'My::Job', 'hm', { pid: '12' }],
  ['I, [2024-02-30T13:00:00 #12]  INFO -- : hi', null, 'info', null, 'hi', { pid: '12', time: '2024-02-30T13:00:00' }],
]));

// biome-ignore format: a case a line
describe('Go', () => reads([
  ['2024/01/15 13:00:00 listening on :80', SHARP, null, null, 'listening on :80', {}],
  ['2024/01/15 13:00:00 main.go:12: hi', SHARP, null, 'main.go:12', 'hi', {}],
  ['E0115 13:00:00.123456    7 server.go:42] no', NOON, 'error', 'server.go:42', 'no', { thread: '7' }],
  [`${NOON}\tINFO\tdb\ta/b.go:1\thi\t{"a": 1}`, NOON, 'info', 'db', 'hi', { caller: 'a/b.go:1', a: 1 }],
]));

// biome-ignore format: a case a line
describe('brackets and bare words', () => reads([
  [`${NOON} NOTICE [db] hi n=1`, NOON, 'notice', 'db', 'hi n=1', {}],
  ['[2024-01-15 12:00:00 +0000] [123] [INFO] up', SHARP, 'info', null, 'up', { pid: '123' }],
  [`[${NOON}][WARN ][o.e.Node   ] hm`, NOON, 'warning', 'o.e.Node', 'hm', {}],
  [`[${NOON} INFO  my::mod] hi`, NOON, 'info', 'my::mod', 'hi', {}],
  [`${NOON} [AUDIT] [users] gone`, NOON, null, 'users', 'gone', { level: 'AUDIT' }],
  [`${NOON} [worker] hi`, NOON, null, 'worker', 'hi', {}],
  [`${NOON} level=error msg=no`, NOON, 'error', null, 'no', {}],
  ['[warn] [db] slow', null, 'warning', 'db', 'slow', {}],
  ['[  OK  ] Started', null, 'success', null, 'Started', {}],
  ['error: could not compile', null, 'error', null, 'could not compile', {}],
  ['2024-02-30 12:00:00 INFO no such day', null, 'info', null, 'no such day', { time: '2024-02-30 12:00:00' }],
]));

// biome-ignore format: a case a line
describe('a level among the leading fields', () => reads([
  ['[2024.01.15-13.00.00:123][  7]LogNet: Warning: slow', NOON, 'warning', 'LogNet', 'slow', { pid: '7' }],
  ['2024-01-15 13:00:00.123 CET [77] ERROR:  no', NOON, 'error', null, 'no', { pid: '77' }],
  ['2024-01-15 15:00:00.123 +03 [77] ann@shop FATAL:  no', NOON, 'fatal', 'ann@shop', 'no', { pid: '77' }],
  ['2024-01-15 12:00:00 UTC [77]: user=ann,db=shop LOG:  hi', SHARP, 'info', null, 'hi', { pid: '77', user: 'ann', db: 'shop' }],
  [`${NOON} 0 [Warning] [MY-010068] [Server] hm`, NOON, 'warning', 'Server', 'hm', { pid: '0', code: 'MY-010068' }],
  ['2024-01-15 13:00:00 0 [Note] InnoDB: hi', SHARP, 'notice', 'InnoDB', 'hi', { pid: '0' }],
  ['[Nest] 7  - 01/15/2024, 1:00:00 PM     LOG [Routes] hi', SHARP, 'info', 'Routes', 'hi', { thread: 'Nest', pid: '7' }],
  ['1:00PM WRN a.go:1 > hm', SHARP, 'warning', 'a.go:1', 'hm', {}],
  ['15-Jan-2024 13:00:00.123 INFO [main] org.shop.App.start up', NOON, 'info', 'org.shop.App.start', 'up', { thread: 'main' }],
  ['24/01/15 13:00:00 ERROR Executor: no', SHARP, 'error', 'Executor', 'no', {}],
  ['240115 130000 35 WARN fs.Disk$Reader: hm', SHARP, 'warning', 'fs.Disk$Reader', 'hm', { pid: '35' }],
  ['2024-01-15 13:00:00, Error                 CBS    no', SHARP, 'error', 'CBS', 'no', {}],
  ['2024-01-15 13:00:00,123 - WARN  [Peer[id=1]:Vote@7] - hm', NOON, 'warning', 'Peer[id=1]:Vote@7', 'hm', {}],
  ['- 7 2024-01-15-13.00.00.123456 R1-N2 RAS DISK FATAL no', NOON, 'fatal', 'DISK', 'no', { pid: '7', thread: 'R1-N2 RAS' }],
  ['ERROR [main] 2024-01-15 13:00:00,123 A.java:1 - no', NOON, 'error', 'A.java:1', 'no', { thread: 'main' }],
  ['[W 2024-01-15 13:00:00.123 App] hm', NOON, 'warning', 'App', 'hm', {}],
  ['E [15/Jan/2024:12:00:00 +0000] no', SHARP, 'error', null, 'no', {}],
  [`${NOON} E! [disk] no`, NOON, 'error', 'disk', 'no', {}],
  ['2024-01-15 13:00:00.123|ERROR|Shop.Cart|no', NOON, 'error', 'Shop.Cart', 'no', {}],
  ['[13:00:00.123] WARN (api/7): hm', NOON, 'warning', 'api', 'hm', { pid: '7' }],
  ['1705320000.123 ERROR no', NOON, 'error', null, 'no', {}],
  ['[WARN ] 2024-01-15 13:00:00.123 [main] app - hm', NOON, 'warning', 'app', 'hm', { thread: 'main' }],
  ['15 Jan 13:00:00 - [error] no', SHARP, 'error', null, 'no', {}],
  ['    2024/01/15 13:00:00 [WARN] client: hm', SHARP, 'warning', 'client', 'hm', {}],
  ['shop:error 2024-01-15 13:00:00: no', SHARP, 'error', 'shop', 'no', {}],
  [' 13:00:00.12 DEBG  ==> hi', '2024-01-15T12:00:00.120Z', 'debug', null, 'hi', {}],
  ['[2024-01-15 13:00:00,123 W 7 8] hm', NOON, 'warning', null, 'hm', {}],
  ['2024-01-15 13:00:00 INFO success: up', SHARP, 'info', null, 'success: up', {}],
  ['log4j:WARN hm', null, 'warning', 'log4j', 'hm', {}],
  ['+0300 2024-01-15 15:00:00 ERROR no', SHARP, 'error', null, 'no', {}],
  ['15.01.2024 13:00:00.123 *ERROR* [main] no', NOON, 'error', 'main', 'no', {}],
  ['1.705320000123e+09\tERROR\tdb\tno', NOON, 'error', 'db', 'no', {}],
  ['error Command failed', null, 'error', null, 'Command failed', {}],
  ['15 janv. 2024 13h00 ERROR no', null, 'error', null, 'no', { time: '15 janv. 2024 13h00' }],
  ['3 janv. 2024 13:00:00 ERROR no', null, 'error', null, 'no', { time: '3 janv. 2024 13:00:00' }],
]));

// biome-ignore format: a case a line
describe('a level as a sign or a letter', () => reads([
  ['E240115 13:00:00.123456 7 cli/start.go:12 down', NOON, 'error', 'cli/start.go:12', 'down', { thread: '7' }],
  ['[12:34:0115/130000.123456:ERROR:gpu.cc(9)] down', NOON, 'error', 'gpu.cc(9)', 'down', { pid: '12', thread: '34' }],
  ['[    12.345] (WW) slow', null, 'warning', null, 'slow', { uptime: '12.345' }],
  ['1:M 15 Jan 2024 13:00:00.123 # hm', NOON, 'warning', null, 'hm', { pid: '1', role: 'M' }],
  ['01-15 13:00:00.123  170  239 V Radio   : a: b', NOON, 'debug', 'Radio', 'a: b', { pid: '170', thread: '239' }],
  ['E/Radio(  170): no', null, 'error', 'Radio', 'no', { pid: '170' }],
  ['F20240115 13:00:00.123456 12 a.cc:1] no', NOON, 'fatal', 'a.cc:1', 'no', { thread: '12' }],
  ['[rank1]:[W0115 13:00:00.123456789 a.cpp:1] hm', NOON, 'warning', 'rank1', 'hm', { logger: 'a.cpp:1' }],
  ['E0000 00:00:1705320000.123456   7 a.cc:1] no', NOON, 'error', 'a.cc:1', 'no', { thread: '7' }],
  ['2024-01-15 13:00:00.123: E lib/a.cc:1] no', NOON, 'error', 'lib/a.cc:1', 'no', {}],
  ['(app:7): Gtk-WARNING **: 13:00:00.123: hm', NOON, 'warning', 'Gtk', 'hm', { process: 'app', pid: '7' }],
  ['kern  :err   : [   12.5] no', null, 'error', 'kern', 'no', { uptime: '12.5' }],
  ['%LINK-3-UPDOWN: no', null, 'error', 'LINK', 'no', { code: 'UPDOWN' }],
  ['W (12) wifi: hm', null, 'warning', 'wifi', 'hm', { uptime: '12' }],
  ['2024-01-15 13:00:00.123 CET,"ann","shop",7,"::1:5",a.b,3,"idle",2024-01-15 12:50:00 CET,3/0,0,FATAL,57P01,"no ""a"", b",,,"psql"', NOON, 'fatal', null, 'no "a", b', { user: 'ann', database: 'shop', pid: '7', code: '57P01', extra: '"psql"' }],
  ['[15-Jan-2024 21:00:00 Asia/Tokyo] PHP Fatal error:  no', SHARP, 'fatal', 'PHP', 'no', {}],
]));

// biome-ignore format: a case a line
describe('the names of JSON fields', () => reads([
  [`{"Timestamp":"${NOON}","LogLevel":"Error","Category":"Shop","Message":"no"}`, NOON, 'error', 'Shop', 'no', {}],
  ['{"timeUnixNano":"1705320000123000000","severityNumber":13,"body":{"stringValue":"hm"}}', NOON, 'warning', null, 'hm', {}],
  ['{"severity":"ERROR","jsonPayload":{"message":"no","a":1},"timestamp":{"seconds":1705320000,"nanos":123000000}}', NOON, 'error', null, 'no', { jsonPayload: { a: 1 } }],
  ['{"@level":"warn","@module":"core","@message":"hm"}', null, 'warning', 'core', 'hm', {}],
  [`{"t":{"$date":"${NOON}"},"s":"D2","c":"NET","msg":"hi"}`, NOON, 'debug', 'NET', 'hi', {}],
  [`{"@t":"${NOON}","@mt":"{{{N:0}}} of {@Of} {Gone}","N":1,"Of":[2]}`, NOON, 'info', null, '{1} of [2] {Gone}', { N: 1, Of: [2] }],
  ['{"level":40,"level_name":"ERROR","message":"no"}', null, 'error', null, 'no', { level: 40 }],
  ['{"status":"warn","message":"hm"}', null, 'warning', null, 'hm', { status: 'warn' }],
  ['{"tags":["db","error"],"message":"no"}', null, 'error', null, 'no', { tags: ['db', 'error'] }],
  ['{"status":"error","level":30,"message":"hi"}', null, 'info', null, 'hi', { status: 'error' }],
  ['{"status":"failed","message":"hi"}', null, null, null, 'hi', { status: 'failed' }],
  ['{"status":"error","id":1}', null, null, null, '', { status: 'error', id: 1 }],
  ['{"level":"ERROR+2","error":"no"}', null, 'error', null, 'no', { error: 'no' }],
  ['{"level":400,"channel":"app","message":"no"}', null, 'error', null, 'no', { channel: 'app' }],
  ['{"reqId":"a","remoteAddr":"b","level":2,"message":"hm"}', null, 'warning', null, 'hm', { reqId: 'a', remoteAddr: 'b' }],
  ['{"timestamp":1705320000123,"message":"[ERROR] [db] no\\nmore","pod":"a"}', NOON, 'error', 'db', 'no\nmore', { pod: 'a' }],
  ['{"log":"{\\"level\\":\\"warn\\",\\"msg\\":\\"hm\\",\\"n\\":1}\\n","pod":"a"}', null, 'warning', null, 'hm', { pod: 'a', n: 1 }],
  ['{"level":1,"message":"hi"}', null, null, null, 'hi', { level: 1 }],
  ['{"level":3,"short_message":"no"}', null, 'error', null, 'no', {}],
  ['{"s":"E","c":"x","target":"db","body":"y"}', null, null, null, '', { s: 'E', c: 'x', target: 'db', body: 'y' }],
]));

// biome-ignore format: a case a line
describe('a time or a record after other fields', () => reads([
  ['[2024.01.15-13.00.00:123] started', NOON, null, null, 'started', {}],
  ['[GIN] 2024/01/15 - 13:00:00 | hi', SHARP, null, 'GIN', 'hi', {}],
  ['redis: 2024/01/15 13:00:00 hi', SHARP, null, 'redis', 'hi', {}],
  [`build\tSet up\t${NOON} hi`, NOON, null, 'build', 'hi', { step: 'Set up' }],
  ['  812:20240115:130000.123 hi', NOON, null, null, 'hi', { pid: '812' }],
  ['1705320000: hi', SHARP, null, null, 'hi', {}],
  ['2024-01-15 15:00:00 +03|hi', SHARP, null, null, 'hi', {}],
  ['web-7 app {"level":"warn","msg":"hm"}', null, 'warning', 'web-7 app', 'hm', {}],
  ['[api] E0115 13:00:00.123456 7 a.go:1] no', NOON, 'error', 'api', 'no', { thread: '7', logger: 'a.go:1' }],
  ['[ 1.5] box app[7]: level=warn msg=hm', null, 'warning', null, 'hm', { prefix: '[ 1.5] box app[7]:' }],
  ['(Worker pid=7) WARNING hm', null, 'warning', 'Worker', 'hm', {}],
  ['INFO got {"level":"error","msg":"no"}', null, 'info', null, 'got {"level":"error","msg":"no"}', {}],
]));

it.each([
  'no error found',
  'no ERROR found',
  'got 3 ERROR replies',
  'GET /a 500 ERROR',
  'job ended with status ERROR',
  'user=ann said "an ERROR here"',
  'I am here',
  'error while reading',
  '-12 degrees',
  '00:00:05 elapsed',
])('finds no level or zone in the message "%s"', (message) => {
  expect(read(`2024-01-15 13:00:00 ${message}`)).toEqual([
    { time: SHARP, level: null, scope: null, message, fields: {} },
  ]);
});

it('reads the commonest headers by the fast path as the general search does', () => {
  for (const stamp of [NOON, '[13:00:00]', '2024/01/15 13:00:00,1'])
    for (const name of ['', ' ', '- ', '| ', '[a b] ', '- a.b - '])
      for (const level of ['WARN', 'OK', '[error]'])
        for (const rest of ['hi there', '[db] hi', 'a.B - hi']) {
          const line = `${stamp} ${name}${level} ${rest}`;
          expect(commonHeader.level(line), line).toBe(levelPrefixed.level(line));
          expect(commonHeader.read(line, NOW), line).toEqual(levelPrefixed.read(line, NOW));
        }
});

it.each([
  '3 tests FAILED',
  'I/O: 12',
  'name | size',
  'notes.txt:some words',
  '- ERROR handling',
  'Error rates are down',
  'info about errors',
  '[1/5] Building',
  'INFORMANT',
  'expires: 2024-01-15 13:00:00',
  '1705320000 bytes',
  '[1, 2]',
  '検索',
])('leaves "%s" as it is', (message) => {
  expect(read(message)).toEqual([{ time: null, level: null, scope: null, message, fields: {} }]);
});

it.each([
  ['haproxy: [WARNING] no server', 'warning'],
  ['Jan 15 13:00:00 box dovecot: imap(ann): Error: full', 'error'],
  ['Jan 15 13:00:00 master: Warning: killed', 'warning'],
  ['main.c:12:5: error: expected a type', 'error'],
  ['Makefile:12: warning: overriding', 'warning'],
  ['Jan 15 13:00:00 box app[7]:  notice: padded', 'notice'],
  ['2024/01/15 13:00:00 error reading a file', null],
  ['expected: ERROR', null],
  ['2024-01-15 13:00:00 check: no error found', null],
])('looks for a level after the name of what wrote %s', (line, level) => {
  expect(read(line)[0].level).toBe(level);
});

it('knows every spelling of a level', () => {
  const levels = [...LEVEL_SPELLINGS.keys()].map((word) => read(`[${word}] hi`)[0].level);
  expect(levels).toEqual([...LEVEL_SPELLINGS.values()]);
});

it('reads through colours, and keeps those of the message', () => {
  expect(read(`\x1b[2m${NOON}\x1b[0m \x1b[31mERROR\x1b[0m \x1b[1m[db] no \x1b[32mway`)).toEqual([
    { time: NOON, level: 'error', scope: 'db', message: '\x1b[1mno \x1b[32mway', fields: {} },
  ]);
  expect(read('\x1b[32mgreen\x1b[0m')[0].message).toBe('\x1b[32mgreen\x1b[0m');
});

it('takes __proto__ for a field like any other', () => {
  const fields = ['{"msg":"a","__proto__":"b"}', 'msg=a __proto__=b'].map(
    (line) => read(line)[0].fields,
  );
  expect(JSON.stringify(fields)).toBe('[{"__proto__":"b"},{"__proto__":"b"}]');
});
