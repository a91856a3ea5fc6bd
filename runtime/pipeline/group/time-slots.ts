/** Divides time into the spans that `group` counts in: its buckets, or slices of its window. */
import { localOffset } from '../../formats/time.ts';

const HOUR_MS = 3_600_000;
/** A window without buckets moves on in this many steps. */
const WINDOW_SLICES = 60;

export interface TimeSlots {
  slotOf(time: number): number;
  startOf(slot: number): number;
}

/** Spans longer than an hour follow the local clock, so that a day begins at midnight. */
export function timeSlots(bucket: number | undefined, window: number | undefined): TimeSlots {
  const length = bucket ?? (window === undefined ? undefined : window / WINDOW_SLICES);
  if (length === undefined) return { slotOf: () => 0, startOf: () => 0 };
  if (bucket === undefined || bucket <= HOUR_MS)
    return { slotOf: (time) => Math.floor(time / length), startOf: (slot) => slot * length };
  let last = { time: Number.NaN, slot: 0 };
  return {
    slotOf(time) {
      if (time !== last.time)
        last = { time, slot: Math.floor((time + localOffset(time)) / length) };
      return last.slot;
    },
    startOf(slot) {
      const local = slot * length;
      return local - localOffset(local - localOffset(local));
    },
  };
}
