/** One panel in words. */
import { messageOf } from '../../formats/data-error.ts';
import { isRecord } from '../../formats/record.ts';
import { isEmpty } from '../../screen/rect.ts';
import { isText } from '../../widgets/parts/data/readings.ts';
import { phrase } from '../../widgets/parts/words.ts';
import type { Description } from '../../widgets/widget.ts';
import type { Panel } from '../panels/panel.ts';
import { drawnText, spoken } from './speech.ts';

export interface Account {
  /** Its label and its role. */
  readonly name: string;
  readonly value: string;
  readonly selection: string;
  readonly lines: readonly string[];
  /** That it is loading, stale, failed or wrongly filled in, and why. */
  readonly trouble: string;
  /** It only arranges others, and has no title. */
  readonly isMute: boolean;
}

/** For a panel that is scrolled out of view, or that the layout left no room. */
const SPARE_ROOM = { width: 80, height: 10 };
const TROUBLES = { stale: 'stale: ', failed: 'error: ', pending: '' };

function describe(panel: Panel): Description & { readonly error?: string } {
  const { widget } = panel;
  const context = panel.context(isEmpty(panel.inner) ? SPARE_ROOM : panel.inner);
  if (widget.arrange)
    return widget.describe?.(context) ?? { role: widget.isForm ? 'form' : 'group' };
  widget.update?.(context);
  // Even a widget that describes itself is drawn: that is where it finds fault with its data.
  const drawn = drawnText(context.size, (area) => widget.draw(area, context));
  const own =
    widget.describe?.(context) ?? (drawn.length > 1 ? { lines: drawn } : { value: drawn[0] });
  return { ...own, error: widget.outputs?.(context).error };
}

function accountFrom(panel: Panel, description: Description, trouble: string): Account {
  const { role = panel.plan.type.replaceAll('-', ' '), label, value, selection } = description;
  const labels = new Set([spoken(panel.look.frame.title), spoken(label)]);
  const isUnnamed = phrase(...labels) === '';
  return {
    name: phrase(...labels, spoken(role)),
    value: spoken(value),
    selection: spoken(selection),
    lines: (description.lines ?? []).map(spoken).filter(Boolean),
    trouble: spoken(trouble),
    isMute: role === 'group' && isUnnamed && trouble === '',
  };
}

/** A widget that is not live cannot be asked, but most take their label from this option. */
function labelOption({ look: { options } }: Panel): Description {
  const label = isRecord(options) ? options.label : undefined;
  return isText(label) ? { label } : {};
}

export function accountOf(panel: Panel): Account {
  const { condition } = panel.look;
  const trouble = condition.kind === 'ready' ? '' : TROUBLES[condition.kind] + condition.message;
  if (!panel.isLive) return accountFrom(panel, labelOption(panel), trouble.replace(/…$/, ''));
  try {
    if (panel.fault !== undefined) throw new Error(panel.fault);
    const { error, ...description } = describe(panel);
    return accountFrom(panel, description, phrase(error && `invalid: ${error}`, trouble));
  } catch (error) {
    return accountFrom(panel, labelOption(panel), TROUBLES.failed + messageOf(error));
  }
}

/** `CPU, gauge, 42 percent`. A selection that the lines hold is told only where it has focus. */
export function headlineOf(account: Account, isFocused = false): string {
  const { name, value, selection, lines, trouble } = account;
  return phrase(name, value, (isFocused || lines.length === 0) && selection, trouble);
}

export function inFull(account: Account): string[] {
  return account.isMute ? [] : [headlineOf(account), ...account.lines];
}
