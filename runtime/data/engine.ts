import type { Dashboard } from '../config/plan.ts';
import { type Read, THEME_READ } from '../expressions/binding.ts';
import { Masker } from '../formats/mask.ts';
import { GRACE_MS } from '../sources/processes/process-group.ts';
import { builtInKind, type RegisteredKind } from '../sources/registry.ts';
import type { Cancel, Clock } from '../sources/scheduling/clock.ts';
import { EMPTY_THEME_SPEC, resolveTheme } from '../theme/resolve.ts';
import type { Theme } from '../theme/theme.ts';
import { type Demand, neededKeys, withDependencies } from './demand.ts';
import { LiveSource } from './live-source.ts';
import { type Logger, NO_LOGGER } from './logger.ts';
import { maskedInputsAt } from './masked-inputs.ts';
import type { DataModel } from './model.ts';
import {
  type Aliases,
  createScopedStore,
  PRIVATE_PREFIX,
  type ScopedStore,
} from './scoped-store.ts';
import type { SourceServices } from './services.ts';
import { contentReads, type SourceSpec } from './source-request.ts';
import type { Playback } from './source-snapshot.ts';
import { shiftStatus, statusKey } from './status.ts';
import { Store } from './store.ts';

/** The width that sources are told when there is no view. */
const DEFAULT_WIDTH = 80;

export interface SampleObserver {
  onSample(source: LiveSource): void;
  onRemove(source: LiveSource): void;
}

export interface DataOptions {
  readonly clock: Clock;
  /** Without this, each source is read once, and `now` does not tick. */
  readonly watchFile?: SourceServices['watchFile'];
  readonly logger?: Logger;
  readonly observer?: SampleObserver;
  readonly playback?: Playback;
  /** Picks the sources to run, with those that they depend on, in place of the view's demand. */
  only?(source: LiveSource): boolean;
  /** Called when a change to the store is complete. */
  afterChange?(): void;
}

/** The part of a loaded dashboard that the data side runs. */
export interface DataConfig {
  readonly dashboard: Pick<Dashboard, 'vars' | 'sources' | 'fieldsRead' | 'onlyPiped' | 'metered'>;
  /** The kinds of source that plugins add. */
  readonly kinds: ReadonlyMap<string, RegisteredKind>;
  readonly secrets: ReadonlyMap<string, string>;
  readonly env: object;
}

/** Runs a dashboard's sources, and keeps their values and its vars in a store. It needs no view. */
export class DataEngine implements DataModel {
  readonly store = new Store(() => this.afterChange());
  readonly masker = new Masker();
  readonly clock: Clock;
  readonly logger: Logger;
  /** The store as bindings outside any node see it. */
  readonly scoped: ScopedStore;

  private readonly running = new Map<string, LiveSource>();
  private readonly services: SourceServices<LiveSource>;
  private readonly waiters = new Set<() => void>();
  private config?: DataConfig;
  private demand?: Demand;
  private theme: Theme = resolveTheme(EMPTY_THEME_SPEC);
  private cancelTick?: Cancel;

  constructor(private readonly options: DataOptions) {
    const { clock, logger = NO_LOGGER, watchFile, observer } = options;
    this.clock = clock;
    this.logger = logger;
    this.scoped = this.scopedStore(new Map());
    this.services = {
      store: this.store,
      masker: this.masker,
      clock,
      logger,
      watchFile,
      findKind: (name) => this.config?.kinds.get(name) ?? builtInKind(name),
      findSource: (key) => this.source(key),
      maskedInputsAt: (keys) => this.maskedInputsAt(keys),
      widthOf: (key) => this.demand?.widthOf(key) ?? DEFAULT_WIDTH,
      onSample: (source) => observer?.onSample(source),
    };
  }

  /** Every source, named or inline. */
  get sources(): LiveSource[] {
    return [...this.running.values()];
  }

  source(key: string): LiveSource | undefined {
    return this.running.get(key);
  }

  /** Runs a dashboard in place of the last. A source that is the same in both keeps running. */
  apply(config: DataConfig): void {
    const previousVars = this.config?.dashboard.vars ?? new Map();
    this.config = config;
    this.store.batch(() => {
      const known = this.masker.count;
      for (const secret of config.secrets.values()) this.masker.add(secret);
      if (this.masker.count > known) this.maskVarsAgain();
      this.setMasked('secrets', Object.fromEntries(config.secrets));
      this.setMasked('env', config.env);
      this.applyVars(config.dashboard.vars, previousVars);
      this.applySources(config.dashboard);
    });
  }

  /** Bindings can read the theme's colours. */
  setTheme(theme: Theme): void {
    this.theme = theme;
    this.store.set(THEME_READ.key, theme);
  }

  /** Stores a value that may contain secrets. */
  setMasked(key: string, value: unknown): void {
    this.store.set(key, this.masker.value(value), value);
  }

  maskedInputsAt(keys: readonly string[]): string[] {
    return maskedInputsAt(
      keys,
      this.store,
      this.masker,
      (key) => this.source(key)?.maskedInputs ?? [],
    );
  }

