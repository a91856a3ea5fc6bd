/** JSON in which a collector, such as Fluent Bit, Vector or CloudWatch, forwards a program's line. */
import { json, parseJsonObject } from './json.ts';
import type { LazyRecord } from './lazy-record.ts';
import type { LogLayout } from './record.ts';
import { messageIn } from './structured.ts';

/** A message that starts as a logger's line does. Other JSON is spared a second parse. */
const MAY_HOLD_LINE =
  /"(?:message|log|textPayload|line|_msg)": ?"(?:[\d[{<\\]|[A-Z][A-Z\d]|[a-z]{1,9}=)/;

/** The layout of JSON that has no level itself, but whose message is a line with one. */
export function createForwardedLayout(
  readLine: (line: string, now: number) => LazyRecord,
): LogLayout {
  return {
    firstCharacter: json.firstCharacter,
    level(line) {
      const values = MAY_HOLD_LINE.test(line) && parseJsonObject(line);
      return (values && readLine(messageIn(values), 0).level) || undefined;
    },
    read(line, now) {
      const outer = json.read(line, now);
      const sent = outer.time === null ? now : Date.parse(outer.time);
      const inner = readLine(messageIn(parseJsonObject(line) ?? {}), sent).record;
      const [, trace] = outer.message.split(/(\n.*)/s);
      return {
        // The collector's time has a zone, which the program's often lacks.
        time: outer.time ?? inner.time,
        level: inner.level,
        scope: inner.scope ?? outer.scope,
        message: inner.message + (trace ?? ''),
        fields: {
          ...(inner.scope !== null && outer.scope !== null ? { source: outer.scope } : {}),
          ...outer.fields,
          ...inner.fields,
        },
      };
    },
  };
}
