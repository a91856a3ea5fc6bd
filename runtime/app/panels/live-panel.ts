import type { NodePlan } from '../../config/plan.ts';
import type { ScopedStore } from '../../data/scoped-store.ts';
import { statusKey, statusOf } from '../../data/status.ts';
import { cached, type Read, type Scope } from '../../expressions/binding.ts';
import { DataError, messageOf } from '../../formats/data-error.ts';
import type { History } from '../../formats/history.ts';
import type { DataRecord } from '../../formats/record.ts';
import { EMPTY_RECT, type Rect, type Size } from '../../screen/rect.ts';
import type { Cancel } from '../../sources/scheduling/clock.ts';
import { withColors } from '../../theme/resolve.ts';
import type { Theme } from '../../theme/theme.ts';
import { Memo } from '../../widgets/parts/memo.ts';
import type { Context, Notice, Widget } from '../../widgets/widget.ts';
import { AsyncTasks } from './async-tasks.ts';
import { FieldCheck } from './field-check.ts';
import { enclosingForm, submitTarget, widestIndent } from './form.ts';
import { pastHistories, recordHistories } from './histories.ts';
import { startInlineSources } from './inline-sources.ts';
import { type Dependency, type LoadState, loadStateOf } from './load-state.ts';
import { OutputPublisher } from './output-publisher.ts';
import { type Panel, pathToRoot, type TreePosition, type WidgetCall } from './panel.ts';
import { previousOptions } from './previous-sample.ts';
import {
  areSameProps,
  evaluateProps,
  keepingEqual,
  type PanelProps,
  type PropBindings,
} from './props.ts';
import type { RetainedState } from './retained-state.ts';
import { restorePanel } from './save-restore.ts';
import type { PanelServices } from './services.ts';
import { OutdatedSpinner } from './spinner.ts';
import { type SubjectReader, subjectReader } from './subject.ts';

/** A panel that follows the store. `Panel` documents its members. */
export class LivePanel implements Panel {
  readonly scoped: ScopedStore;
  readonly tasks: AsyncTasks;
  readonly histories: readonly (History | undefined)[];
  readonly dependencies: readonly Dependency[];
  children: readonly Panel[] = [];
  repeatState?: LoadState;
  rect: Rect = EMPTY_RECT;
  clip: Rect = EMPTY_RECT;
  inner: Rect = EMPTY_RECT;
  box?: Rect;
  isMeasured = false;
  pinnedAt?: readonly number[];
  spinner: string | undefined;

  private readonly bindings: PropBindings;
  private readonly scopeOverrides: Partial<Scope>;
  private readonly cancels: Cancel[];
  private readonly readSubject?: SubjectReader;
  private readonly outputs: OutputPublisher;
  private readonly outdated = new OutdatedSpinner();
  private readonly fieldCheck = new FieldCheck();
  private readonly ownTheme = new Memo<Theme>();
  /** Made when the widget first reads its previous options. */
  private previousCache: Scope['cache'];
  private cachedProps?: PanelProps;
  private callError?: string;
  private updateError?: string;
  private subject?: string;

