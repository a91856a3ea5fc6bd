import { LEVEL_NAMES, type PresetName } from '../../schema/names.ts';

/** Each preset lists a style for each log level, in the order of `LEVEL_NAMES`. */
const PRESETS: Record<PresetName, string> = {
  default:
    'muted secondary info primary success warning error bold,error bold,inverse,error bold,inverse,error',
  bright:
    'bright-black bright-blue bright-cyan bright-white bright-green bright-yellow bright-red ' +
    'bold,bright-red bold,bright-magenta bold,inverse,bright-red',
  dim: 'dim,muted dim,secondary dim,info dim,primary dim,success dim,warning dim,error dim,error error bold,error',
  underlined:
    'underline,muted underline,secondary underline,info underline,primary underline,success ' +
    'underline,warning underline,error bold,underline,error bold,double-underline,error ' +
    'bold,double-underline,inverse,error',
  minimal: 'muted muted none none none bold bold,error bold,error bold,error bold,error',
  neon:
    '#9d8cff #00b7ff #00fff0 #d4ff00 #39ff14 #ffe600 #ff3864 bold,#ff6c11 bold,#ff2bd6 ' +
    'bold,inverse,#ff3864',
  pastel:
    '#b8b8c8 #c3b1e1 #a7d3f2 #a8e6e2 #b5e8b0 #fbe7a1 #f7a8a8 bold,#f8c4a0 bold,#f4a6d7 ' +
    'bold,inverse,#f7a8a8',
  dark:
    '#8b949e #a5a0f5 #6cb6ff #56d4dd #6bd47b #e3b341 #ff7b72 bold,#ff9b54 bold,#f778ba ' +
    'bold,inverse,#ff7b72',
  light:
    '#656d76 #6639ba #0a5bc4 #0b6e75 #1a7034 #855c00 #c21f2b bold,#a84300 bold,#a3206b ' +
    'bold,inverse,#c21f2b',
};

export function presetLevels(preset: PresetName): Record<string, string> {
  const styles = PRESETS[preset].split(' ');
  return Object.fromEntries(LEVEL_NAMES.map((level, index) => [level, styles[index] ?? 'none']));
}
