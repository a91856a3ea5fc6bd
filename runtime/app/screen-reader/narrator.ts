/**
 * Screen-reader mode: announces a running dashboard as plain lines. Urgent changes are written at
 * once; background updates wait for a quiet moment.
 */

import { formatProblem } from '../../config/problem.ts';
import type { Logger } from '../../data/logger.ts';
import type { InputEvent } from '../../screen/events.ts';
import { toText } from '../../screen/text.ts';
import type { Cancel, Clock } from '../../sources/scheduling/clock.ts';
import { joinPhrases } from '../../widgets/parts/describe.ts';
import type { Tool } from '../controls.ts';
import type { Scene as DrawnScene } from '../overlays/compositor.ts';
import type { Toast } from '../overlays/toasts.ts';
import type { Panel } from '../panels/panel.ts';
import type { PanelProps } from '../panels/props.ts';
import { tooltipOf } from '../panels/tooltip.ts';
import type { DashboardView } from '../view/dashboard-view.ts';
import {
  describeBackgroundChange,
  describeInputChange,
  describeStatusChange,
  statusKind,
} from './describe-changes.ts';
import { describePage, visiblePanels } from './describe-page.ts';
import {
  formatHeadline,
  formatSummary,
  type PanelSummary,
  summarizePanel,
} from './panel-summary.ts';
import { newLines, renderToSpeech, toSpeech } from './speech-text.ts';

/** Background updates wait this long after the last announcement or input. */
const QUIET_PERIOD_MS = 5000;
const MAX_UPDATES_AT_ONCE = 5;
const GREETING = 'Tab moves focus, question mark lists the keys, control L reads everything again.';
const TOAST_PREFIXES = {
  info: 'Notice',
  success: 'Done',
  warning: 'Warning',
  error: 'Error',
  working: 'Working',
};

interface Scene extends DrawnScene {
  readonly tool: Tool | undefined;
}

export class Narrator {
  /** Each panel's summary as last announced, by its key in the tree; oldest first. */
  private announced = new Map<string, PanelSummary>();
  private readonly summaryCache = new WeakMap<PanelProps, PanelSummary>();
  private readonly announcedToasts = new WeakSet<Toast>();
  private last?: Scene & { readonly place: string; readonly focus?: string };
  private modalLines: readonly string[] = [];
  private bar = '';
  private hadInput = false;
  private needsFullRead = false;
  private lastActivityAt = -Infinity;
  private cancelUpdateTimer?: Cancel;

  constructor(
    private readonly clock: Clock,
    private readonly write: (lines: readonly string[]) => void,
  ) {}

  /** Notes the user's input. Returns true if it consumed the event: Ctrl+L, which works everywhere. */
  handleInput(event: InputEvent): boolean {
    this.hadInput = true;
    this.lastActivityAt = this.clock.elapsed();
    const isReadKey = event.type === 'key' && event.key === 'ctrl+l';
    if (isReadKey) this.readAgain();
    return isReadKey;
  }

  readAgain(): void {
    this.needsFullRead = true;
  }

  /** Wraps a logger so that alerts are also announced, since an alert's actions may show nothing. */
  announcingAlerts(logger: Logger): Logger {
    return (level, topic, message, fields) => {
      logger(level, topic, message, fields);
      if (topic === 'alert')
        this.announce([
          toSpeech(
            joinPhrases(
              `Alert ${message}`,
              toText(fields?.when).replace(/^\$\{\{(.*)\}\}$/s, '$1'),
              toText(fields?.items),
            ),
          ),
        ]);
    };
  }

  /** Announces what has changed since the last frame. */
  announceFrame(scene: Scene): void {
    const { view, modal } = scene;
    const { last, needsFullRead } = this;
    const { layers, focused, isZoomed } = view.navigation;
    const focus = focused?.position.key;
    const place = JSON.stringify([layers.map(({ position }) => position.key), isZoomed && focus]);
    const isNew = needsFullRead || last?.view !== view || last.place !== place;
    const hasMoved = isNew || last?.focus !== focus || (last?.modal !== undefined && !modal);
    const bar = this.barLines(scene, isNew);
    this.announce([
      ...(last ? [] : [GREETING]),
      ...bar,
      ...(isNew ? this.pageLines(view) : this.urgentLines(view, hasMoved)),
      // After a step in rewind or replay, the user wants its changes at once.
      ...(bar.length > 0 && !isNew ? this.takeUpdates() : []),
      ...(hasMoved && focused && !modal ? this.focusLines(focused) : []),
      ...this.problemLines(scene),
      ...this.toastLines(scene),
      ...this.modalChangeLines(scene),
    ]);
    this.last = { ...scene, place, focus };
    this.hadInput = false;
    this.needsFullRead = false;
    this.scheduleUpdates();
  }

  stop(): void {
    this.cancelUpdateTimer?.();
  }

  private announce(lines: readonly string[]): void {
    if (lines.length === 0) return;
    this.lastActivityAt = this.clock.elapsed();
    this.write(lines);
  }

  /** Cached by the panel's resolved options, which are replaced whenever its data or state changes. */
  private summaryOf(panel: Panel): PanelSummary {
    const summary = this.summaryCache.get(panel.props) ?? summarizePanel(panel);
    this.summaryCache.set(panel.props, summary);
    return summary;
  }

