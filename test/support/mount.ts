import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { stringify } from 'yaml';
import { DashboardInstance } from '../../runtime/app/instance.ts';
import { loadDashboard } from '../../runtime/app/loading/load.ts';
import { formatProblem } from '../../runtime/config/problem.ts';
import { systemClock } from '../../runtime/sources/scheduling/clock.ts';

/** Loads a dashboard from YAML text, or from the value that the YAML would hold. */
export function load(dashboard, options = {}) {
  const text = typeof dashboard === 'string' ? dashboard : stringify(dashboard);
  const file = { name: 'd.yaml', path: join(process.cwd(), 'd.yaml'), text };
  return loadDashboard(file, { skipsJqCheck: true, ...options });
}

export async function loadValid(dashboard, options = {}) {
  const { loaded, problems } = await load(dashboard, options);
  if (!loaded) throw new Error(problems.map(formatProblem).join('\n'));
  return loaded;
}

/** Runs a dashboard in this process, until each source has its first result. */
export async function mount(dashboard, width = 40, height = 10, clock = systemClock) {
  const instance = new DashboardInstance({ clock, onChange() {} });
  onTestFinished(() => instance.stop());
  const reload = async (next) => {
    const loaded = await loadValid(next);
    instance.setTheme(loaded.dashboard.theme);
    instance.apply(loaded);
    await instance.data.settled();
  };
  instance.resize({ width, height });
  await reload(dashboard);
  const picture = () => {
    const { buffer } = instance.view.renderer;
    return instance.view.render({ x: 0, y: 0, width: buffer.width, height: buffer.height });
  };
  return {
    instance,
    reload,
    picture,
    rows: () => picture().rows(),
    text: () => picture().rows().join('\n').trimEnd(),
    setVar: (name: string, value) => instance.data.store.set(`vars.${name}`, value),
  };
}
