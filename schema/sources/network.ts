import Type from 'typebox';
import {
  anything,
  choice,
  duration,
  flag,
  integer,
  list,
  map,
  object,
  optional,
  path,
  perItem,
  shapeOf,
  string,
  union,
} from '../builders.ts';
import type { Role } from '../shape.ts';

const url = (description: string) => string(description, { 'x-role': 'url', 'x-expects': 'a URL' });
const header = (description: string) => string(description, { 'x-role': 'header' });

/** The options of any connection to a server. */
const connectionOptions = {
  headers: optional(map('Request headers.', header('A value.'))),
  auth: optional(
    object('Credentials: a `username` and `password`, or a `bearer` token.', {
      username: optional(string('The name, for basic authentication.')),
      password: optional(string('The password, for basic authentication.')),
      bearer: optional(header('The token.')),
    }),
  ),
  ca: optional(path('A PEM file of the certificates to trust, in place of the usual ones.')),
  insecure: flag("Accepts the server's certificate without checking it.", false),
  cert: optional(path('A PEM file of the client certificate to present.')),
  key: optional(
    path('With `cert`: a PEM file of its private key, if that is not in the same file.'),
  ),
  socket: optional(path("A Unix socket to connect to, in place of the URL's host.")),
  redirects: flag('Follows redirects.', true),
};

const STATUS = String.raw`[1-9]\d\d`;
const statuses = Type.Unsafe<number | string>({
  description: 'A status, a range of them, or `any`.',
  anyOf: [
    { type: 'integer', minimum: 100, maximum: 999 },
    { type: 'string', pattern: `^(${STATUS}( ?- ?${STATUS})?|any)$` },
  ],
  'x-expects': 'a status (401), a range (200-399) or any',
});

/** The options of any HTTP request, besides its URL. */
export const requestOptions = {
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
  query: optional(
    map(
      "Parameters to add to the URL's query. A list repeats its name.",
      union('A value, or a list of them.', [
        string('A value.'),
        list('Values.', string('A value.')),
      ]),
    ),
  ),
  body: optional(
    anything(
      'The request body: text as it is, anything else as JSON, or as a form if `Content-Type` says so.',
    ),
  ),
  'ok-status': optional(
    union(
      'The statuses that count as success, in place of `200-299`: `401`, `200-399`, a list, or `any`.',
      [statuses, list('Statuses and ranges.', statuses, { minItems: 1 })],
    ),
  ),
  ...connectionOptions,
};

/** An HTTP request's URL and options. */
export const request = { http: url('The URL.'), ...requestOptions };

export const http = object("A URL's reply.", {
  ...request,
  pages: optional(
    integer('The most pages to read, following each `Link` header with `rel=next`.', {
      minimum: 1,
    }),
  ),
  stream: flag('Reads the reply as it comes: server-sent events, or else lines.', false),
});

export const websocket = object("A WebSocket's messages, as a stream.", {
  websocket: url('The URL, which starts with `ws://` or `wss://`.'),
  send: optional(
    anything(
      'A message to send on connecting, or a list of them: text as it is, anything else as JSON.',
    ),
  ),
  ...connectionOptions,
});

const query = (description: string) =>
  optional(Type.Unsafe<Role<'promql'>>(shapeOf(string(description, { 'x-role': 'promql' }))));

/** The options that `prometheus` and `loki` share. */
const queryOptions = {
  range: optional(
    duration('How far back to look. Without it, a metric query is for this instant.'),
  ),
  instant: flag('With `range`: evaluates the query only at its end.', false),
  step: optional(
    duration("With `range`: the time between points. By default it suits the panel's width."),
  ),
  points: optional(
    integer('With `range`: about how many points to get, whatever the width.', { minimum: 1 }),
  ),
  'min-step': optional(duration('The shortest step. By default, the `scrape-interval`.')),
  'step-factor': optional(
    integer('Multiplies the step, but not the rate interval.', { minimum: 1 }),
  ),
  'scrape-interval': optional(
    duration('The time between samples on the server, for the [intervals](#intervals).'),
  ),
  'label-by': optional(
    union('The labels whose values name a series. By default, those that differ between them.', [
      string('A label.'),
      list('Labels.', string('A label.'), { minItems: 1 }),
    ]),
  ),
  label: optional(perItem('labels', string("Each series' name, made from its `labels`."))),
  'label-values': optional(string('Lists the values of this label.')),
  'label-names': flag('Lists the names of labels.', false),
  series: flag('Lists the series that `query` selects.', false),
  method: optional(
    choice('The method: by default GET, or POST for a long query.', ['GET', 'POST']),
  ),
  ...connectionOptions,
};

export const prometheus = object("A Prometheus server's answer to a query.", {
  prometheus: url("The server's URL."),
  query: query('The query, in PromQL. For a list of labels or values, an optional selector.'),
  ...queryOptions,
});

export const loki = object("A Loki server's log records, or its answer to a metric query.", {
  loki: url("The server's URL."),
  query: query('The query, in LogQL. For a list of labels or values, an optional selector.'),
  limit: integer('How many of the newest records to get.', { minimum: 1, default: 1000 }),
  stream: flag('Goes on to tail a log query.', false),
  ...queryOptions,
});
