import type { MaskedPair } from '../../data/masked-pair.ts';
import { field } from '../../formats/record.ts';
import type { Outputs } from '../../widgets/widget.ts';
import { areSameOutputs, isSameRow, outputsOf } from './outputs.ts';
import type { Panel } from './panel.ts';
import type { PanelServices } from './services.ts';
import { publishSelection } from './subject.ts';

/** Keeps `widgets.ID` in the store equal to a panel's outputs. */
export class OutputPublisher {
  private published?: MaskedPair<Outputs>;
  /** The options that the published selection was last seen with. */
  private options?: unknown;

  constructor(
    private readonly panel: Panel,
    private readonly services: PanelServices,
  ) {}

  publish(): void {
    const { panel, published } = this;
    if (panel.plan.id === undefined) return;
    const key = `widgets.${panel.plan.id}`;
    const outputs = outputsOf(panel);
    const isSame = published && areSameOutputs(published, outputs);
    if (!isSame && this.isHeldAgainst(key, outputs.masked)) return;
    const earlierOptions = this.options;
    if (outputs.masked.selected !== null) this.options = panel.props.options;
    if (isSame) return;
    this.published = outputs;
    const { store } = this.services.data;
    store.batch(() => {
      publishSelection(store, key, outputs.masked, this.options, earlierOptions);
      store.set(key, outputs.masked, outputs.unmasked);
    });
  }

  /** A selection that is held for a hidden page still follows changes to its own row. */
  private isHeldAgainst(key: string, { selected }: Outputs): boolean {
    const { panel, services } = this;
    if (panel.widget.setValue || !services.holdsSelection(panel)) return false;
    const held = field(services.data.store.get(key), 'selected') ?? null;
    return held !== null && !isSameRow(held, selected, panel.props.options);
  }
}
