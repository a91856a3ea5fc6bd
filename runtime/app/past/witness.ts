import type { Board } from '../board.ts';
import type { Feed } from '../data/feed.ts';
import type { Recorder } from './recorder.ts';
import { type Flow, Timeline } from './timeline.ts';

function flowOf({ isStream, isReshaped }: Feed): Flow {
  if (!isStream) return 'polled';
  return isReshaped ? 'stream' : 'records';
}

/** Sees every sample of a live board, for the timeline and for a recording. */
export class Witness {
  readonly timeline = new Timeline(0);

  constructor(private readonly recorder?: Recorder) {}

  see(feed: Feed, board: Board): void {
    const { key, definition, moment } = feed;
    this.timeline.add(key, definition.address, board.clock.now(), moment, flowOf(feed));
    this.recorder?.addSample(feed, moment, board);
  }

  forget(feed: Feed, board: Board): void {
    this.timeline.retire(feed.key, board.clock.now());
    this.recorder?.forget(feed);
  }
}
