import type { NodePlan } from '../../config/plan.ts';
import { cached, type Read, type Scope } from '../../expressions/binding.ts';
import { DataError, messageOf } from '../../formats/data-error.ts';
import type { History } from '../../formats/history.ts';
import type { DataRecord } from '../../formats/record.ts';
import { NOWHERE, type Rect, type Size } from '../../screen/rect.ts';
import type { Cancel } from '../../sources/scheduling/clock.ts';
import { tinted } from '../../theme/resolve.ts';
import type { Theme } from '../../theme/theme.ts';
import { Memo } from '../../widgets/parts/memo.ts';
import type { Context, Notice, Outputs, Widget } from '../../widgets/widget.ts';
import type { Lens } from '../data/lens.ts';
import { statusKey } from '../data/status.ts';
import { recall, track } from '../data/tracking.ts';
import type { Views } from '../data/views.ts';
import { type Condition, conditionOf, type Dependency } from './condition.ts';
import { Errands } from './errands.ts';
import { formAround, submitterOf, widestIndent } from './form.ts';
import type { Host } from './host.ts';
import { lineage } from './lineage.ts';
import { evaluateLook, isSameLook, type Look, type LookBindings } from './look.ts';
import type { Memory } from './memory.ts';
import { areSameOutputs, outputsOf } from './outputs.ts';
import { startOwnSources } from './own-sources.ts';
import { previousOptions } from './previous.ts';
import { takeUp } from './saved.ts';

/** Where a panel stands: in which parent, and for which items of the repeats around it. */
export interface Seat {
  readonly key: string;
  /** Its place in the dashboard as it is now, which is the same in any board. */
  readonly address: string;
  readonly parent: Panel | undefined;
  readonly aliases: Lens['aliases'];
  /** For each item's store key, the sources that its list comes from. */
  readonly origins: ReadonlyMap<string, readonly string[]>;
}

/** One live node: its bindings, its sources and its widget's state. */
export class Panel {
  readonly lens: Lens;
  readonly errands: Errands;
  readonly histories: readonly (History | undefined)[];
  readonly dependencies: readonly Dependency[];
  children: readonly Panel[] = [];
  /** Why a repeat inside it has no list to go by, if one has none. */
  repeatCondition?: Condition;
  /** Set by layout: its place on the screen, the part that shows, and the part inside its border. */
  rect: Rect = NOWHERE;
  clip: Rect = NOWHERE;
  inner: Rect = NOWHERE;
  box?: Rect;
  /** Whether the layout depends on its content. */
  isMeasured = false;
  /** In place of its `at`, while it is being arranged by hand. */
  pinnedAt?: readonly number[];
  /** What its widget last threw, outside of drawing. It shows until the panel next changes. */
  fault?: string;

  private readonly parts: LookBindings;
  private readonly scopeParts: Partial<Scope>;
  private readonly cancels: Cancel[];
  private readonly tinted = new Memo<Theme>();
  /** Made when its widget first compares with the previous sample. */
  private previousCache: Scope['cache'];
  private current?: Look;
  private published?: Views<Outputs>;

  constructor(
    readonly plan: NodePlan,
    readonly widget: Widget,
    readonly seat: Seat,
    private readonly memory: Memory,
    private readonly host: Host,
  ) {
    const { placement, frame, options, decimal } = plan;
    if (memory.widget !== widget)
      Object.assign(memory, { widget, state: this.freshState(), errands: undefined });
    memory.errands ??= new Errands();
    this.errands = memory.errands;
    this.errands.onDone = () => host.store.batch(() => this.touch());
    this.lens = startOwnSources(plan, seat, memory, host);
    const { histories, cancels } =
      recall(plan, seat.address, host) ??
      track(plan, this.lens, memory, host, (key) => this.sourcesBehind(key));
    this.histories = plan.tracks.map(({ binding }) => histories.get(binding));
    this.scopeParts = { decimal, cache: new Map(), history: (binding) => histories.get(binding) };
    this.parts = { placement: cached(placement), frame: cached(frame), options: cached(options) };
    this.dependencies = [
      ...this.dependenciesOf(options.reads),
      ...this.dependenciesOf(frame.reads).map(({ key }): Dependency => ({ key, use: 'other' })),
    ];
    this.cancels = [
      ...cancels,
      host.store.watch(this.keysRead(), 'panels', () => this.reconsider()),
    ];
    this.publishOutputs();
  }

  get look(): Look {
    this.current ??= evaluateLook(
      this.parts,
      this.lens.scope(this.scopeParts),
      this.theme,
      this.repeatCondition ?? conditionOf(this.dependencies, this.host.store),
    );
    return this.current;
  }

  /** Its parent's theme, with the colours that it changes. */
  get theme(): Theme {
    const outer = this.seat.parent?.theme ?? this.host.theme;
    const { tint } = this.plan;
    if (!tint) return outer;
    try {
      const { colors = {} } = tint.evaluate(this.lens.scope({ palette: outer }));
      return this.tinted.get([outer, JSON.stringify(colors)], () => tinted(outer, colors));
    } catch {
      return outer;
    }
  }

  /** The children that `when` lets show. */
  get shownChildren(): Panel[] {
    return this.children.filter(({ look }) => look.placement.when);
  }

  /** Whether its widget has options to work with. */
  get isLive(): boolean {
    const { kind } = this.look.condition;
    return kind === 'ready' || kind === 'stale';
  }

