/** Translates a validated sampler config to the dashboard language. */
import type { Static } from 'typebox';
import type { samplerFile } from '../../../schema/sampler.ts';
import type { Rect } from '../../screen/rect.ts';
import { RESERVED_NAMES } from '../resolve-names.ts';
import { escapeBindings, escapeMarkup, formatDuration, toTestCommand } from './escape.ts';
import { GRID } from './placement.ts';
import type { ComponentList } from './recognise.ts';

export type SamplerFile = Static<typeof samplerFile>;
type Component<List extends ComponentList = ComponentList> = NonNullable<SamplerFile[List]>[number];
type Item = Component<'gauges'>['cur'];
type Plain = Record<string, unknown>;

interface Translation {
  /**
   * The options shared by all text sources, and by all number sources. YAML's `<<` merges them in.
   */
  readonly text: Plain;
  readonly number: Plain;
  /** The environment that every trigger's commands have in common. */
  readonly trigger: Plain;
  readonly sources: Plain;
  readonly alerts: Plain[];
}

/**
 * The cap on `quiet`. Sampler waits three quarters of the rate for a reply, but no reply needs
 * longer than this.
 */
const MAX_QUIET_MS = 500;

/** A panel of fewer grid cells than this may be too small for its border and one row. */
const SMALL_PANEL_CELLS = 8;

function sourceOf(
  item: Item,
  component: Component,
  isNumber: boolean,
  { text, number }: Translation,
): Plain {
  const rate = component['rate-ms'] ?? 1000;
  const [init = item.init, ...setup] = item['multistep-init'] ?? [];
  // Without an init, sampler ignores pty and transform, and configs rely on that.
  const replOptions = init !== undefined && {
    init: escapeBindings(init),
    setup: setup.length > 0 ? setup.map(escapeBindings) : undefined,
    pty: item.pty || undefined,
    quiet: formatDuration(Math.round(Math.min(MAX_QUIET_MS, 0.75 * rate))),
    transform: item.transform && escapeBindings(item.transform),
  };
  const every = formatDuration(rate);
  return {
    '<<': isNumber ? number : text,
    command: escapeBindings(item.sample),
    ...replOptions,
    every,
  };
}

const TAKEN_NAMES = [...RESERVED_NAMES, 'value', 'previous', 'row', 'item'];

function addNamedSource(wanted: string, source: Plain, { sources }: Translation): string {
  const word = wanted
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '_')
    .replace(/^_|_$/g, '')
    .slice(0, 32);
  const isFree = /^[a-z]/.test(word) && !TAKEN_NAMES.includes(word);
  const base = isFree ? word : `sample_${word}`.replace(/_$/, '');
  let name = base;
  for (let count = 2; Object.hasOwn(sources, name); count++) name = `${base}_${count}`;
  sources[name] = source;
  return name;
}

function addTriggers(
  name: string,
  label: string,
  component: Component,
  translation: Translation,
): void {
  const env = (): Plain => ({ '<<': translation.trigger, label: escapeBindings(label) });
  for (const { title = 'Alert', condition, actions = {} } of component.triggers ?? []) {
    const steps = [
      { test: toTestCommand(condition), env: env() },
      (actions['terminal-bell'] || actions.sound) && { bell: true },
      actions.visual && {
        notify: `${escapeMarkup(title)} (${escapeMarkup(label)})`,
        level: 'warning',
        for: 0,
      },
      actions.script && { run: escapeBindings(actions.script), env: env() },
    ];
    translation.alerts.push({ on: name, do: steps.filter(Boolean) });
  }
}

/**
 * An item's source: inline, or a named source if a trigger or a gauge's binding must refer to it.
 */
function input(
  item: Item,
  component: Component,
  translation: Translation,
  options: { isText?: boolean; role?: string } = {},
): Plain | string {
  const source = sourceOf(item, component, !options.isText, translation);
  if (!component.triggers?.length && !options.role) return source;
  const label = options.role ?? item.label ?? component.title ?? '';
  const name = addNamedSource(
    options.role ? `${component.title ?? ''} ${options.role}` : label,
    source,
    translation,
  );
  addTriggers(name, label, component, translation);
  return name;
}

const formatOf = (scale = 1): string => `\${{ value | round(${scale}) }}`;
const labelOf = ({ label }: Item): string | undefined => label && escapeMarkup(label);

function seriesOf(component: Component<'barcharts'>, translation: Translation): Plain[] {
  return component.items.map((item) => ({
    label: labelOf(item),
    color: item.color,
    source: input(item, component, translation),
  }));
}

