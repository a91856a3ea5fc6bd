import { COLOR_NAMES } from '../../../schema/names.ts';
import { createLoadContext, readSourceFile } from '../../config/files.ts';
import { type Problem, Problems, type SourceFile } from '../../config/problem.ts';
import { COMPONENT_LISTS } from '../../config/sampler/recognise.ts';
import { uncommentSlots } from '../../config/theme/color-schemes.ts';
import { isConf, readTheme } from '../../config/theme.ts';
import { entriesOf } from '../../config/tree.ts';
import { parseTree } from '../../config/yaml-tree.ts';
import { loadDashboard } from './load.ts';

const DASHBOARD_KEYS = ['layout', 'pages', 'sources', 'include', 'templates', ...COMPONENT_LISTS];
const THEME_KEYS = [
  'name',
  'extends',
  'palette',
  'base00',
  'purple',
  'colors',
  'series',
  'levels',
  'styles',
  'border',
  ...COLOR_NAMES,
];

function isTheme(file: SourceFile): boolean {
  if (isConf(file.name)) return true;
  const keys = entriesOf(parseTree(uncommentSlots(file), new Problems())).map(([key]) => key);
  return (
    !keys.some((key) => DASHBOARD_KEYS.includes(key)) &&
    keys.some((key) => THEME_KEYS.includes(key))
  );
}

/**
 * Validates a dashboard or a theme; the file's keys decide which. Runs no command and makes no
 * request.
 */
export async function validateFile(
  name: string,
  loadsPlugins: boolean,
): Promise<readonly Problem[]> {
  const loading = { ...createLoadContext(), checksContrast: true };
  const file = readSourceFile(name, loading);
  if (file && isTheme(file)) readTheme(file, loading);
  else if (file)
    await loadDashboard(file, { isDryRun: true, skipsPlugins: !loadsPlugins }, loading);
  return loading.problems.list();
}