  scopedStore(aliases: Aliases): ScopedStore {
    return createScopedStore(this.store, this.clock, () => this.theme, aliases);
  }

  addSource(key: string, spec: SourceSpec): void {
    this.start(this.define(key, spec));
  }

  inputsOf(key: string): Read[] {
    const spec = this.source(key)?.spec;
    return spec ? contentReads(spec) : [];
  }

  remove(key: string): void {
    const source = this.running.get(key);
    void source?.stop();
    if (source) this.options.observer?.onRemove(source);
    this.running.delete(key);
    this.store.delete(key);
    this.store.delete(statusKey(key));
  }

  setDemand(demand: Demand): void {
    this.demand = demand;
    const { only } = this.options;
    const picked = only && this.sources.filter(only).map(({ key }) => key);
    const needed = picked
      ? withDependencies(picked, this.running, demand)
      : neededKeys(this.running, demand);
    this.store.batch(() => {
      for (const source of this.sources) source.setPaused(!needed.has(source.key));
    });
  }

  /** Takes the state of the source at an address from the playback again. */
  playBack(address: string): void {
    const source =
      this.source(address) ?? this.sources.find(({ spec }) => spec.address === address);
    source?.output.playBack(this.options.playback?.(address));
  }

  /** Moves the time of each source's last sample, for when the clock has been set back. */
  shiftTimes(by: number): void {
    for (const source of this.sources) source.output.status = shiftStatus(source.status, by);
  }

  /** Whether no source is waiting for a result. */
  get isSettled(): boolean {
    return this.sources.every(({ isPaused, isSettled }) => isPaused || isSettled);
  }

  settled(): Promise<void> {
    return this.until(() => this.isSettled);
  }

  /** Resolves once the condition holds. It is checked now, and after each change to the store. */
  until(condition: () => boolean): Promise<void> {
    return new Promise((resolve) => {
      const check = (): void => {
        if (condition() && this.waiters.delete(check)) resolve();
      };
      this.waiters.add(check);
      this.afterChange();
    });
  }

  /** Stops every source, and waits a moment for their processes to exit. */
  async stop(): Promise<void> {
    this.cancelTick?.();
    const stopped = this.sources.map((source) => source.stop());
    this.running.clear();
    let cancelTimeout = (): void => {};
    const timeout = new Promise<void>((resolve) => {
      cancelTimeout = this.clock.after(GRACE_MS + 100, resolve);
    });
    await Promise.race([Promise.all(stopped), timeout]);
    cancelTimeout();
  }

  /** A reload has added a secret, which a var may already hold. */
  private maskVarsAgain(): void {
    for (const key of this.store.group('vars')) {
      const masked = this.masker.value(this.store.get(key));
      if (masked !== this.store.get(key)) this.store.set(key, masked, this.store.getUnmasked(key));
    }
  }

  /** A var keeps what it was set to while running, unless the file gives it a new value. */
  private applyVars(vars: Dashboard['vars'], previous: Dashboard['vars']): void {
    for (const name of previous.keys()) if (!vars.has(name)) this.store.delete(`vars.${name}`);
    for (const [name, value] of vars) {
      const isSame = JSON.stringify(value) === JSON.stringify(previous.get(name));
      if (!isSame) this.setMasked(`vars.${name}`, value);
    }
  }

  private applySources({ sources, fieldsRead, onlyPiped, metered }: DataConfig['dashboard']): void {
    const names = new Set(sources.map(({ name }) => name));
    for (const { key } of this.sources) {
      if (!key.startsWith(PRIVATE_PREFIX) && !names.has(key)) this.remove(key);
    }
    // All are defined before any starts, so that each sees the status of those that it reads.
    const defined = sources.map((plan) =>
      this.define(plan.name, {
        plan,
        scoped: this.scoped,
        label: plan.name,
        address: plan.name,
        isMetered: metered.has(plan.name),
        fieldsRead: fieldsRead.get(plan.name),
        isOnlyPiped: onlyPiped.has(plan.name),
      }),
    );
    for (const source of defined) this.start(source);
  }

  private define(key: string, spec: SourceSpec): LiveSource {
    const source = this.running.get(key) ?? new LiveSource(key, spec, this.services);
    source.spec = spec;
    this.running.set(key, source);
    return source;
  }

  private start(source: LiveSource): void {
    const { playback } = this.options;
    if (playback) source.output.playBack(playback(source.spec.address));
    else source.start();
  }

  private afterChange(): void {
    this.options.afterChange?.();
    for (const check of this.waiters) check();
    // `now` ticks on the second, and only while a binding reads it.
    if (this.cancelTick || !this.options.watchFile || !this.store.isWatched('now')) return;
    this.cancelTick = this.clock.after(1001 - (this.clock.now() % 1000), () => {
      this.cancelTick = undefined;
      this.store.set('now', this.clock.now());
    });
  }
}