function gauge(component: Component<'gauges'>, translation: Translation): Plain {
  const bound = (role: 'min' | 'max'): number | ReturnType<typeof input> => {
    const item = component[role];
    const [, constant] = /^echo +(-?\d+(?:\.\d+)?)$/.exec(item.sample.trim()) ?? [];
    const isPlain = !item.init && !item['multistep-init'] && !component.triggers?.length;
    return constant && isPlain ? Number(constant) : input(item, component, translation, { role });
  };
  const cur = input(component.cur, component, translation, { role: 'cur' });
  const [min, max] = [bound('min'), bound('max')];
  const { color, scale, 'percent-only': isPercentOnly } = component;
  if (!isPercentOnly && scale === undefined) {
    const bind = (end: typeof min) => (typeof end === 'number' ? end : `\${{ ${end} }}`);
    return { type: 'gauge', source: cur, min: bind(min), max: bind(max), color };
  }
  // With `min` and `max`, a gauge formats the number itself. To control the label, pass a
  // percentage.
  return {
    type: 'gauge',
    data: `\${{ ${max} == ${min} ? 0 : 100 * (${cur} - ${min}) / (${max} - ${min}) }}`,
    label: isPercentOnly ? undefined : `\${{ ${cur} | round(${scale}) }}`,
    color,
  };
}

const WIDGETS: {
  [List in ComponentList]: (component: Component<List>, translation: Translation) => Plain;
} = {
  runcharts(component, translation) {
    const { enabled = false, details = false } = component.legend ?? {
      enabled: true,
      details: true,
    };
    const legend = enabled && (details ? 'details' : true);
    return {
      type: 'chart',
      legend,
      format: formatOf(component.scale),
      series: seriesOf(component, translation),
    };
  },
  sparklines: (component, translation) => ({
    type: 'sparkline',
    label: labelOf(component),
    color: component.color,
    format: formatOf(component.scale),
    source: input(component, component, translation),
  }),
  barcharts: (component, translation) => ({
    type: 'bars',
    direction: 'vertical',
    change: true,
    format: formatOf(component.scale),
    series: seriesOf(component, translation),
  }),
  gauges: gauge,
  asciiboxes: (component, translation) => ({
    type: 'banner',
    font: component.font === '3d' ? '3d' : 'flat',
    color: component.color,
    source: input(component, component, translation, { isText: true }),
  }),
  textboxes: (component, translation) => ({
    type: 'text',
    style: component.color === undefined ? undefined : `fg:${component.color}`,
    source: input(component, component, translation, { isText: true }),
  }),
};

/** A value of `undefined` means that its key is left out. */
export function translate(
  file: SamplerFile,
  panels: readonly { list: ComponentList; index: number; at: Rect }[],
): Plain {
  const variables = Object.entries(file.variables ?? {}).map(([name, value]) => [
    name,
    escapeBindings(value),
  ]);
  const env = variables.length > 0 ? Object.fromEntries(variables) : undefined;
  const shared = { env, timeout: 0, 'skip-empty': true };
  const [text, number] = [
    { ...shared, parse: 'text' },
    { ...shared, parse: 'number', decimal: 'any' },
  ];
  const trigger = { ...env, cur: '${{ value }}', prev: '${{ previous ?? 0 }}' };
  const translation = { trigger, text, number, sources: {}, alerts: [] };
  const children = panels.map(({ list, index, at }) => {
    const component = file[list]?.[index] as Component<'gauges'>;
    // The cast is safe: the component comes from the list that this function handles.
    const { type, ...options } = (WIDGETS[list] as typeof gauge)(component, translation);
    const title = component.title ? escapeMarkup(component.title) : undefined;
    const hasBorder = !('border' in component) || component.border !== false;
    const border = hasBorder === (title !== undefined) ? undefined : hasBorder;
    return {
      type,
      title,
      border,
      at: [at.x, at.y, at.width, at.height],
      'min-size': Math.min(at.width, at.height) < SMALL_PANEL_CELLS ? 3 : undefined,
      ...options,
    };
  });
  const { sources, alerts } = translation;
  return {
    version: 1,
    theme: file.theme,
    'x-variables': env,
    'x-text': text,
    'x-number': number,
    'x-trigger': alerts.length > 0 ? trigger : undefined,
    sources: Object.keys(sources).length > 0 ? sources : undefined,
    layout: { type: 'grid', columns: GRID.width, rows: GRID.height, children },
    alerts: alerts.length > 0 ? alerts : undefined,
  };
}
