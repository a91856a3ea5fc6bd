import { execFileSync } from 'node:child_process';
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { folder, serve } from '../support/cli.ts';
import { loadValid, mount } from '../support/mount.ts';
import { DOCKER, install, KUBECTL } from './stand-ins.ts';

const names = readdirSync('layouts').map((file) => file.replace('.yaml', ''));
const textOf = (name: string) => readFileSync(`layouts/${name}.yaml`, 'utf8');

/** What a snapshot says, with its borders and line breaks taken out. */
async function wordsOf(here, env, ...args: string[]) {
  const { stdout } = await here.tuiWith({ env }, 'snapshot', ...args, '--size', '80x24');
  return stdout.replace(/[│\s]+/g, ' ');
}

async function sees(app, ...conditions) {
  for (const condition of conditions) await app.waitFor(condition);
}

it.each(names)('%s loads, opens with a summary, and has its vars in the docs', async (name) => {
  await loadValid(textOf(name));
  expect(textOf(name)).toMatch(/^# [^.\n]+\.\n/);
  const docs = readFileSync('docs/layouts.md', 'utf8').split('\n');
  const cell = docs.find((line) => line.startsWith(`| \`${name}\` |`)).split('|')[4];
  const { vars = {} } = parse(textOf(name), { merge: true });
  expect(cell.match(/\w+/g) ?? []).toEqual(Object.keys(vars));
});

describe.each([
  [80, 24],
  [200, 50],
])('at %i by %i', (width, height) => {
  it.each([
    ['system', /RAM [\d.]+ .iB of[\s\S]*PID.*CPU +Memory/],
    ['starter', /up \d[\s\S]*Filesystem +Size/],
    ['http', /--var url=/],
    ['logs', /--var file=/],
    ['access', /--var file=/],
    ['prometheus', /--var url=/],
  ])('%s needs no var to show something', async (name, content) => {
    expect((await mount(textOf(name), width, height)).text()).toMatch(content);
  });

  it('gallery draws its readings', async () => {
    const { stdout } = await folder().call('snapshot', 'gallery', '--size', `${width}x${height}`);
    expect(stdout).toMatch(/RAM.*\d+%[\s\S]*Wed/);
  });
});

it.each([
  ['git', 'Git is not installed'],
  ['docker', 'Docker is not installed'],
  ['kubernetes', 'kubectl is not installed'],
])('%s explains a missing program', async (args, words) => {
  const here = folder();
  expect(await wordsOf(here, { PATH: here.root }, ...args.split(' '))).toContain(words);
});

describe('git', () => {
  const env = { GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1', LC_ALL: 'C.UTF-8' };
  const gitIn =
    (cwd: string) =>
    (...args: string[]) =>
      execFileSync('git', ['-c', 'user.name=Tester', '-c', 'user.email=t@example.com', ...args], {
        cwd,
        env: { PATH: process.env.PATH, ...env },
        encoding: 'utf8',
      });

  it('shows the repository that it is started in, stages, and switches branch', async () => {
    const here = folder({ 'a.txt': 'one\n', 'src/b.txt': 'two\n' });
    const git = gitIn(here.root);
    git('init', '-qb', 'main');
    git('add', '.');
    git('commit', '-qm', 'Plant the seed');
    git('branch', 'older');
    git('commit', '-qm', 'Water it', '--allow-empty');
    git('tag', 'older');
    here.write('a.txt', 'uno\n');
    here.write('né w.txt', 'fresh\n');
    const app = here.run(['git'], { cwd: here.path('src'), env });
    await sees(app, /changed +a\.txt/, '+uno', /\w{7} Water it/);
    app.press('down');
    await sees(app, '+fresh');
    app.press('space');
    await sees(app, /staged +né w\.txt/);
    app.press('u');
    await sees(app, /new +né w\.txt/);
    app.resize(200, 50);
    app.press('2');
    await sees(app, /Water it +Tester/, 'older');
    app.press('down');
    await sees(app, 'Commits older', '+two');
    app.press('enter');
    await sees(app, 'Switch to older?');
    app.press('y');
    await expect.poll(() => git('branch', '--show-current')).toBe('older\n');
  });

  it.runIf(process.platform === 'linux')('shows and stages a file of any name', async () => {
    const here = folder();
    const git = gitIn(here.root);
    git('init', '-q');
    const files = [
      ['a"\\101\\c*\n', 'utf8', 'a"\\101\\c*\\n'],
      ['café1', 'utf8', 'café1'],
      ['café1', 'latin1', 'café1'],
      ['検索', 'utf8', '検索'],
    ];
    for (const [index, [name, encoding]] of files.entries())
      writeFileSync(Buffer.from(here.path(name), encoding), `file ${index}\n`);
    const app = here.run(['git'], { env });
    for (const [index, [, , shown]] of files.entries()) {
      await sees(app, `─ ${shown} ─`, `+file ${index}`);
      app.press('space');
      await expect.poll(() => git('diff', '--cached')).toContain(`+file ${index}`);
      expect(git('diff', '--cached').match(/^\+file/gm)).toHaveLength(index + 1);
      app.press('down');
    }
  });

  it('explains no repository, and an empty one from a copy that is kept elsewhere', async () => {
    const here = folder({ 'kept/git.yaml': textOf('git') });
    gitIn(here.root)('init', '-q', 'fresh');
    const [none, empty] = await Promise.all([
      wordsOf(here, { ...env, GIT_CEILING_DIRECTORIES: here.path('..') }, 'git'),
      wordsOf(here, env, 'kept/git.yaml', '--var', 'repo=fresh'),
    ]);
    expect(none).toMatch(/no repository to show.*--var repo=PATH.*not a git repository/);
    expect(empty).toMatch(/Nothing to commit.*No commits yet/);
  });
});

it('docker follows the selection, asks before it stops, and says when the engine goes', async () => {
  const here = folder();
  const app = here.run(['docker', '--var', 'context=far'], {
    env: install(here, 'docker', DOCKER),
  });
  await sees(app, /›shop-web-1 +Up 3 hours \(healthy\) +10\.71% +203\.6 MiB/, /INFO +listening/);
  app.resize(200, 50);
  await sees(app, /nginx:1\.27 +0\.0\.0\.0:8080->80\/tcp/, '● 203.6 MiB');
  app.press('down', 'x');
  await sees(app, 'Stop shop-migrate-1?');
  expect(here.read('calls')).not.toContain('stop');
  app.press('y');
  await expect.poll(() => here.read('calls')).toContain('--context=far stop 77e177e177e1');
  await sees(app, 'no such table');
  app.press('2');
  await sees(app, /nginx +1\.27/, /117MB +RUN apt-get/);
  expect(here.read('calls')).not.toMatch(/^(?!--context=far |$)/m);
  install(here, 'docker', 'echo Cannot connect to the Docker daemon >&2; exit 1');
  app.press('r');
  await sees(app, 'Docker does not answer', 'Cannot connect');
});

describe('kubernetes', () => {
  it('shows each page, and acts in the namespace of the selected pod', async () => {
    const here = folder();
    const app = here.run(['kubernetes'], { env: install(here, 'kubectl', KUBECTL) });
    await sees(app, /worker-qq7lp +0\/1 +Init:Error +14 \(2m ago\)/, 'shop said web-x2x9k');
    app.resize(200, 50);
    await sees(app, /51m +node-b/);
    for (const [key, ...contents] of [
      ['down', 'migration failed', 'PodInitializing'],
      ['up', 'shop said web-x2x9k'],
      ['d', 'Name: pod web-x2x9k'],
      ['2', /web +1\/1 .*nginx:1\.27/, 'Name: deployment web'],
      ['3', /node-b +NotReady/, 'Name: node node-b'],
      [
        '4',
        /Unhealthy +pod\/worker-qq7lp +Probe failed: no route to host.*\n.*FailedSch.*\n.*Scheduled/,
      ],
      ['n', /›all.*\n.* shop/],
      ['enter', 'staging all'],
      ['1', 'kube-system/coredns-4hw'],
      ['x', 'Delete the pod kube-system/coredns-4hw in staging?'],
    ]) {
      app.press(key);
      await sees(app, ...contents);
    }
    app.press('y');
    await expect
      .poll(() => here.read('calls'))
      .toContain('--context=staging --namespace=kube-system delete pod coredns-4hw');
  });

  it.each([
    ['config', 'No cluster is chosen', 1],
    ['--raw', 'The cluster does not answer', 2],
  ])('goes no further when %s fails', async (word, words, count) => {
    const here = folder();
    const script = `case "$*" in *${word}*) echo refused >&2; exit 1 ;; esac${KUBECTL}`;
    const shown = await wordsOf(here, install(here, 'kubectl', script), 'kubernetes');
    expect(shown).toMatch(new RegExp(`${words}.*--var context=NAME.*refused`));
    expect(here.read('calls').trim().split('\n')).toHaveLength(count);
  });
});

it('logs follows a relative path, and groups the problems', async () => {
  const here = folder({
    'app.log': 'WARN slow query 12\nERROR no bank\n  at Bank.charge\nWARN slow query 840\n',
  });
  const app = here.run(['logs', '--var', 'file=app.log', '--var', 'every=200ms']);
  await sees(app, /›2 +slow query 840/, /1 +no bank/);
  app.resize(200, 50);
  appendFileSync(here.path('app.log'), '{"level":"warn","msg":"slow query 7","user":41}\n');
  await sees(app, /›3 +slow query 7.*\n.*no bank.*user=41/, /│ +3 +││ +1 +│/);
});

it('access sums up old logs whole, and follows them', async () => {
  const line = (hour, client, path, status, referrer = '-') =>
    `10.0.0.${client} - - [05/Mar/2024:${hour}:00:00 +0000] "GET ${path} HTTP/1.1" ${status} 512 "${referrer}" "curl"\n`;
  const here = folder({
    'a.log': line(10, 1, '/shop?page=1', 200).repeat(1500) + line(11, 2, '/gone', 404),
    'b.log': `not a request\n${line(18, 2, '/shop?page=2', 200, 'http://a.test/')}`,
  });
  const app = here.run(['access', '--var', 'file=*.log']);
  await sees(
    app,
    /1,502 +││ +2 +││ +751(\.0)? KiB/,
    /\/shop +1,501 .*\/gone +1 .*10\.0\.0\.1 +1,500/,
  );
  await sees(app, 'by the hour', '█', /http:\/\/a\.test\/ +1 /);
  appendFileSync(here.path('b.log'), line(19, 3, '/pay', 503));
  await sees(app, /503 +GET \/pay/, /1,503 +││ +3 /);
  app.resize(200, 50);
  app.press('b');
  await sees(app, 'by the minute', /GET \/pay.*10\.0\.0\.3/);
});

it('http tells up from down, keeps the last error, and hides a password', async () => {
  let count = 0;
  const url = await serve((request, response) => {
    if (request.url === '/cut') return request.socket.destroy();
    response.writeHead(count++ === 0 ? 503 : 200).end();
  });
  const urls = `${url.replace('http://', '')}/back?to=http://a ${url.replace('//', '//me:hunter2@')}/cut`;
  const app = folder().run(['http', '--var', `url=${urls}`, '--var', 'every=0.2s']);
  await sees(app, /● up .*\/back\S+ +200 +[\d.]+ ms .* [5-9]\d\.\d%/, /✗ down .* 0\.0%/);
  app.resize(200, 50);
  await sees(app, 'Spread');
  app.press('home');
  await sees(app, 'HTTP 503', /Median .* ms/);
  app.press('down');
  await sees(app, /Last error.*\n.*connection/);
  expect(app.output).not.toContain('hunter2');
});

it('prometheus charts the selected host, and says when there are none', async () => {
  const asked = [];
  const cell = (instance, column, value) => ({ metric: { instance, column }, value: [0, value] });
  let cells = [cell('a:9100', 'up', '1'), cell('a:9100', 'cpu', '37'), cell('b:9100', 'up', '0')];
  const url = await serve((request, response) => {
    const { query, start, end } = Object.fromEntries(new URL(request.url, url).searchParams);
    asked.push(`${Math.round((end - start) / 3600)}h ${query}`);
    const disks = [{ metric: { mountpoint: '/srv' }, value: [0, '81'] }];
    const data = end
      ? { resultType: 'matrix', result: [{ metric: {}, values: [[Number(end), '2048']] }] }
      : { resultType: 'vector', result: query.includes('"column"') ? cells : disks };
    response.end(JSON.stringify({ status: 'success', data }));
  });
  const app = folder().run(['prometheus', '--var', `url=${url}`]);
  await sees(app, /● up +a:9100 +37%/, /✗ down +b:9100/, /used 2(\.0)? KiB/);
  app.resize(200, 50);
  await sees(app, /\/srv .* 81%/);
  app.press('down', 'w');
  await expect.poll(() => asked.join('\n')).toMatch(/^6h .*instance="b:9100"/m);
  cells = [];
  app.press('r');
  await sees(app, 'no metrics of a node exporter');
});
