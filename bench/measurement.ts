/** One subject's values in one round, keyed by the figure's label. NaN where it has none. */
export type RoundValues<Label extends string = string> = Readonly<Record<Label, number>>;

export interface Figure {
  readonly unit: string;
  readonly decimals: number;
}

/** Something that is measured, such as tui or a peer. */
export interface Subject<Label extends string = string> {
  readonly name: string;
  measure(): Promise<RoundValues<Label>>;
}

export interface Result<Label extends string = string> {
  readonly name: string;
  /** One for each round. */
  readonly values: readonly RoundValues<Label>[];
}

export interface Measurement<Label extends string = string> {
  /** The name that selects the measurement on the command line. */
  readonly name: string;
  readonly title: string;
  /** The default number of rounds, which `--rounds` overrides. */
  readonly rounds: number;
  readonly figures: Readonly<Record<Label, Figure>>;
  /** The first result is compared with the second. Any others are shown for reference. */
  run(rounds: number): Promise<Result<Label>[]>;
}

/**
 * Measures every subject in each round, in alternating order, so that machine noise affects all
 * alike.
 */
export async function interleave<Label extends string>(
  rounds: number,
  subjects: readonly Subject<Label>[],
): Promise<Result<Label>[]> {
  const results = subjects.map((subject) => {
    const values: RoundValues<Label>[] = [];
    return { ...subject, values };
  });
  for (let round = 0; round < rounds; round++) {
    const order = round % 2 === 0 ? results : results.toReversed();
    for (const { measure, values } of order) values.push(await measure());
  }
  return results;
}
