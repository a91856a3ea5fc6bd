/** Summarises one panel as text for a screen reader. */
import { messageOf } from '../../formats/data-error.ts';
import { isRecord } from '../../formats/record.ts';
import { isEmpty } from '../../screen/rect.ts';
import { isText } from '../../widgets/parts/data/read-numbers.ts';
import { joinPhrases } from '../../widgets/parts/describe.ts';
import type { Description } from '../../widgets/widget.ts';
import type { Panel } from '../panels/panel.ts';
import { renderToSpeech, toSpeech } from './speech-text.ts';

export interface PanelSummary {
  /** The panel's label and role. */
  readonly name: string;
  readonly value: string;
  readonly selection: string;
  readonly lines: readonly string[];
  /** Says that the panel is loading, stale, failed or invalid, and why. Empty otherwise. */
  readonly status: string;
  /** The panel is an untitled container, so it is not announced. */
  readonly isSilent: boolean;
}

/** The size at which to draw a panel that is scrolled out of view, or that the layout gave no space. */
const FALLBACK_SIZE = { width: 80, height: 10 };
const STATUS_PREFIXES = { stale: 'stale: ', failed: 'error: ', pending: '' };

function describe(panel: Panel): Description & { readonly error?: string } {
  const { widget } = panel;
  const context = panel.context(isEmpty(panel.inner) ? FALLBACK_SIZE : panel.inner);
  if (widget.arrange)
    return widget.describe?.(context) ?? { role: widget.isForm ? 'form' : 'group' };
  widget.update?.(context);
  // Draw even a widget that has `describe`, because drawing is what throws on invalid data.
  const drawn = renderToSpeech(context.size, (area) => widget.draw(area, context));
  const description =
    widget.describe?.(context) ?? (drawn.length > 1 ? { lines: drawn } : { value: drawn[0] });
  return { ...description, error: widget.outputs?.(context).error };
}

function createSummary(panel: Panel, description: Description, status: string): PanelSummary {
  const { role = panel.plan.type.replaceAll('-', ' '), label, value, selection } = description;
  const labels = new Set([toSpeech(panel.props.decoration.title), toSpeech(label)]);
  const isUnnamed = joinPhrases(...labels) === '';
  return {
    name: joinPhrases(...labels, toSpeech(role)),
    value: toSpeech(value),
    selection: toSpeech(selection),
    lines: (description.lines ?? []).map(toSpeech).filter(Boolean),
    status: toSpeech(status),
    isSilent: role === 'group' && isUnnamed && status === '',
  };
}

/**
 * `describe` cannot be called on a widget that is not live, but most widgets take their label from
 * this option.
 */
function labelOption({ props: { options } }: Panel): Description {
  const label = isRecord(options) ? options.label : undefined;
  return isText(label) ? { label } : {};
}

export function summarizePanel(panel: Panel): PanelSummary {
  const { loadState } = panel.props;
  const status =
    loadState.kind === 'ready'
      ? (loadState.warning ?? '')
      : STATUS_PREFIXES[loadState.kind] + loadState.message;
  if (!panel.hasOptions) return createSummary(panel, labelOption(panel), status.replace(/…$/, ''));
  try {
    if (panel.error !== undefined) throw new Error(panel.error);
    const { error, ...description } = describe(panel);
    return createSummary(panel, description, joinPhrases(error && `invalid: ${error}`, status));
  } catch (error) {
    return createSummary(panel, labelOption(panel), STATUS_PREFIXES.failed + messageOf(error));
  }
}

/**
 * One line, such as `CPU, gauge, 42 percent`. A panel with `lines` includes its selection only when
 * focused.
 */
export function formatHeadline(summary: PanelSummary, isFocused = false): string {
  const { name, value, selection, lines, status } = summary;
  return joinPhrases(name, value, (isFocused || lines.length === 0) && selection, status);
}

export function formatSummary(summary: PanelSummary): string[] {
  return summary.isSilent ? [] : [formatHeadline(summary), ...summary.lines];
}
