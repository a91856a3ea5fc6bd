import { MAX_NODES, TOO_MANY_NODES } from '../../config/limits.ts';
import { type NodePlan, type Repeat, walk } from '../../config/plan.ts';
import { PRIVATE_PREFIX } from '../../data/scoped-store.ts';
import { evaluateUnmasked, unmaskItems } from '../../data/unmask.ts';
import { DataError, messageOf } from '../../formats/data-error.ts';
import { itemKeys, itemsToRepeat } from '../../formats/repeat-items.ts';
import type { Cancel } from '../../sources/scheduling/clock.ts';
import type { Widget } from '../../widgets/widget.ts';
import { LivePanel } from './live-panel.ts';
import { type LoadState, loadStateOf } from './load-state.ts';
import type { Panel, TreePosition } from './panel.ts';
import { previousItems } from './previous-sample.ts';
import { NodeKeys } from './reconcile.ts';
import { RetainedStates } from './retained-state.ts';
import type { PanelServices } from './services.ts';
import { selectionKey } from './subject.ts';

/** The panels that one child of a node has become: one, or one for each item. */
interface ChildSlot {
  readonly address: string;
  panels: Map<string, Panel>;
  loadState?: LoadState;
}

interface Branch {
  readonly slots: ChildSlot[];
  readonly cancels: Cancel[];
  /** The keys of the repeat items around the panel, which tell it from other copies of its node. */
  readonly suffix: string;
}

/** Builds the panels from a plan, expands repeats, and carries the panels' state across reloads. */
export class PanelTree {
  readonly states = new RetainedStates();
  private root?: Panel;
  private detached: Panel[] = [];
  private readonly branches = new Map<Panel, Branch>();
  private readonly nodeKeys = new NodeKeys();
  private keys = new Map<NodePlan, string>();
  private widgets: ReadonlyMap<string, Widget> = new Map();

  /** `onChange` is called when panels come or go. */
  constructor(
    private readonly services: PanelServices,
    private readonly onChange: () => void,
  ) {}

  get panels(): Panel[] {
    return [...this.branches.keys()];
  }

  /** Stops every panel from following the store. Their sources keep running until the next `build`. */
  detachAll(): void {
    this.detached = this.root ? this.detach(this.root) : [];
  }

  /** Builds the panels for a layout. Each takes over the state and sources of its detached match. */
  build(layout: NodePlan, widgets: ReadonlyMap<string, Widget>): Panel {
    this.keys = this.nodeKeys.assign(layout);
    this.widgets = widgets;
    this.root = this.buildPanel(layout, '', {
      address: '',
      parent: undefined,
      aliases: new Map(),
      itemSources: new Map(),
    });
    this.release(this.detached.splice(0));
    return this.root;
  }

  private buildPanel(plan: NodePlan, suffix: string, around: Omit<TreePosition, 'key'>): Panel {
    const widget = this.widgets.get(plan.type);
    if (!widget) throw new Error(`type "${plan.type}" was not loaded`);
    const position = { ...around, key: `${this.keys.get(plan)}${suffix}` };
    const panel = new LivePanel(
      plan,
      widget,
      position,
      this.states.acquire(position.key),
      this.services,
    );
    const branch: Branch = { slots: [], cancels: [], suffix };
    this.branches.set(panel, branch);
    for (const [index, child] of plan.children.entries()) {
      const slot: ChildSlot = { address: `${position.address}/${index}`, panels: new Map() };
      branch.slots.push(slot);
      const { repeat } = child;
      if (!repeat)
        slot.panels.set(
          '',
          this.buildPanel(child, suffix, { ...position, address: slot.address, parent: panel }),
        );
      else {
        const update = (): void => {
          this.expandRepeat(child, repeat, panel, slot);
          this.syncChildren(panel);
        };
        const keys = panel.scoped.storeKeys(repeat.items.reads);
        branch.cancels.push(this.services.data.store.watch(keys, 'sources', update));
        this.expandRepeat(child, repeat, panel, slot);
      }
    }
    this.syncChildren(panel);
    return panel;
  }

