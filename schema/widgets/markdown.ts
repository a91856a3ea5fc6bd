import { literalInput, object } from '../builders.ts';

export const markdown = object(
  'Markdown as GitHub writes it, with tables, task lists and highlighted code. Scrolls if it is long.',
  literalInput('The Markdown. It takes no markup, and only http and https links can be followed.'),
);
