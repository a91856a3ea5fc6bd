import { describe, expect, it } from 'vitest';
import { http } from '../runtime/sources/http.ts';
import { folder, readSourceAndExit } from './support/cli.ts';
import { certificate, openReader, proxy, startServer, useProxies } from './support/network.ts';

const open = (url, options = {}) => openReader(http, { http: url, ...options });
const fine = (_, response) => response.end('ok');
const tls = certificate();
const stranger = certificate('DNS:other.test');

describe('TLS', () => {
  it('trusts a ca beside the dashboard, and only for the source that names it', async () => {
    const { url, host } = await startServer(fine, tls);
    const sources = { a: { http: url, ca: 'ca.pem' }, b: { http: url, insecure: true } };
    const here = folder({
      'sub/d.yaml': { sources: { ...sources, c: { http: url, query: { after: '${{ a }}' } } } },
      'sub/ca.pem': tls.cert,
    });
    const { stdout, stderr } = await here.tui('data', 'sub/d.yaml');
    expect(JSON.parse(stdout)).toMatchObject({ a: 'ok', b: 'ok' });
    expect(stderr).toBe(
      `tui: source "c" failed: ${host}: its certificate is not trusted: set ca to the file of its authority, or insecure: true to skip the check\n`,
    );
  });

  it.each([
    [tls, stranger.ca, 'its certificate is not trusted'],
    [stranger, stranger.ca, 'its certificate is not for 127.0.0.1: set insecure: true'],
    [tls, 'absent.pem', 'ca: cannot read absent.pem: no such file'],
    [tls, 'package.json', 'ca: package.json holds no certificate in PEM form'],
    [undefined, undefined, 'it does not speak TLS'],
  ])('says what is wrong (%#)', async (served, ca, message) => {
    const { host } = await startServer(fine, served);
    await expect(open(`https://${host}`, { ca }).read()).rejects.toThrow(message);
  });
});

describe('a proxy', () => {
  it.each(['http_proxy', 'HTTP_PROXY'])('in %s forwards plain HTTP', async (name) => {
    const [server, via] = [await startServer(fine), await proxy({ login: 'me:p@ss' })];
    useProxies({ [name]: `http://me:p%40ss@${via.host}` });
    expect(await open(`${server.url}/a?b`, { body: 'x' }).read()).toBe('ok');
    expect(via.forwarded).toEqual([`POST ${server.url}/a?b`]);
    expect(server.requests[0]).toMatchObject({ body: 'x', headers: { host: server.host } });
  });

  it.each(['https_proxy', 'HTTPS_PROXY'])(
    'in %s tunnels TLS, which is still checked',
    async (name) => {
      const [server, via] = [await startServer(fine, tls), await proxy({ login: 'me:pw' })];
      useProxies({ [name]: `me:pw@${via.host}` });
      expect(await open(server.url, { ca: tls.ca }).read()).toBe('ok');
      expect(await open(server.url, { insecure: true }).read()).toBe('ok');
      await expect(open(server.url).read()).rejects.toThrow('is not trusted');
      expect(via.forwarded).toEqual(Array(3).fill(`CONNECT ${server.host}`));
      expect(server.requests[0].headers).not.toHaveProperty('proxy-authorization');
      await expect.poll(() => via.sockets.size).toBe(0);
    },
  );

  it('does not stand in for the name on a certificate', async () => {
    const [server, via] = [await startServer(fine, stranger), await proxy()];
    useProxies({ https_proxy: via.url });
    await expect(open(server.url, { ca: stranger.ca }).read()).rejects.toThrow('is not for');
  });

  it.each([undefined, tls])('may itself speak TLS (%#)', async (served) => {
    const [server, via] = [await startServer(fine, served), await proxy({ tls })];
    useProxies({ http_proxy: via.url, https_proxy: via.url });
    await expect(open(server.url).read()).rejects.toThrow(`proxy ${via.host}: its certificate`);
    const here = folder({ 'd.yaml': { sources: { it: { http: server.url } } } });
    const env = { NODE_EXTRA_CA_CERTS: tls.ca };
    expect((await here.tuiWith({ env }, 'data', 'd.yaml', 'it')).stdout).toBe('"ok"\n');
    expect(via.forwarded).toHaveLength(1);
  });

  it('is passed by for NO_PROXY, which is asked again after a redirect', async () => {
    const [far, via] = [await startServer(fine), await proxy()];
    const near = await startServer((_, response) =>
      response.writeHead(302, { location: far.url }).end(),
    );
    useProxies({ HTTP_PROXY: via.url, NO_PROXY: `example.test, ${near.host}` });
    expect((await readSourceAndExit({ http: near.url })).value).toBe('ok');
    expect(via.forwarded).toEqual([`GET ${far.url}/`]);
  });

  it('is named when it refuses, without its password', async () => {
    const [server, via] = [await startServer(fine, tls), await proxy({ login: 'me:right' })];
    useProxies({ https_proxy: `http://me:wrong@${via.host}` });
    expect((await open(server.url).failure()).message).toBe(
      `proxy ${via.host}: HTTP 407 Proxy Authentication Required`,
    );
  });

  it('is let go of when it never answers', async () => {
    const [server, silent] = [await startServer(fine, tls), await startServer(fine)];
    useProxies({ https_proxy: silent.url });
    const { failure, abort } = open(server.url);
    silent.server.on('connect', (_, socket) => {
      socket.on('end', () => socket.end()).resume();
      abort();
    });
    await failure();
    await expect.poll(() => silent.sockets.size).toBe(0);
  });
});
