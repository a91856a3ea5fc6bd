export { manualClock } from '../../api/manual-clock.ts';
