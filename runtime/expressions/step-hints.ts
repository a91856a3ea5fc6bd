/** The right YAML for someone who has guessed at a pipeline's step as a formatter or as a key. */
import { normalizeWord } from './suggestions.ts';

const STEPS: readonly (readonly [guesses: RegExp, step: string])[] = [
  [/^(?:rate|irate|persecond|derivative|deriv)$/, 'rate'],
  [/^(?:delta|diff|increase|change)$/, 'delta'],
  [/^(?:group|groupby|aggregate|countby|bucket)$/, '{group: {by: FIELD, values: {n: count}}}'],
  [/^(?:where|filter)$/, '{where: "${{ row.FIELD > 0 }}"}'],
  [/^(?:compute|derive|calculate)$/, '{compute: {NAME: "${{ row.FIELD * 2 }}"}}'],
  [/^select$/, '{select: [FIELD]}'],
  [/^(?:join|merge)$/, '{join: {with: "${{ OTHER }}", on: FIELD}}'],
  [/^(?:sort|sortby|orderby)$/, '{sort: -FIELD}'],
  [/^(?:limit|top)$/, '{limit: 10}'],
];

export function stepHint(word: string): string | undefined {
  const step = STEPS.find(([guesses]) => guesses.test(normalizeWord(word)))?.[1];
  return step && `that is a step of a source's pipeline, as in pipeline: [${step}]`;
}
