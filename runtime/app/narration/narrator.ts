/** Tells a running dashboard in plain lines. What is urgent goes at once, and the rest waits its turn. */

import { headline } from '../../config/problem.ts';
import type { InputEvent } from '../../screen/events.ts';
import { toText } from '../../screen/text.ts';
import type { Cancel, Clock } from '../../sources/scheduling/clock.ts';
import { phrase } from '../../widgets/parts/words.ts';
import type { Board } from '../board.ts';
import type { Journal } from '../journal.ts';
import type { Scene } from '../overlays/cover.ts';
import type { Toast } from '../overlays/toasts.ts';
import type { Look } from '../panels/look.ts';
import type { Panel } from '../panels/panel.ts';
import { tooltipOf } from '../panels/tooltip.ts';
import { type Account, accountOf, headlineOf, inFull } from './account.ts';
import { news, reply, troubleOf, turn } from './changes.ts';
import { panelsOnShow, readPage } from './page.ts';
import { drawnText, newLines, spoken } from './speech.ts';

/** News waits this long after anything else was said, or any key pressed. */
const POLITE_MS = 5000;
const MOST_NEWS = 5;
const GREETING = 'Tab moves focus, question mark lists the keys, control L reads everything again.';
const TOAST_WORDS = {
  info: 'Notice',
  success: 'Done',
  warning: 'Warning',
  error: 'Error',
  working: 'Working',
};

export class Narrator {
  /** Each panel as the user last heard of it, by seat; the longest ago first. */
  private told = new Map<string, Account>();
  private readonly accounts = new WeakMap<Look, Account>();
  private readonly toasted = new WeakSet<Toast>();
  private last?: Scene & { readonly place: string; readonly focus?: string };
  private modalLines: readonly string[] = [];
  private bar = '';
  private isPrompted = false;
  private wantsAll = false;
  private busyAt = -Infinity;
  private cancelNews?: Cancel;

  constructor(
    private readonly clock: Clock,
    private readonly write: (lines: readonly string[]) => void,
  ) {}

  /** Notes what the user does. Gives true for its own key, which works wherever they are. */
  hear(event: InputEvent): boolean {
    this.isPrompted = true;
    this.busyAt = this.clock.elapsed();
    const isOwn = event.type === 'key' && event.key === 'ctrl+l';
    if (isOwn) this.readAgain();
    return isOwn;
  }

  readAgain(): void {
    this.wantsAll = true;
  }

  /** A journal that also tells of alerts, whose actions may show nothing. */
  overhearing(journal: Journal): Journal {
    return (level, topic, message, fields) => {
      journal(level, topic, message, fields);
      if (topic === 'alert')
        this.say([
          spoken(
            phrase(`Alert ${message}`, toText(fields?.when).replace(/^\$\{\{(.*)\}\}$/s, '$1')),
          ),
        ]);
    };
  }

  /** Called for each frame. */
  tell(scene: Scene): void {
    const { board, modal } = scene;
    const { last, wantsAll } = this;
    const { layers, focused, isZoomed } = board.stage;
    const focus = focused?.seat.key;
    const place = JSON.stringify([layers.map(({ seat }) => seat.key), isZoomed && focus]);
    const isNew = wantsAll || last?.board !== board || last.place !== place;
    const hasMoved = isNew || last?.focus !== focus || (last?.modal !== undefined && !modal);
    const bar = this.barLines(scene, isNew);
    this.say([
      ...(last ? [] : [GREETING]),
      ...bar,
      ...(isNew ? this.everything(board) : this.urgent(board, hasMoved)),
      // A step through time is taken to hear what it changes.
      ...(bar.length > 0 && !isNew ? this.takeNews() : []),
      ...(hasMoved && focused && !modal ? this.focusLines(focused) : []),
      ...this.problemLines(scene),
      ...this.toastLines(scene),
      ...this.boxLines(scene),
    ]);
    this.last = { ...scene, place, focus };
    this.isPrompted = false;
    this.wantsAll = false;
    this.planNews();
  }

  stop(): void {
    this.cancelNews?.();
  }

  private say(lines: readonly string[]): void {
    if (lines.length === 0) return;
    this.busyAt = this.clock.elapsed();
    this.write(lines);
  }

  /** A panel has a new look whenever its data or its state has changed. */
  private account(panel: Panel): Account {
    const account = this.accounts.get(panel.look) ?? accountOf(panel);
    this.accounts.set(panel.look, account);
    return account;
  }

