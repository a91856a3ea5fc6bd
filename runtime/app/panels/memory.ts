import type { History } from '../../formats/history.ts';
import type { DataRecord } from '../../formats/record.ts';
import type { Widget } from '../../widgets/widget.ts';
import type { Errands } from './errands.ts';
import { type Known, MOST_RETIRED } from './identity.ts';

/** What a panel keeps when it is built anew, after a reload or a change in what repeats it. */
export interface Memory {
  /** The widget that `state` is for. A plugin that was saved is another. */
  widget?: Widget;
  state?: unknown;
  errands?: Errands;
  isEdited?: boolean;
  /** What an earlier run saved, until the widget can take it. */
  saved?: DataRecord;
  histories: Map<string, History>;
  /** Its sources that are written in place. */
  sources: readonly Known[];
  sourceCount: number;
  /** When its panel last went, by the steady clock. */
  retiredAt?: number;
}

/** A log's state holds its records, so what has long gone must not be kept by the hundred. */
const LONGEST_RETIRED_MS = 10 * 60_000;

export class Memories {
  private readonly live = new Map<string, Memory>();
  private readonly retired = new Map<string, Memory>();

  recall(key: string): Memory {
    const kept = this.live.get(key) ?? this.retired.get(key);
    const memory = kept ?? { histories: new Map(), sources: [], sourceCount: 0 };
    this.retired.delete(key);
    this.live.set(key, memory);
    return memory;
  }

  forgetHistories(): void {
    for (const memory of [...this.live.values(), ...this.retired.values()])
      memory.histories = new Map();
  }

  shiftHistories(by: number): void {
    for (const memory of [...this.live.values(), ...this.retired.values()])
      for (const history of memory.histories.values()) history.shift(by);
  }

  /** Sets a memory aside in case its panel comes back, and forgets the oldest such. */
  retire(key: string, time: number): void {
    const memory = this.live.get(key);
    this.live.delete(key);
    if (memory) this.retired.set(key, Object.assign(memory, { retiredAt: time }));
    for (const [oldest, { retiredAt = time }] of this.retired) {
      if (this.retired.size <= MOST_RETIRED && time - retiredAt <= LONGEST_RETIRED_MS) break;
      this.retired.delete(oldest);
    }
  }
}