  private expandRepeat(plan: NodePlan, repeat: Repeat, parent: Panel, slot: ChildSlot): void {
    const { store } = this.services.data;
    const dependencies = parent.dependenciesOf(repeat.items.reads);
    let items: readonly unknown[] = [];
    let realItems: readonly unknown[] = [];
    try {
      const wanted = itemsToRepeat(
        repeat.items.evaluate(parent.scoped.scope({ decimal: plan.decimal })),
      );
      const added = (wanted.length - slot.panels.size) * [...walk(plan)].length;
      if (this.branches.size + added > MAX_NODES + 1) throw new DataError(TOO_MANY_NODES);
      realItems = parent.scoped.holdsSecret(repeat.items.reads)
        ? unmaskItems(
            wanted,
            itemsToRepeat(evaluateUnmasked(repeat.items, parent.scoped, plan.decimal)),
          )
        : wanted;
      items = wanted;
      slot.loadState = loadStateOf(dependencies, store);
    } catch (error) {
      slot.loadState = { kind: 'failed', message: messageOf(error) };
    }
    let earlier: Map<string, unknown> | undefined;
    const previousItem = (key: string): unknown => {
      earlier ??= previousItems(repeat, parent, store, { decimal: plan.decimal });
      return earlier.get(key);
    };
    const old = slot.panels;
    slot.panels = new Map();
    for (const [index, key] of itemKeys(items).entries()) {
      const suffix = `${this.branches.get(parent)?.suffix}${key}`;
      const itemKey = `${PRIVATE_PREFIX}${this.keys.get(plan)}${suffix}/item`;
      const indexKey = `${itemKey}-index`;
      store.setPrevious(itemKey, () => previousItem(key));
      store.set(itemKey, items[index], realItems[index]);
      if (store.get(indexKey) !== index) store.set(indexKey, index);
      const position = (): Omit<TreePosition, 'key'> => ({
        address: slot.address + key,
        parent,
        aliases: new Map(parent.position.aliases)
          .set(repeat.itemKey, itemKey)
          .set(repeat.indexKey, indexKey),
        itemSources: new Map(parent.position.itemSources).set(
          itemKey,
          dependencies.map((source) => source.key),
        ),
      });
      slot.panels.set(key, old.get(key) ?? this.buildPanel(plan, suffix, position()));
      old.delete(key);
    }
    if (old.size > 0) this.release([...old.values()].flatMap((panel) => this.detach(panel)));
  }

  /** Sets a panel's children from its slots. */
  private syncChildren(panel: Panel): void {
    const slots = this.branches.get(panel)?.slots ?? [];
    const children = slots.flatMap(({ panels }) => [...panels.values()]);
    const isSame =
      children.length === panel.children.length &&
      children.every((child, at) => child === panel.children[at]);
    panel.children = children;
    if (!isSame) this.onChange();
    if (!isSame && panel.widget.arrange) panel.publishOutputs();
    // A repeat without items has no panel to show why, so its parent does.
    const emptyRepeat = slots.find(
      ({ panels, loadState }) => panels.size === 0 && loadState && loadState.kind !== 'ready',
    );
    let loadState = emptyRepeat?.loadState;
    if (loadState && loadState.kind !== 'ready' && children.length > 0) {
      loadState = loadState.kind === 'pending' ? undefined : { ...loadState, kind: 'stale' };
    }
    if (!loadState && !panel.repeatState) return;
    panel.repeatState = loadState;
    panel.invalidate();
  }

  private detach(panel: Panel): Panel[] {
    panel.detach();
    for (const cancel of this.branches.get(panel)?.cancels ?? []) cancel();
    this.branches.delete(panel);
    return [panel, ...panel.children.flatMap((child) => this.detach(child))];
  }

  /** Frees the state and sources of detached panels, unless a live panel has taken them over. */
  private release(old: readonly Panel[]): void {
    const { data } = this.services;
    const keysOf = ({ scoped, plan }: Panel): string[] => [
      ...scoped.aliases.values(),
      ...(plan.id === undefined ? [] : [`widgets.${plan.id}`, selectionKey(`widgets.${plan.id}`)]),
    ];
    const positions = new Set(this.panels.map(({ position }) => position.key));
    const keys = new Set(this.panels.flatMap(keysOf));
    for (const panel of old) {
      if (!positions.has(panel.position.key))
        this.states.release(panel.position.key, data.clock.elapsed());
      for (const key of keysOf(panel).filter((own) => !keys.has(own))) data.remove(key);
    }
    this.onChange();
  }
}
