import { expect, test } from 'vitest';
import { cpuMeter, networkMeter } from './rates.ts';

test('processor use is that since the last reading', () => {
  const meter = cpuMeter();
  const core = (busy, total) => ({ busy, total });
  meter([core(900, 1000), core(0, 1000)]);
  expect(meter([core(910, 1100), core(50, 1100)])).toEqual({ percent: 30, cores: [10, 50] });
  expect(meter([core(910, 1100), core(50, 1100)])).toEqual({ percent: 0, cores: [0, 0] });
});

const link = (name, received, sent, isVirtual = false) => ({ name, received, sent, isVirtual });

test('traffic is counted once, on the physical interfaces', () => {
  const meter = networkMeter();
  meter([link('eth0', 1000, 100), link('br0', 0, 0, true)], 0);
  expect(meter([link('eth0', 5000, 300), link('br0', 800, 0, true)], 2000)).toEqual({
    in: 2000,
    out: 100,
    received: 5000,
    sent: 300,
    interfaces: [
      { name: 'eth0', in: 2000, out: 100, received: 5000, sent: 300 },
      { name: 'br0', in: 400, out: 0, received: 800, sent: 0 },
    ],
  });
});

test('in a container, all but loopback count', () => {
  const traffic = [link('lo', 9, 9, true), link('eth0', 1, 2, true)];
  expect(networkMeter()(traffic, 0)).toMatchObject({ received: 1, sent: 2 });
});

test('a new interface or a reset counter gives no spike', () => {
  const meter = networkMeter();
  meter([link('eth0', 1000, 1000)], 0);
  expect(meter([link('eth0', 5, 5), link('eth1', 1e9, 1e9)], 1000)).toMatchObject({
    in: 0,
    out: 0,
  });
});
