/** Knows the names under which structured loggers write a record's time, level, scope and message. */
import { type DataRecord, isRecord } from '../record.ts';
import { setField } from './record.ts';

/**
 * The names for each part of a record, the likeliest first. A name with dots may also be nested.
 * `a?b` is a name that counts only beside the field `b`, as it often means something else.
 * A `status` gives the level only for want of another, and only if it is the name of one.
 * A `description` stands in for the message of a record that has a level and no message.
 */
const NAMES = {
  time:
    'time timestamp ts @timestamp t @t asctime datetime date __REALTIME_TIMESTAMP Timestamp Time ' +
    'timeUnixNano observedTimeUnixNano timeMillis instant t.$date record.time.timestamp T?M ' +
    'TIME _time eventTime timeStamp TimeStamp TIMESTAMP EventTime event_time log_time logTime dt ' +
    'datetime.date TimeGenerated StartUTC startTime?categoryName _meta.date',
  level:
    'level severity lvl log.level levelname level_name loglevel @l PRIORITY @level levelName ' +
    'logLevel log_level LogLevel Level Severity severityText severity_text SeverityText ' +
    'severityNumber severity_number SeverityNumber level.name @fields.level record.level.name ' +
    's?t.$date L?M at?dyno LEVEL error_severity Loglevel LOG_LEVEL SEVERITY LevelName ' +
    'LevelDisplayName level.levelStr _meta.logLevelName',
  status: 'status type tags priority at l lv sev',
  scope:
    'scope logger logger_name log.logger name component module SYSLOG_IDENTIFIER _SYSTEMD_UNIT ' +
    'service service.name label @module loggerName SourceContext Properties.SourceContext ' +
    'Category?LogLevel scope.name InstrumentationScope.Name instrumentationScope.name ' +
    'target?fields channel?level_name context?pid record.name?record.level c?t.$date N?M ' +
    'categoryName',
  message:
    'message msg MESSAGE @m @mt short_message fields.message event log @message RenderedMessage ' +
    'MessageTemplate Message textPayload jsonPayload.message jsonPayload.msg ' +
    'body?severityText body?severity_text body?severityNumber body?timeUnixNano body?attributes ' +
    'body?resource Body?SeverityText Body?SeverityNumber body.stringValue record.message M?L ' +
    'MSG _msg Msg log_message logMessage formattedMessage ' +
    'line?labels 0?_meta',
  description: 'errorMessage error err message.error description resultDescription desc text',
  trace:
    'stack stacktrace stack_trace exception exc_info @x err.stack error.stack error.stack_trace ' +
    'Exception',
};

export type Part = keyof typeof NAMES;

export interface Field {
  readonly part: Part;
  readonly name: string;
  /** The keys that lead to the value. */
  readonly path: readonly string[];
  readonly value: unknown;
  readonly rank: number;
}

type Candidate = Omit<Field, 'value'> & { readonly beside: readonly string[] | undefined };

const PARTS: readonly Part[] = [
  'time',
  'level',
  'status',
  'scope',
  'message',
  'description',
  'trace',
];
const CANDIDATES = PARTS.flatMap((part) =>
  NAMES[part].split(' ').flatMap((entry, rank): Candidate[] => {
    const [name = entry, beside] = entry.split('?');
    const paths = name.includes('.') ? [[name], name.split('.')] : [[name]];
    return paths.map((path) => ({ part, name, path, rank, beside: beside?.split('.') }));
  }),
);

const BY_KEY = new Map<string | undefined, Candidate[]>();
for (const each of CANDIDATES)
  BY_KEY.set(each.path[0], [...(BY_KEY.get(each.path[0]) ?? []), each]);

/** The keys that hold a level or lead to one. */
export const LEVEL_KEYS = [
  ...new Set(CANDIDATES.filter(({ part }) => part === 'level').map(({ path }) => path[0])),
];

function valueAt(values: DataRecord, path: readonly string[]): unknown {
  let value: unknown = values;
  for (const key of path) value = isRecord(value) ? value[key] : undefined;
  return value;
}

/** The fields that could be a part of the record, the likeliest first. */
export function knownFields(values: DataRecord): Field[] {
  const found: Field[] = [];
  for (const key in values) {
    const candidates = BY_KEY.get(key);
    if (!candidates) continue;
    for (const { part, name, path, rank, beside } of candidates) {
      const value = path.length === 1 ? values[key] : valueAt(values, path);
      if (value === undefined || (beside && valueAt(values, beside) === undefined)) continue;
      // Sorting as they come is several times quicker than `sort` for so few.
      let at = found.length;
      for (; at > 0; at--) {
        const before = found[at - 1];
        if (!before || before.rank <= rank) break;
        found[at] = before;
      }
      found[at] = { part, name, path, value, rank };
    }
  }
  return found;
}

/** Copies values without those at the paths, or any map that this leaves empty. */
export function withoutPaths(
  values: DataRecord,
  paths: readonly (readonly string[])[],
): DataRecord {
  const kept: Record<string, unknown> = {};
  for (const key of Object.keys(values)) {
    const value = values[key];
    const path = paths.find((each) => each[0] === key);
    if (!path) setField(kept, key, value);
    else if (path.length > 1 && isRecord(value)) {
      const inner = paths.filter((each) => each[0] === key).map((each) => each.slice(1));
      const rest = withoutPaths(value, inner);
      if (Object.keys(rest).length > 0) setField(kept, key, rest);
    }
  }
  return kept;
}
