import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { toNumber } from '../../formats/number.ts';
import type { InputEvent } from '../../screen/events.ts';
import { span, widestLine } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import { describeNumber } from '../parts/describe.ts';
import { keyOf, leftButton } from '../parts/events.ts';
import { numberLine } from '../parts/number-format.ts';
import { clampFinite, halfSpan, normalize } from '../parts/plot/scale.ts';
import type { DragState } from '../parts/scroll.ts';
import type { Context, Widget } from '../widget.ts';
import { drawLabel, FIELD_WIDTH, fieldStart, focusStyle, indentOf } from './field.ts';
import { takeValueChange, type ValueOptionState } from './value-option.ts';

type Options = Resolved<typeof schema.slider>;

interface State extends ValueOptionState, DragState {
  value?: number;
}

type SliderContext = Context<Options, State>;

const STEP_KEYS: ReadonlyMap<string, number> = new Map(
  Object.entries({ left: -1, h: -1, '-': -1, down: -1, right: 1, l: 1, '+': 1, '=': 1, up: 1 }),
);
const PAGE_KEYS: ReadonlyMap<string, number> = new Map(
  Object.entries({ 'page-down': -1, 'shift+left': -1, 'page-up': 1, 'shift+right': 1 }),
);

/** Room for most numbers with their units, so that the tracks in a form end in one column. */
const FORM_VALUE_WIDTH = 10;

function clampToRange({ min, max }: Options, value: number): number {
  return clamp(value, Math.min(min, max), Math.max(min, max));
}

function syncValue({ options, state }: SliderContext): void {
  if (takeValueChange(state, options.value)) state.value = options.value;
}

function currentValue({ options, state }: SliderContext): number {
  return clampToRange(options, state.value ?? options.min);
}

/** The change of one step to the right, which is negative if `min` is above `max`. */
function stepSize(options: Options): number {
  const half = halfSpan(options);
  return (options.step || Math.abs(half) / 50 || 1) * (half < 0 ? -1 : 1);
}

/** The value `steps` steps from `min`, without floating-point noise. */
function valueAtStep(options: Options, steps: number): number {
  const stride = stepSize(options);
  const decimals = clamp(9 - Math.floor(Math.log10(Math.abs(stride))), 0, 100);
  const exact = clampFinite(options.min + steps * stride);
  return clampToRange(options, Number(Number(exact.toFixed(decimals)).toPrecision(15)) + 0);
}

/** The track leaves room for the widest number, so that it keeps its length as the knob moves. */
function layoutTrack(context: SliderContext): { x: number; width: number; valueWidth: number } {
  const { options, size } = context;
  const { min, max, label } = options;
  const examples = [
    min,
    max,
    valueAtStep(options, 1),
    clampToRange(options, max - stepSize(options)),
    currentValue(context),
  ];
  const own = widestLine(examples.map((value) => numberLine(value, options))) + 2;
  const x = fieldStart(label, context);
  const isAligned = context.form !== undefined && x > 0 && size.width - x >= FIELD_WIDTH;
  const valueWidth = isAligned ? Math.max(own, FORM_VALUE_WIDTH) : own;
  return { x, width: Math.max(0, size.width - x - valueWidth - 1), valueWidth };
}

function valueFromKey(event: InputEvent, context: SliderContext): number | undefined {
  const { options } = context;
  const key = event.type === 'wheel' ? event.direction : keyOf(event);
  if (key === 'home' || key === 'end') return key === 'home' ? options.min : options.max;
  // In a form, Up and Down move between fields.
  if (context.form && ['up', 'down'].includes(keyOf(event))) return undefined;
  const stride = stepSize(options);
  const pageSteps = clampFinite(Math.max(1, Math.round(halfSpan(options) / stride / 5)));
  const by = STEP_KEYS.get(key) ?? (PAGE_KEYS.get(key) ?? 0) * pageSteps;
  if (by === 0) return undefined;
  // From a value between two steps, the first move is to the next step in that direction.
  const steps = clampFinite((currentValue(context) - options.min) / stride);
  return valueAtStep(options, (by > 0 ? Math.floor(steps + 1e-6) : Math.ceil(steps - 1e-6)) + by);
}

function valueFromMouse(event: InputEvent, context: SliderContext): number | undefined {
  const { options, state } = context;
  const mouse = leftButton(event, 'press', 'drag');
  if (!mouse) return undefined;
  const { x, width } = layoutTrack(context);
  if (mouse.action === 'press') state.isDragging = mouse.x >= x && mouse.x < x + width;
  if (!state.isDragging) return undefined;
  const fraction = clamp((mouse.x - x) / Math.max(1, width - 1), 0, 1);
  const steps = Math.round(((fraction * halfSpan(options)) / stepSize(options)) * 2);
  return fraction === 1 ? options.max : valueAtStep(options, steps);
}

export const slider: Widget<Options, State> = {
  state: () => ({ isDragging: false }),
  update: syncValue,

  draw(area, context) {
    const { options, theme, focused } = context;
    const value = currentValue(context);
    const { width, valueWidth } = layoutTrack(context);
    const field = drawLabel(area, options.label, context);
    const knob = Math.round(normalize(options, value) * (width - 1));
    field.text(0, 0, '─'.repeat(width), theme.ink.border);
    if (width > 0) field.text(0, 0, `${'━'.repeat(knob)}●`, theme.ink.primary);
    const pad = field.width >= valueWidth ? [span(' ')] : [];
    field.line(0, 0, [...pad, ...numberLine(value, options), ...pad], {
      align: 'right',
      style: focused ? focusStyle(theme) : undefined,
    });
  },

  isShort: true,

  measure: (context) => ({ width: layoutTrack(context).x + FIELD_WIDTH, height: 1 }),

  handle(event, context) {
    syncValue(context);
    const value = valueFromKey(event, context) ?? valueFromMouse(event, context);
    context.state.value = value ?? context.state.value;
    return value !== undefined;
  },

  setValue(value, context) {
    syncValue(context);
    context.state.value = toNumber(value, context.decimal ?? '.') ?? undefined;
  },

  pointer(x, _, context) {
    const track = layoutTrack(context);
    return x >= track.x && x < track.x + track.width ? 'ew-resize' : 'default';
  },

  indent: ({ options }) => indentOf(options.label),
  hints: () => [{ keys: '←→', label: 'adjust' }],

  outputs(context) {
    syncValue(context);
    return { value: currentValue(context) };
  },

  describe(context) {
    const { options } = context;
    const [min, max] = [options.min, options.max].map((end) => describeNumber(end, options));
    return {
      label: options.label,
      role: `slider from ${min} to ${max}`,
      value: describeNumber(currentValue(context), options),
    };
  },
};
