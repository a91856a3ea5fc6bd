import type { Dashboard } from '../config/plan.ts';
import { type Binding, readsOf, THEME_READ } from '../expressions/binding.ts';
import { unknown } from '../expressions/mistake.ts';
import { DataError } from '../formats/data-error.ts';
import { Masker } from '../formats/mask.ts';
import type { CellBuffer } from '../screen/buffer.ts';
import type { Rect, Size } from '../screen/rect.ts';
import { type Text, toPlainText } from '../screen/text.ts';
import type { Cancel, Clock } from '../sources/scheduling/clock.ts';
import type { Polling } from '../sources/scheduling/poller.ts';
import { BLANK, resolveTheme } from '../theme/resolve.ts';
import type { Theme, ThemeSpec } from '../theme/theme.ts';
import type { Files } from '../widgets/widget.ts';
import { defineSources, defineVars } from './data/define.ts';
import { meetDemand } from './data/demand.ts';
import type { Feed, FeedHost } from './data/feed.ts';
import { Feeds } from './data/feeds.ts';
import { createLens, type Lens } from './data/lens.ts';
import { shifted } from './data/status.ts';
import { Store } from './data/store.ts';
import { type Journal, NO_JOURNAL } from './journal.ts';
import type { Loaded } from './loading/load.ts';
import { files, NO_FILES } from './panels/files.ts';
import type { Host } from './panels/host.ts';
import { KeyHints } from './panels/key-hints.ts';
import type { Panel } from './panels/panel.ts';
import { Stage } from './panels/stage.ts';
import { PanelTree } from './panels/tree.ts';
import type { Playback } from './past/playback.ts';
import type { Witness } from './past/witness.ts';

export interface BoardOptions {
  readonly clock: Clock;
  /** How to watch a file. Without it, each source is read once and the clock stands still. */
  readonly watch?: Polling['watch'];
  readonly journal?: Journal;
  readonly witness?: Witness;
  /** Makes it a board of the past, which runs nothing. */
  readonly playback?: Playback;
  /** Keeps its widgets from this machine's files. */
  readonly hidesFiles?: boolean;
  /** Which sources to run, with all that they need; by default, those that are of use on the screen. */
  wants?(feed: Feed): boolean;
  /** There is something new to draw. */
  onChange(): void;
}

/** A running dashboard, with no terminal: sources fill a store, and panels draw from it. */
export class Board implements Host, FeedHost {
  readonly store = new Store(() => this.afterChange());
  readonly clock: Clock;
  readonly watch: Polling['watch'];
  readonly journal: Journal;
  readonly playback?: Playback;
  readonly files: Files;
  readonly masker = new Masker();
  readonly feeds = new Feeds(this);
  readonly stage = new Stage(() => this.reshape());
  readonly keyHints = new KeyHints((panel) => this.invalidate(panel));
  readonly lens: Lens;
  theme: Theme = resolveTheme(BLANK);
  dashboard?: Dashboard;
  kinds: Loaded['kinds'] = new Map();
  canAnimate: boolean;
  refreshes = 0;

  private readonly tree = new PanelTree(this, () => this.reshape());
  private isDemandStale = false;
  private unwatchTitle?: Cancel;
  private cancelTick?: Cancel;
  private onQuiet?: () => void;

  constructor(private readonly options: BoardOptions) {
    this.clock = options.clock;
    this.watch = options.watch;
    this.playback = options.playback;
    this.files = options.hidesFiles ? NO_FILES : files;
    this.canAnimate = options.watch !== undefined;
    this.journal = options.journal ?? NO_JOURNAL;
    this.lens = createLens(this);
  }

  /** Runs a dashboard in place of the last. What is the same in both carries on undisturbed. */
  apply({ dashboard, widgets, kinds, secrets, env }: Loaded): void {
    this.kinds = kinds;
    const previous = this.dashboard;
    this.dashboard = dashboard;
    this.store.batch(() => {
      this.tree.replace(dashboard.layout, widgets, () => {
        for (const secret of secrets.values()) this.masker.add(secret);
        this.setMasked('secrets', Object.fromEntries(secrets));
        this.setMasked('env', env);
        defineVars(dashboard, previous, this);
        defineSources(dashboard, this.feeds, this.lens);
      });
      this.stage.adopt(dashboard, this.tree.root);
      this.unwatchTitle?.();
      const keys = this.lens.storeKeys(
        readsOf([dashboard.title, ...dashboard.pages.map(({ title }) => title)]),
      );
      this.unwatchTitle = this.store.watch(keys, 'panels', this.options.onChange);
    });
  }

