/** One contender's results in one round, by the label of the figure. NaN where it has none. */
export type Reading<Label extends string = string> = Readonly<Record<Label, number>>;

export interface Figure {
  readonly unit: string;
  readonly decimals: number;
  /** The most that the first contender's ratio to the second should be. */
  readonly goal?: number;
  /** The least that this ratio should be. */
  readonly floor?: number;
  /** The most that the first contender's own median should be, in `unit`. */
  readonly limit?: number;
}

export interface Entrant<Label extends string = string> {
  readonly name: string;
  measure(): Promise<Reading<Label>>;
}

export interface Result<Label extends string = string> {
  readonly name: string;
  /** One for each round. */
  readonly readings: readonly Reading<Label>[];
}

export interface Measurement<Label extends string = string> {
  /** What selects it on the command line. */
  readonly name: string;
  readonly title: string;
  /** How many, unless `--rounds` says otherwise. */
  readonly rounds: number;
  readonly figures: Readonly<Record<Label, Figure>>;
  /** The first result is compared with the second. Any others are shown for scale. */
  run(rounds: number): Promise<Result<Label>[]>;
}

/** Gives each entrant a turn in every round, so that a busy spell on the machine falls on all. */
export async function interleave<Label extends string>(
  rounds: number,
  entrants: readonly Entrant<Label>[],
): Promise<Result<Label>[]> {
  const results = entrants.map((entrant) => {
    const readings: Reading<Label>[] = [];
    return { ...entrant, readings };
  });
  for (let round = 0; round < rounds; round++) {
    const order = round % 2 === 0 ? results : results.toReversed();
    for (const { measure, readings } of order) readings.push(await measure());
  }
  return results;
}
