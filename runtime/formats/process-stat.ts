/** What Linux tells of a process in `/proc/PID/stat`. Ticks are hundredths of a second. */
export interface ProcessStat {
  readonly pid: number;
  readonly name: string;
  readonly state: string;
  readonly parent: number;
  readonly group: number;
  readonly session: number;
  /** The group that has its terminal, or -1 if it has none. */
  readonly foreground: number;
  readonly ticks: number;
  /** Those of the children that it has waited for. */
  readonly childTicks: number;
  /** Ticks from boot to its start, which tell it from an earlier process of the same id. */
  readonly started: number;
  /** Resident pages. */
  readonly pages: number;
}

export function parseStat(text: string): ProcessStat {
  // The name is in brackets, and may hold both spaces and brackets.
  const nameEnd = text.lastIndexOf(')');
  const fields = text.slice(nameEnd + 2).split(' ', 22);
  return {
    pid: Number.parseInt(text, 10),
    name: text.slice(text.indexOf('(') + 1, nameEnd),
    state: fields[0] ?? '',
    parent: Number(fields[1]),
    group: Number(fields[2]),
    session: Number(fields[3]),
    foreground: Number(fields[5]),
    ticks: Number(fields[11]) + Number(fields[12]),
    childTicks: Number(fields[13]) + Number(fields[14]),
    started: Number(fields[19]),
    pages: Number(fields[21]),
  };
}