  constructor(
    readonly plan: NodePlan,
    readonly widget: Widget,
    readonly position: TreePosition,
    private readonly retained: RetainedState,
    private readonly services: PanelServices,
  ) {
    const { placement, decoration, options, decimal } = plan;
    const { data, pastHistory } = services;
    if (retained.widget !== widget)
      Object.assign(retained, { widget, state: this.initialState(), tasks: undefined });
    retained.tasks ??= new AsyncTasks();
    this.tasks = retained.tasks;
    this.outputs = new OutputPublisher(this, services);
    this.tasks.onDone = () => data.store.batch(() => this.invalidate());
    this.scoped = startInlineSources(plan, position, retained, data);
    const { histories, cancels } = pastHistory
      ? pastHistories(plan, (index) => pastHistory(position.address, index))
      : recordHistories(plan, this.scoped, retained, data, (key) => this.sourcesOf(key));
    this.histories = plan.trackedInputs.map(({ binding }) => histories.get(binding));
    const history: Scope['history'] = (binding) => histories.get(binding);
    this.scopeOverrides = { decimal, cache: new Map(), history };
    this.bindings = {
      placement: cached(keepingEqual(placement)),
      decoration: cached(keepingEqual(decoration)),
      options: cached(options),
    };
    this.dependencies = [
      ...this.dependenciesOf(options.reads),
      ...this.dependenciesOf(decoration.reads).map(
        ({ key }): Dependency => ({ key, use: 'other' }),
      ),
    ];
    if (widget.resetView) this.readSubject = subjectReader(options.reads, this, data);
    this.subject = this.readSubject?.();
    const unwatch = data.store.watch(this.watchedKeys(), 'panels', () => this.onStoreChange());
    this.cancels = [...cancels, unwatch];
    this.publishOutputs();
  }

  get props(): PanelProps {
    this.cachedProps ??= this.fieldCheck.run((useCache) =>
      evaluateProps(
        this.bindings,
        this.scoped.scope(
          useCache ? this.scopeOverrides : { ...this.scopeOverrides, cache: undefined },
        ),
        this.theme,
        this.repeatState ?? loadStateOf(this.dependencies, this.services.data.store),
      ),
    );
    return this.cachedProps;
  }

  get theme(): Theme {
    const outer = this.position.parent?.theme ?? this.services.settings.theme;
    const { colorOverrides } = this.plan;
    if (!colorOverrides) return outer;
    try {
      const { colors = {} } = colorOverrides.evaluate(this.scoped.scope({ palette: outer }));
      return this.ownTheme.get([outer, JSON.stringify(colors)], () => withColors(outer, colors));
    } catch {
      return outer;
    }
  }

  get activeChildren(): Panel[] {
    return this.children.filter(({ props }) => props.placement.when);
  }

  get error(): string | undefined {
    return this.callError ?? this.updateError;
  }

  get hasOptions(): boolean {
    const { kind } = this.props.loadState;
    return kind === 'ready' || kind === 'stale';
  }

  get isTyping(): boolean {
    return this.call((widget, context) => widget.isTyping?.(context)) === true;
  }

  get isOpen(): boolean {
    return this.call((widget, context) => widget.isOpen?.(context)) === true;
  }

  get isEdited(): boolean {
    return this.retained.isEdited === true;
  }

  get pendingRestore(): DataRecord | undefined {
    return this.retained.pendingRestore;
  }

  context(size: Size = this.inner): Context<unknown, unknown> {
    const { data, settings, files, keyHints, isFocused } = this.services;
    const form = enclosingForm(this);
    return {
      options: this.props.options,
      previous: () => {
        this.previousCache ??= new Map();
        const overrides = { ...this.scopeOverrides, cache: this.previousCache };
        return previousOptions(this, data.store, overrides);
      },
      state: this.retained.state,
      theme: this.theme,
      focused: isFocused(this),
      size,
      decimal: this.plan.decimal,
      now: data.clock.now(),
      canAnimate: settings.canAnimate,
      refreshes: settings.refreshes,
      files,
      redrawIn: (milliseconds) => this.tasks.redrawIn(milliseconds, data.clock),
      awaited: (name, inputs, work) => this.tasks.awaited(name, inputs, work),
      keys: () => keyHints.readBy(this),
      titles: () => this.activeChildren.map((child) => child.props.decoration.title),
      box: this.box,
      form: form && { indent: () => widestIndent(form) },
      canSubmit: () => submitTarget(this) !== undefined,
    };
  }

  call<Result>(call: WidgetCall<Result>, size?: Size): Result | undefined {
    try {
      return this.hasOptions ? call(this.widget, this.context(size)) : undefined;
    } catch (error) {
      // A DataError need not be kept: the widget throws it again when it is next updated or drawn.
      if (!(error instanceof DataError) && this.callError === undefined) {
        this.callError = messageOf(error);
        this.services.invalidate(this);
      }
      return undefined;
    }
  }

