import { round } from '../../formats/format-number.ts';

/** Time that a core has spent since boot, in any one unit. */
export interface CoreTime {
  readonly busy: number;
  readonly total: number;
}

/** In bytes. */
export interface Memory {
  readonly total: number;
  readonly available: number;
  readonly swap?: { readonly used: number; readonly total: number };
}

export interface Mount {
  readonly mount: string;
  readonly device: string;
  readonly type: string;
}

/** The bytes through a network interface since boot. */
export interface Traffic {
  readonly name: string;
  readonly received: number;
  readonly sent: number;
  /** A bridge, tunnel or the like, whose bytes also pass through some other interface. */
  readonly isVirtual: boolean;
}

export interface Process {
  readonly pid: number;
  readonly name: string;
  readonly user: string;
  /** Percent of one core, as `top` counts it. */
  readonly cpu: number;
  /** Resident bytes. */
  readonly memory: number;
  readonly command: string;
}

type Query<Value> = (signal: AbortSignal) => Value | Promise<Value>;

/** The system statistics that each platform provides. */
export interface Machine {
  readonly cores: Query<CoreTime[]>;
  readonly memory: Query<Memory>;
  readonly mounts: Query<Mount[]>;
  readonly traffic: Query<Traffic[]>;
  /** Each process's `cpu` may be measured since the last call. */
  readonly processes: Query<Process[]>;
  readonly os: Query<string>;
  readonly close?: () => void;
}

export function percentOf(part: number, whole: number): number {
  return whole > 0 ? round(Math.min(100, Math.max(0, (100 * part) / whole)), 1) : 0;
}
