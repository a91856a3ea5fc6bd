/** Real database servers, each with a folder of its own, on loopback and a Unix socket. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const PASSWORD = 'kP9/w@rd:#?x';

const idOf = (flag) => Number(execFileSync('id', [flag, 'nobody']));
/** The servers refuse to run as root. */
const owner = process.getuid() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : {};

export async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

function installed(path: string): string {
  if (existsSync(path)) return path;
  throw new Error(`${path} is missing: on Debian, .ci/install-servers installs it`);
}

/** A folder with a certificate for 127.0.0.1, and the means to run one server in it. */
async function serverFolder(name: string) {
  const root = mkdtempSync(join(tmpdir(), `tui-${name}-`));
  if (owner.uid) chownSync(root, owner.uid, owner.gid);
  const options = { ...owner, cwd: root, env: { PATH: process.env.PATH, TZ: 'Europe/Berlin' } };
  const run = (program, args, input?) =>
    execFileSync(program, args, { ...options, input, stdio: 'pipe', encoding: 'utf8' }).trim();
  const request = 'req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1';
  const subject = '-subj /CN=holder -addext subjectAltName=IP:127.0.0.1';
  run('openssl', `${request} ${subject} -keyout key.pem -out cert.pem`.split(' '));
  let running = null;
  return {
    root,
    run,
    port: await freePort(),
    cert: join(root, 'cert.pem'),
    key: join(root, 'key.pem'),
    launch(program, args, ready: RegExp) {
      const child = spawn(program, args, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
      running = { child, closed: once(child, 'close') };
      let log = '';
      return new Promise<void>((resolve, reject) => {
        child.on('close', () => reject(new Error(`${program} ended:\n${log}`)));
        child.stderr.on('data', (chunk) => {
          log = (log + chunk).slice(-5000);
          if (ready.test(log)) resolve();
        });
      });
    },
    async end(signal) {
      running?.child.kill(signal);
      await running?.closed;
    },
  };
}

function controls(place, launch, signal) {
  return {
    ...place,
    async restart() {
      await place.end(signal);
      await launch();
    },
    async stop() {
      await place.end(signal);
      rmSync(place.root, { recursive: true });
    },
  };
}

export async function startPostgres() {
  const versions = readdirSync(installed('/usr/lib/postgresql')).map(Number);
  const bin = (name) => installed(`/usr/lib/postgresql/${Math.max(...versions)}/bin/${name}`);
  const place = await serverFolder('postgres');
  const { root, port, run, cert, key } = place;
  run(bin('initdb'), ['-D', 'data', '-U', 'postgres', '-E', 'UTF8', '--no-locale', '--no-sync']);
  const rules = [
    'local all app scram-sha-256',
    'local all all trust',
    'host all postgres 127.0.0.1/32 trust',
    'host all app 127.0.0.1/32 scram-sha-256',
    'hostssl all holder 127.0.0.1/32 cert',
    'hostnossl all plain 127.0.0.1/32 trust',
  ];
  writeFileSync(join(root, 'data/pg_hba.conf'), rules.join('\n'));
  const settings = Object.entries({
    listen_addresses: '127.0.0.1',
    port,
    unix_socket_directories: root,
    fsync: 'off',
    ssl: 'on',
    ssl_cert_file: cert,
    ssl_key_file: key,
    ssl_ca_file: cert,
  }).map(([name, value]) => `--${name}=${value}`);
  const launch = () =>
    place.launch(bin('postgres'), ['-D', 'data', ...settings], /ready to accept/);
  await launch();
  const login = ['-h', root, '-p', String(port), '-U', 'postgres'];
  const admin = (sql) => run(bin('psql'), [...login, '-XAtq', '-v', 'ON_ERROR_STOP=1'], sql);
  admin(`create user app password '${PASSWORD}'; create user holder; create user plain`);
  const url = `postgres://postgres@127.0.0.1:${port}/postgres`;
  return { ...controls(place, launch, 'SIGINT'), url, admin, bin, login };
}

export async function startMariadb() {
  const server = installed('/usr/sbin/mariadbd');
  const place = await serverFolder('mariadb');
  const { root, port, run, cert, key } = place;
  const socket = join(root, 'socket');
  const storage = ['--no-defaults', `--datadir=${root}/data`, '--innodb-log-file-size=4M'];
  run('mariadb-install-db', [
    ...storage,
    '--auth-root-authentication-method=normal',
    '--skip-test-db',
    '--skip-name-resolve',
  ]);
  const settings = [
    ...['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${socket}`, '--skip-name-resolve'],
    ...[`--ssl-cert=${cert}`, `--ssl-key=${key}`, '--character-set-server=utf8mb4'],
  ];
  const launch = () => place.launch(server, [...storage, ...settings], /ready for connections/);
  await launch();
  const admin = (sql) => run('mariadb', ['--no-defaults', '-S', socket, '-u', 'root', '-BN'], sql);
  admin(
    `create database shop; create user app identified by '${PASSWORD}'; grant all on shop.* to app`,
  );
  const url = `mysql://root@127.0.0.1:${port}/shop`;
  return { ...controls(place, launch, 'SIGTERM'), url, admin, socket };
}