  updateWidget(): void {
    this.spinner = this.outdated.update(this.props.loadState, this.tasks, this.services);
    this.updateError = undefined;
    if (!this.widget.update || !this.hasOptions || this.callError !== undefined) return;
    try {
      this.widget.update(this.context());
    } catch (error) {
      this.updateError = messageOf(error);
    }
  }

  notify(notice: Notice): void {
    if (!this.widget.notice) return;
    this.call((widget, context) => widget.notice?.(notice, context));
    this.invalidate();
  }

  markEdited(): void {
    this.retained.isEdited = true;
  }

  restore(saved: DataRecord): void {
    this.retained.pendingRestore = this.hasOptions ? undefined : saved;
    if (this.hasOptions) restorePanel(saved, this);
  }

  reset(): void {
    Object.assign(this.retained, { state: this.initialState(), isEdited: false });
    for (const child of this.children) child.reset();
    this.invalidate();
  }

  invalidate(): void {
    const { services, plan, pendingRestore } = this;
    const { parent } = this.position;
    this.cachedProps = undefined;
    this.callError = undefined;
    this.updateError = undefined;
    services.invalidate(this);
    if (parent?.widget.showsTitles && plan.decoration.reads.length > 0) services.invalidate(parent);
    // A form lines its fields up by the widest label, which may have changed.
    const form = plan.options.reads.length > 0 && this.widget.indent && enclosingForm(this);
    if (form) services.invalidate(form);
    if (pendingRestore && this.hasOptions) this.restore(pendingRestore);
    this.publishOutputs();
  }

  dependenciesOf(reads: readonly Read[]): Dependency[] {
    return reads.flatMap(({ key, hasFallback }): Dependency[] => {
      if (key.startsWith('status.')) return [{ key: key.slice('status.'.length), use: 'status' }];
      const sources = this.sourcesOf(this.scoped.storeKey(key));
      return sources.map((source) => ({ key: source, use: hasFallback ? 'other' : 'content' }));
    });
  }

  publishOutputs(): void {
    this.outputs.publish();
    // Even with the same value, `when` may have taken this field into the form or out of it.
    enclosingForm(this)?.publishOutputs();
  }

  detach(): void {
    for (const cancel of this.cancels) cancel();
    this.tasks.detach();
  }

  /** The sources that the value at a store key comes from. */
  private sourcesOf(key: string): readonly string[] {
    const isSource = statusOf(this.services.data.store, key) !== undefined;
    return this.position.itemSources.get(key) ?? (isSource ? [key] : []);
  }

  private watchedKeys(): string[] {
    const { placement, decoration, options } = this.plan;
    return [
      ...this.scoped.storeKeys([...placement.reads, ...decoration.reads, ...options.reads]),
      ...pathToRoot(this).flatMap(({ scoped, plan }) =>
        scoped.storeKeys(plan.colorOverrides?.reads ?? []),
      ),
      ...this.dependencies.map(({ key }) => statusKey(key)),
    ];
  }

  /** A sample equal to the last needs a redraw only for a history, or a widget that compares the two. */
  private onStoreChange(): void {
    const before = this.cachedProps;
    this.cachedProps = undefined;
    const countsSamples = this.plan.trackedInputs.length > 0 || this.previousCache !== undefined;
    if (this.followSubject() || !before || countsSamples || !areSameProps(before, this.props))
      this.invalidate();
  }

  /** Returns whether the data is now about another selection, and if so resets the widget's view. */
  private followSubject(): boolean {
    const subject = this.readSubject?.();
    if (subject === undefined || subject === this.subject) return false;
    this.subject = subject;
    this.widget.resetView?.(this.retained.state);
    return true;
  }

  private initialState(): unknown {
    try {
      return this.widget.state?.();
    } catch (error) {
      this.callError = messageOf(error);
      return undefined;
    }
  }
}
