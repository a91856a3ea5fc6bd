import { anything, choice, map, object, optional, string } from '../parts.ts';

const scalars = (description: string) => map(description, string('A value.'));

export const http = object("A URL's reply.", {
  http: string('The URL.', { 'x-role': 'url', 'x-expects': 'a URL' }),
  method: optional(
    choice('The method: by default GET, or POST with a `body`.', [
      'GET',
      'POST',
      'PUT',
      'PATCH',
      'DELETE',
      'HEAD',
      'OPTIONS',
    ]),
  ),
  headers: optional(map('Request headers.', string('A value.', { 'x-role': 'header' }))),
  query: optional(scalars("Parameters to add to the URL's query.")),
  body: optional(anything('The request body: text as it is, anything else as JSON.')),
});