  setTheme(spec: ThemeSpec): void {
    this.theme = resolveTheme(spec);
    this.store.set(THEME_READ.key, this.theme);
    this.reshape();
  }

  resize({ width, height }: Size): void {
    this.stage.canvas.resize({ width, height });
    this.store.set('screen', { width, height });
    this.options.onChange();
  }

  setMasked(key: string, value: unknown): void {
    this.store.set(key, this.masker.value(value), value);
  }

  widthOf(key: string): number {
    return this.stage.canvas.widthOf(key);
  }

  get size(): Size {
    return this.stage.canvas.buffer;
  }

  get panels(): Panel[] {
    return this.tree.panels;
  }

  panelWithId(id: string): Panel | undefined {
    return this.panels.find(({ plan }) => plan.id === id);
  }

  get title(): Text | undefined {
    return this.dashboard && this.textOf(this.dashboard.title);
  }

  get pageTitles(): (Text | undefined)[] {
    return this.dashboard?.pages.map(({ title }) => this.textOf(title)) ?? [];
  }

  /** Shows the page with this title, as written or as shown; or else with this number, from 1. */
  showPage(page: string | number): void {
    const pages = this.dashboard?.pages ?? [];
    const titles = this.pageTitles.map(toPlainText);
    const titled = pages.findIndex(({ name }, index) => name === page || titles[index] === page);
    const index = titled >= 0 ? titled : Number(page) - 1;
    if (!pages[index]) throw new DataError(unknown('page', String(page), titles.filter(Boolean)));
    this.stage.showPage(index);
  }

  noteSample(feed: Feed): void {
    this.options.witness?.see(feed, this);
  }

  noteRemoval(feed: Feed): void {
    this.options.witness?.forget(feed, this);
  }

  forgetHistories(): void {
    this.tree.forgetHistories();
  }

  /** The clock has been set back. What is past moves with it, and so stays past. */
  shift(by: number): void {
    this.tree.shiftHistories(by);
    for (const feed of this.feeds.all) feed.status = shifted(feed.status, by);
  }

  catchUp(): void {
    for (const feed of this.feeds.all) feed.catchUp();
    this.reshape();
  }

  isFocused(panel: Panel): boolean {
    return panel === this.stage.focused;
  }

  refresh(): void {
    this.refreshes++;
    for (const feed of this.feeds.all) feed.refresh();
    this.reshape();
  }

  invalidate(panel: Panel): void {
    this.stage.canvas.invalidate(panel);
    this.isDemandStale ||=
      panel.plan.placement.reads.length > 0 || panel.widget.shows !== undefined;
    this.options.onChange();
  }

  layOut(rect: Rect, wantsFocus = true): void {
    this.stage.layOut(rect, this.theme, wantsFocus);
    this.settleDemand();
  }

  /** Draws what has changed on the page since the last time. */
  render(rect: Rect, wantsFocus = true): CellBuffer {
    this.layOut(rect, wantsFocus);
    return this.stage.paint(this.theme);
  }

  /** Whether no source is waiting for a result. */
  get isSettled(): boolean {
    return this.feeds.all.every(({ status, isResting }) => isResting || status.state !== 'loading');
  }

  settled(): Promise<void> {
    return this.until(() => this.isSettled);
  }

  /** Whether any widget is waiting for its slow work. */
  get hasErrands(): boolean {
    return this.panels.some(({ errands }) => errands.isBusy);
  }

  errandsDone(): Promise<void> {
    return this.until(() => !this.hasErrands);
  }

  stop(): Promise<void> {
    this.cancelTick?.();
    return this.feeds.stop();
  }

  private until(holds: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      this.onQuiet = () => {
        if (holds()) resolve();
      };
      this.afterChange();
    });
  }

  private reshape(): void {
    this.stage.canvas.invalidateAll();
    this.isDemandStale = true;
    this.options.onChange();
  }

  private textOf(binding: Binding<Text | undefined>): Text | undefined {
    try {
      return binding.evaluate(this.lens.scope());
    } catch {
      return undefined;
    }
  }

  private settleDemand(): void {
    if (!this.isDemandStale || !this.dashboard) return;
    this.isDemandStale = false;
    meetDemand(this, this.dashboard.standingReads, this.options.wants);
  }

  /** The clock ticks, on the second, only while something reads it. */
  private afterChange(): void {
    this.settleDemand();
    this.onQuiet?.();
    if (this.cancelTick || !this.watch || !this.store.isWatched('now')) return;
    this.cancelTick = this.clock.after(1001 - (this.clock.now() % 1000), () => {
      this.cancelTick = undefined;
      this.store.set('now', this.clock.now());
    });
  }
}
