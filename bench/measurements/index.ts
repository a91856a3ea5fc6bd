import type { Measurement } from '../measurement.ts';
import { firstFrame } from './first-frame.ts';
import { frameCosts } from './frame-cost.ts';

export const measurements: readonly Measurement[] = [firstFrame, ...frameCosts];
