import { alignment, input, object } from '../builders.ts';

export const help = object('Keys and what they do: in columns if there is room, or else run on.', {
  ...input('A map of keys to labels. By default, the keys that apply now; a snapshot has none.'),
  align: alignment('Where the keys sit.', 'left'),
});
