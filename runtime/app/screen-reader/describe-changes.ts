/** Describes how a panel has changed since it was last announced. */
import { formatCount, joinPhrases } from '../../widgets/parts/describe.ts';
import { formatHeadline, formatSummary, type PanelSummary } from './panel-summary.ts';
import { newLines } from './speech-text.ts';

const MAX_NEW_LINES = 3;

/** Describes only the parts that the user's input changed. */
export function describeInputChange(before: PanelSummary, now: PanelSummary): string[] {
  const changed = (part: 'name' | 'value' | 'selection'): string =>
    now[part] === before[part] ? '' : now[part];
  const words = joinPhrases(changed('name'), changed('value'), changed('selection'));
  // With a selection, rows that scroll into view are announced only as they are selected.
  return [words, ...(now.selection ? [] : newLines(before.lines, now.lines))].filter(Boolean);
}

/** Briefly describes a change that the user did not cause. */
export function describeBackgroundChange(
  before: PanelSummary | undefined,
  now: PanelSummary,
): string[] {
  if (!before) return formatSummary(now);
  const added = newLines(before.lines, now.lines);
  const headline = formatHeadline(now);
  if (added.length > MAX_NEW_LINES)
    return [joinPhrases(headline, `${formatCount(added.length, 'line')} changed`)];
  const isSame =
    added.length === 0 &&
    before.lines.length === now.lines.length &&
    headline === formatHeadline(before);
  return isSame || now.isSilent ? [] : [headline, ...added];
}

/** Describes a panel whose status has changed, as when it fails or recovers. */
export function describeStatusChange(before: PanelSummary, now: PanelSummary): string[] {
  if (now.status) return [formatHeadline(now)];
  if (before.status.startsWith('stale')) return [joinPhrases(formatHeadline(now), 'up to date')];
  // When a field becomes valid, announce only what was typed.
  return before.status.startsWith('invalid')
    ? describeInputChange(before, now)
    : formatSummary(now);
}

/** The status without its reason, which may differ on every retry. */
export function statusKind({ status }: PanelSummary): string {
  return /^(?:stale|error):/.exec(status)?.[0] ?? status;
}
