import type { Measurement } from '../measurement.ts';
import { bigTable } from './big-table.ts';
import { firstFrame } from './first-frame.ts';
import { frameCosts } from './frame-cost.ts';
import { groupFiles } from './group-file.ts';
import { growingLogs } from './growing-log.ts';
import { idle } from './idle.ts';
import { logFloods } from './log-flood.ts';
import { manyEndpoints } from './many-endpoints.ts';
import { manySeries } from './many-series.ts';
import { onePanel } from './one-panel.ts';
import { saveToRepaint } from './save-to-repaint.ts';
import { systemLayout } from './system-layout.ts';

export const measurements: readonly Measurement[] = [
  firstFrame,
  ...frameCosts,
  onePanel,
  systemLayout,
  saveToRepaint,
  idle,
  bigTable,
  manySeries,
  ...logFloods,
  ...growingLogs,
  ...groupFiles,
  manyEndpoints,
];
