/** The fields of Linux's `/proc/PID/stat`. Ticks are hundredths of a second. */
export interface ProcessStat {
  readonly pid: number;
  readonly name: string;
  readonly state: string;
  readonly parent: number;
  readonly group: number;
  readonly session: number;
  /** The foreground process group of its terminal, or -1 if the process has no terminal. */
  readonly foreground: number;
  readonly ticks: number;
  /** The CPU ticks of the children that the process has waited for. */
  readonly childTicks: number;
  /** The start time in ticks since boot, which distinguishes an earlier process with the same id. */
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