  context(size: Size = this.inner): Context<unknown, unknown> {
    const { host, memory, plan, look } = this;
    const focused = host.isFocused(this);
    const form = formAround(this);
    return {
      options: look.options,
      previous: () => {
        this.previousCache ??= new Map();
        return previousOptions(this, host.store, { ...this.scopeParts, cache: this.previousCache });
      },
      state: memory.state,
      theme: this.theme,
      focused,
      size,
      decimal: plan.decimal,
      now: host.clock.now(),
      canAnimate: host.canAnimate,
      refreshes: host.refreshes,
      files: host.files,
      redrawIn: (milliseconds) => this.errands.redrawIn(milliseconds, host.clock),
      awaited: (name, inputs, work) => this.errands.awaited(name, inputs, work),
      keys: () => host.keyHints.readBy(this),
      titles: () => this.shownChildren.map((child) => child.look.frame.title),
      box: this.box,
      form: form && { indent: () => widestIndent(form) },
      canSubmit: () => submitterOf(this) !== undefined,
    };
  }

  /** Asks the widget something, if it is live. One that throws gives no answer, and shows why. */
  ask<Answer>(
    question: (widget: Widget, context: Context<unknown, unknown>) => Answer,
    size?: Size,
  ): Answer | undefined {
    try {
      return this.isLive ? question(this.widget, this.context(size)) : undefined;
    } catch (error) {
      // What is wrong with its data, it will throw again when it is drawn.
      if (!(error instanceof DataError) && this.fault === undefined) {
        this.fault = messageOf(error);
        this.host.invalidate(this);
      }
      return undefined;
    }
  }

  get isTyping(): boolean {
    return this.ask((widget, context) => widget.isTyping?.(context)) === true;
  }

  get isOpen(): boolean {
    return this.ask((widget, context) => widget.isOpen?.(context)) === true;
  }

  /** Whether its value is the user's or an action's doing, and not just the file's. */
  get isEdited(): boolean {
    return this.memory.isEdited === true;
  }

  /** What an earlier run saved, while it has yet to take that up. */
  get saved(): DataRecord | undefined {
    return this.memory.saved;
  }

  markEdited(): void {
    this.memory.isEdited = true;
  }

  notify(what: Notice): void {
    if (!this.widget.notice) return;
    this.ask((widget, context) => widget.notice?.(what, context));
    this.touch();
  }

  /** Takes up what an earlier run saved, as soon as it has options to make sense of that with. */
  restore(saved: DataRecord): void {
    this.memory.saved = this.isLive ? undefined : saved;
    if (this.isLive) takeUp(saved, this);
  }

  /** Forgets what the user did in it, and in all inside it. */
  reset(): void {
    Object.assign(this.memory, { state: this.freshState(), isEdited: false });
    for (const child of this.children) child.reset();
    this.touch();
  }

  /** Something that it reads, or its widget's state, has changed. */
  touch(): void {
    const { parent } = this.seat;
    this.current = undefined;
    this.fault = undefined;
    this.host.invalidate(this);
    if (parent?.widget.showsTitles && this.plan.frame.reads.length > 0)
      this.host.invalidate(parent);
    // Its label may move the fields of the others.
    const form = this.plan.options.reads.length > 0 && this.widget.indent && formAround(this);
    if (form) this.host.invalidate(form);
    if (this.memory.saved && this.isLive) this.restore(this.memory.saved);
    this.publishOutputs();
  }

  dependenciesOf(reads: readonly Read[]): Dependency[] {
    return reads.flatMap(({ key, hasFallback }): Dependency[] => {
      if (key.startsWith('status.')) return [{ key: key.slice('status.'.length), use: 'status' }];
      const sources = this.sourcesBehind(this.lens.storeKey(key));
      return sources.map((source) => ({ key: source, use: hasFallback ? 'other' : 'content' }));
    });
  }

  sourcesBehind(key: string): readonly string[] {
    return this.seat.origins.get(key) ?? (this.host.feeds.get(key) ? [key] : []);
  }

  /** Sets `widgets.ID`, here and for the form that it is in. */
  publishOutputs(): void {
    const outputs = this.plan.id === undefined ? undefined : outputsOf(this);
    if (outputs && !(this.published && areSameOutputs(this.published, outputs))) {
      this.published = outputs;
      this.host.store.set(`widgets.${this.plan.id}`, outputs.shown, outputs.revealed);
    }
    // Even with the same value, its `when` may have taken it into the form or out.
    formAround(this)?.publishOutputs();
  }

  /** Stops following the store. Its sources and memory are the tree's to hand on or end. */
  detach(): void {
    for (const cancel of this.cancels) cancel();
    this.errands.detach();
  }

  private keysRead(): string[] {
    const { placement, frame, options } = this.plan;
    return [
      ...this.lens.storeKeys([...placement.reads, ...frame.reads, ...options.reads]),
      ...lineage(this).flatMap(({ lens, plan }) => lens.storeKeys(plan.tint?.reads ?? [])),
      ...this.dependencies.map(({ key }) => statusKey(key)),
    ];
  }

  /** A sample that repeats the last is news only to a history, or to a widget that compares the two. */
  private reconsider(): void {
    const before = this.current;
    this.current = undefined;
    const followsSamples = this.plan.tracks.length > 0 || this.previousCache !== undefined;
    if (!before || followsSamples || !isSameLook(before, this.look)) this.touch();
  }

  private freshState(): unknown {
    try {
      return this.widget.state?.();
    } catch (error) {
      this.fault = messageOf(error);
      return undefined;
    }
  }
}
