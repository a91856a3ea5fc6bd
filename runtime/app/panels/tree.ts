import { MAX_NODES, TOO_MANY } from '../../config/limits.ts';
import { type NodePlan, type Repeat, walk } from '../../config/plan.ts';
import { DataError, messageOf } from '../../formats/data-error.ts';
import type { Cancel } from '../../sources/scheduling/clock.ts';
import type { Widget } from '../../widgets/widget.ts';
import { PRIVATE } from '../data/lens.ts';
import { type Condition, conditionOf } from './condition.ts';
import type { Host } from './host.ts';
import { Identities } from './identity.ts';
import { Memories } from './memory.ts';
import { Panel, type Seat } from './panel.ts';
import { previousItems } from './previous.ts';
import { itemKeys, itemsToRepeat } from './repeat.ts';

/** The panels that one child of a node has become: one, or one for each item. */
interface Slot {
  readonly address: string;
  panels: Map<string, Panel>;
  condition?: Condition;
}

interface Branch {
  readonly slots: Slot[];
  readonly cancels: Cancel[];
  /** The keys of the items that it is inside of, which tell it from its twins. */
  readonly suffix: string;
}

/** The live panels. It builds them from a plan, repeats them, and hands their state across reloads. */
export class PanelTree {
  root?: Panel;
  private readonly branches = new Map<Panel, Branch>();
  private readonly identities = new Identities();
  private readonly memories = new Memories();
  private names = new Map<NodePlan, string>();
  private widgets: ReadonlyMap<string, Widget> = new Map();

  /** `onReshape` is called when panels come or go. */
  constructor(
    private readonly host: Host,
    private readonly onReshape: () => void,
  ) {}

  get panels(): Panel[] {
    return [...this.branches.keys()];
  }

  /** Takes effect when the layout is next replaced. */
  forgetHistories(): void {
    this.memories.forgetHistories();
  }

  shiftHistories(by: number): void {
    this.memories.shiftHistories(by);
  }

  /** Replaces the layout. `between` runs while no panel is listening to the store. */
  replace(layout: NodePlan, widgets: ReadonlyMap<string, Widget>, between: () => void): void {
    const old = this.root ? this.detach(this.root) : [];
    between();
    this.names = this.identities.assign(layout);
    this.widgets = widgets;
    this.root = this.build(layout, '', {
      address: '',
      parent: undefined,
      aliases: new Map(),
      origins: new Map(),
    });
    this.release(old);
  }

  private build(plan: NodePlan, suffix: string, around: Omit<Seat, 'key'>): Panel {
    const widget = this.widgets.get(plan.type);
    if (!widget) throw new Error(`type "${plan.type}" was not loaded`);
    const seat = { ...around, key: `${this.names.get(plan)}${suffix}` };
    const panel = new Panel(plan, widget, seat, this.memories.recall(seat.key), this.host);
    const branch: Branch = { slots: [], cancels: [], suffix };
    this.branches.set(panel, branch);
    for (const [index, child] of plan.children.entries()) {
      const slot: Slot = { address: `${seat.address}/${index}`, panels: new Map() };
      branch.slots.push(slot);
      const { repeat } = child;
      if (!repeat)
        slot.panels.set(
          '',
          this.build(child, suffix, { ...seat, address: slot.address, parent: panel }),
        );
      else {
        const update = (): void => {
          this.repeat(child, repeat, panel, slot);
          this.gather(panel);
        };
        const keys = panel.lens.storeKeys(repeat.items.reads);
        branch.cancels.push(this.host.store.watch(keys, 'sources', update));
        this.repeat(child, repeat, panel, slot);
      }
    }
    this.gather(panel);
    return panel;
  }

  private repeat(plan: NodePlan, repeat: Repeat, parent: Panel, slot: Slot): void {
    const { store } = this.host;
    const dependencies = parent.dependenciesOf(repeat.items.reads);
    let items: readonly unknown[] = [];
    try {
      const wanted = itemsToRepeat(
        repeat.items.evaluate(parent.lens.scope({ decimal: plan.decimal })),
      );
      const added = (wanted.length - slot.panels.size) * [...walk(plan)].length;
      if (this.branches.size + added > MAX_NODES + 1) throw new DataError(TOO_MANY);
      items = wanted;
      slot.condition = conditionOf(dependencies, store);
    } catch (error) {
      slot.condition = { kind: 'failed', message: messageOf(error) };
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
      const itemKey = `${PRIVATE}${this.names.get(plan)}${suffix}/item`;
      const indexKey = `${itemKey}-index`;
      store.setPrevious(itemKey, () => previousItem(key));
      store.set(itemKey, items[index]);
      if (store.get(indexKey) !== index) store.set(indexKey, index);
      const seat = (): Omit<Seat, 'key'> => ({
        address: slot.address + key,
        parent,
        aliases: new Map(parent.seat.aliases)
          .set(repeat.itemKey, itemKey)
          .set(repeat.indexKey, indexKey),
        origins: new Map(parent.seat.origins).set(
          itemKey,
          dependencies.map((source) => source.key),
        ),
      });
      slot.panels.set(key, old.get(key) ?? this.build(plan, suffix, seat()));
      old.delete(key);
    }
    if (old.size > 0) this.release([...old.values()].flatMap((panel) => this.detach(panel)));
  }

  /** Brings a panel's children into line with its slots. */
  private gather(panel: Panel): void {
    const slots = this.branches.get(panel)?.slots ?? [];
    const children = slots.flatMap(({ panels }) => [...panels.values()]);
    const isSame =
      children.length === panel.children.length &&
      children.every((child, at) => child === panel.children[at]);
    panel.children = children;
    if (!isSame) this.onReshape();
    if (!isSame && panel.widget.arrange) panel.publishOutputs();
    // A repeat without items has no panel of its own to say why.
    const troubled = slots.find(
      ({ panels, condition }) => panels.size === 0 && condition && condition.kind !== 'ready',
    );
    let condition = troubled?.condition;
    if (condition && condition.kind !== 'ready' && children.length > 0) {
      condition = condition.kind === 'pending' ? undefined : { ...condition, kind: 'stale' };
    }
    if (!condition && !panel.repeatCondition) return;
    panel.repeatCondition = condition;
    panel.touch();
  }

  private detach(panel: Panel): Panel[] {
    panel.detach();
    for (const cancel of this.branches.get(panel)?.cancels ?? []) cancel();
    this.branches.delete(panel);
    return [panel, ...panel.children.flatMap((child) => this.detach(child))];
  }

  /** Ends what detached panels held, unless a live panel has taken it over. */
  private release(old: readonly Panel[]): void {
    const { feeds, clock } = this.host;
    const keysOf = ({ lens, plan }: Panel): string[] => [
      ...lens.aliases.values(),
      ...(plan.id === undefined ? [] : [`widgets.${plan.id}`]),
    ];
    const seats = new Set(this.panels.map(({ seat }) => seat.key));
    const keys = new Set(this.panels.flatMap(keysOf));
    for (const panel of old) {
      if (!seats.has(panel.seat.key)) this.memories.retire(panel.seat.key, clock.elapsed());
      for (const key of keysOf(panel).filter((own) => !keys.has(own))) feeds.remove(key);
    }
    this.onReshape();
  }
}
