import spinners, { type Spinner } from 'cli-spinners';
import type * as schema from '../../schema/widgets/spinner.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { shortLine, shortText } from '../formats/short-text.ts';
import { type Line, lineWidth, span } from '../screen/line.ts';
import { isEmpty } from '../screen/rect.ts';
import { toLine } from '../screen/text.ts';
import { textWidth } from '../screen/width.ts';
import { isText } from './parts/data/read-numbers.ts';
import { joinPhrases } from './parts/describe.ts';
import { spaces, styled } from './parts/styled-lines.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.spinner>;

const KINDS = new Map<string, Spinner>(Object.entries(spinners));

function kindOf({ kind }: Options): Spinner {
  return KINDS.get(kind) ?? spinners.dots;
}

/** The current status: the data, or its last line if it is text. */
function statusOf({ data }: Options): unknown {
  if (typeof data !== 'string') return data ?? true;
  const text = data.trimEnd();
  return text.slice(text.lastIndexOf('\n') + 1);
}

function isBusy(options: Options): boolean {
  return !/^(?:false|0|)$/.test(shortText(statusOf(options)).trim());
}

function hasStatusText(options: Options): boolean {
  const status = statusOf(options);
  return isBusy(options) && isText(status) && shortText(status).trim() !== 'true';
}

/** The frame to show without animation. Many spinners start with one that is blank, or nearly. */
function fullestFrame(frames: readonly string[]): string {
  const ink = (frame: string): number => textWidth(frame.replaceAll(' ', ''));
  return frames.reduce((best, frame) => (ink(frame) > ink(best) ? frame : best));
}

function renderLine({ options, theme, now, canAnimate }: Context<Options, unknown>): Line {
  const { frames, interval } = kindOf(options);
  const moving = frames[Math.floor(now / interval) % frames.length];
  const frame = (canAnimate ? moving : fullestFrame(frames)) ?? '';
  const mark = isBusy(options)
    ? span(frame, { fg: options.color ?? theme.colors.primary })
    : span('✓', theme.ink.success);
  // A spinner's frames may differ in width, and the text after it must not shift.
  const padding = spaces(Math.max(...frames.map(textWidth)) - textWidth(mark.text));

  const status = statusOf(options);
  const words = [
    toLine(options.label),
    hasStatusText(options) ? styled(shortLine(status), theme.ink.muted) : [],
  ];
  return [
    mark,
    padding,
    ...words.flatMap((line) => (lineWidth(line) > 0 ? [span(' '), ...line] : [])),
  ];
}

export const spinner: Widget<Options> = {
  draw(area, context) {
    const { options, now, canAnimate } = context;
    if (isEmpty(area)) return;
    area.line(0, Math.floor((area.height - 1) / 2), renderLine(context));
    const { interval } = kindOf(options);
    if (canAnimate && isBusy(options)) context.redrawIn(interval - (now % interval));
  },

  isShort: true,

  measure: (context) => ({ width: lineWidth(renderLine(context)), height: 1 }),

  describe({ options }) {
    const status = statusOf(options);
    return {
      label: options.label,
      value: isBusy(options)
        ? joinPhrases('busy', hasStatusText(options) && shortText(status))
        : 'done',
    };
  },
};