  private markAnnounced({ position }: Panel, summary: PanelSummary): void {
    this.announced.delete(position.key);
    this.announced.set(position.key, summary);
  }

  private pageLines(view: DashboardView): string[] {
    this.announced = new Map();
    for (const panel of visiblePanels(view)) {
      // The panel's size may have changed, which does not invalidate the cache.
      this.summaryCache.delete(panel.props);
      this.markAnnounced(panel, this.summaryOf(panel));
    }
    return describePage(view);
  }

  private urgentLines(view: DashboardView, hasMoved: boolean): string[] {
    const panels = visiblePanels(view);
    const keys = new Set(panels.map(({ position }) => position.key));
    for (const key of this.announced.keys()) if (!keys.has(key)) this.announced.delete(key);
    return panels.flatMap((panel) => {
      const [before, now] = [this.announced.get(panel.position.key), this.summaryOf(panel)];
      const hasFocus = panel === view.navigation.focused;
      // Keys reach the containers around the focus too, as when they switch a tab.
      const receivedInput =
        this.hadInput && (hasFocus ? !hasMoved : panel.widget.shows !== undefined);
      let lines: string[];
      if (!before && (this.hadInput || now.status)) lines = formatSummary(now);
      else if (before && statusKind(before) !== statusKind(now))
        lines = describeStatusChange(before, now);
      else if (before && receivedInput) lines = describeInputChange(before, now);
      else return [];
      this.markAnnounced(panel, now);
      return lines;
    });
  }

  private focusLines(panel: Panel): string[] {
    const now = this.summaryOf(panel);
    const before = this.announced.get(panel.position.key);
    // The panel's lines are not announced here, so keep the old ones: a change in them is still
    // pending.
    this.markAnnounced(panel, { ...now, lines: before?.lines ?? [] });
    return [joinPhrases(`Focus: ${formatHeadline(now, true)}`, toSpeech(tooltipOf(panel)))];
  }

  private barLines({ tool, view }: Scene, isNew: boolean): string[] {
    if (!isNew && !this.hadInput) return [];
    const before = this.bar;
    this.bar =
      tool?.bar?.describe?.() ??
      renderToSpeech({ width: view.size.width, height: 1 }, (row) => tool?.bar?.draw(row)).join();
    if (before && !tool) return ['Back in the present'];
    return this.bar && (isNew || this.bar !== before) ? [this.bar] : [];
  }

  private problemLines({ problems }: Scene): string[] {
    const isReload = this.last !== undefined && problems !== this.last.problems;
    if (problems.length === 0) return isReload ? ['Reloaded'] : [];
    if (!isReload && !this.needsFullRead) return [];
    const lines = problems.map((problem) => toSpeech(formatProblem(problem)));
    return ['Not reloaded: the last good version is running', ...lines];
  }

  private toastLines({ toasts }: Scene): string[] {
    const due = toasts.all.filter(
      (toast) => this.needsFullRead || !this.announcedToasts.has(toast),
    );
    for (const toast of due) this.announcedToasts.add(toast);
    return due.map(({ level, text }) => `${TOAST_PREFIXES[level]}: ${toSpeech(text)}`);
  }

  private modalChangeLines({ modal, view }: Scene): string[] {
    const before = modal === this.last?.modal && !this.needsFullRead ? this.modalLines : [];
    if (!modal) return [];
    this.modalLines =
      modal.describe?.().map(toSpeech).filter(Boolean) ??
      renderToSpeech(view.size, (screen) => modal.draw(screen, view.theme));
    return newLines(before, this.modalLines);
  }

  /** The panels with unannounced changes, least recently announced first. */
  private pendingUpdates(): { panel: Panel; now: PanelSummary; lines: string[] }[] {
    const { view, modal } = this.last ?? {};
    if (!view || modal || view.navigation.focused?.isOpen) return [];
    const order = [...this.announced.keys()];
    return visiblePanels(view)
      .flatMap((panel) => {
        const [before, now] = [this.announced.get(panel.position.key), this.summaryOf(panel)];
        const lines = before === now ? [] : describeBackgroundChange(before, now);
        return lines.length > 0 ? [{ panel, now, lines }] : [];
      })
      .sort((a, b) => order.indexOf(a.panel.position.key) - order.indexOf(b.panel.position.key));
  }

  private takeUpdates(): string[] {
    const due = this.pendingUpdates().slice(0, MAX_UPDATES_AT_ONCE);
    for (const { panel, now } of due) this.markAnnounced(panel, now);
    return due.flatMap(({ lines }) => lines);
  }

  /** Sets a timer only while updates are pending, so that an idle dashboard has none. */
  private scheduleUpdates(): void {
    if (this.cancelUpdateTimer || this.pendingUpdates().length === 0) return;
    const wait = (): number => this.lastActivityAt + QUIET_PERIOD_MS - this.clock.elapsed();
    this.cancelUpdateTimer = this.clock.after(Math.max(0, wait()), () => {
      this.cancelUpdateTimer = undefined;
      if (wait() <= 0) this.announce(this.takeUpdates());
      this.scheduleUpdates();
    });
  }
}