  private note({ seat }: Panel, account: Account): void {
    this.told.delete(seat.key);
    this.told.set(seat.key, account);
  }

  private everything(board: Board): string[] {
    this.told = new Map();
    for (const panel of panelsOnShow(board)) {
      // Its room may have changed, though its look has not.
      this.accounts.delete(panel.look);
      this.note(panel, this.account(panel));
    }
    return readPage(board);
  }

  private urgent(board: Board, hasMoved: boolean): string[] {
    const panels = panelsOnShow(board);
    const keys = new Set(panels.map(({ seat }) => seat.key));
    for (const key of this.told.keys()) if (!keys.has(key)) this.told.delete(key);
    return panels.flatMap((panel) => {
      const [before, now] = [this.told.get(panel.seat.key), this.account(panel)];
      const hasFocus = board.isFocused(panel);
      // Keys reach the containers around the focus too, as when they switch a tab.
      const isWorked = this.isPrompted && (hasFocus ? !hasMoved : panel.widget.shows !== undefined);
      let lines: string[];
      if (!before && (this.isPrompted || now.trouble)) lines = inFull(now);
      else if (before && troubleOf(before) !== troubleOf(now)) lines = turn(before, now);
      else if (before && isWorked) lines = reply(before, now);
      else return [];
      this.note(panel, now);
      return lines;
    });
  }

  private focusLines(panel: Panel): string[] {
    const now = this.account(panel);
    const before = this.told.get(panel.seat.key);
    // Its lines are not read here, so a change in those is still news.
    this.note(panel, { ...now, lines: before?.lines ?? [] });
    return [phrase(`Focus: ${headlineOf(now, true)}`, spoken(tooltipOf(panel)))];
  }

  private barLines({ tool, board }: Scene, isNew: boolean): string[] {
    if (!isNew && !this.isPrompted) return [];
    const before = this.bar;
    this.bar =
      tool?.bar?.describe?.() ??
      drawnText({ width: board.size.width, height: 1 }, (row) => tool?.bar?.draw(row)).join();
    if (before && !tool) return ['Back in the present'];
    return this.bar && (isNew || this.bar !== before) ? [this.bar] : [];
  }

  private problemLines({ problems }: Scene): string[] {
    const isReload = this.last !== undefined && problems !== this.last.problems;
    if (problems.length === 0) return isReload ? ['Reloaded'] : [];
    if (!isReload && !this.wantsAll) return [];
    const lines = problems.map((problem) => spoken(headline(problem)));
    return ['Not reloaded: the last good version is running', ...lines];
  }

  private toastLines({ toasts }: Scene): string[] {
    const due = toasts.all.filter((toast) => this.wantsAll || !this.toasted.has(toast));
    for (const toast of due) this.toasted.add(toast);
    return due.map(({ level, text }) => `${TOAST_WORDS[level]}: ${spoken(text)}`);
  }

  private boxLines({ modal, board }: Scene): string[] {
    const before = modal === this.last?.modal && !this.wantsAll ? this.modalLines : [];
    if (!modal) return [];
    this.modalLines =
      modal.describe?.().map(spoken).filter(Boolean) ??
      drawnText(board.size, (screen) => modal.draw(screen, board.theme));
    return newLines(before, this.modalLines);
  }

  /** The panels that have news, those that have waited longest first. */
  private waiting(): { panel: Panel; now: Account; lines: string[] }[] {
    const { board, modal } = this.last ?? {};
    if (!board || modal || board.stage.focused?.isOpen) return [];
    const order = [...this.told.keys()];
    return panelsOnShow(board)
      .flatMap((panel) => {
        const [before, now] = [this.told.get(panel.seat.key), this.account(panel)];
        const lines = before === now ? [] : news(before, now);
        return lines.length > 0 ? [{ panel, now, lines }] : [];
      })
      .sort((a, b) => order.indexOf(a.panel.seat.key) - order.indexOf(b.panel.seat.key));
  }

  private takeNews(): string[] {
    const due = this.waiting().slice(0, MOST_NEWS);
    for (const { panel, now } of due) this.note(panel, now);
    return due.flatMap(({ lines }) => lines);
  }

  /** There is a timer only while there is news. */
  private planNews(): void {
    if (this.cancelNews || this.waiting().length === 0) return;
    const wait = (): number => this.busyAt + POLITE_MS - this.clock.elapsed();
    this.cancelNews = this.clock.after(Math.max(0, wait()), () => {
      this.cancelNews = undefined;
      if (wait() <= 0) this.say(this.takeNews());
      this.planNews();
    });
  }
}
