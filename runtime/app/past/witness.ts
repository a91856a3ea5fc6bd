import type { Board } from '../board.ts';
import type { Feed } from '../data/feed.ts';
import type { Recorder } from './recorder.ts';
import { Timeline, type UpdateKind } from './timeline.ts';

function updateKindOf({ isStream, isReshaped }: Feed): UpdateKind {
  if (!isStream) return 'polled';
  return isReshaped ? 'stream' : 'records';
}

/** Passes every sample of a live board to the timeline and, if there is one, to the recorder. */
export class Witness {
  readonly timeline = new Timeline(0);

  constructor(private readonly recorder?: Recorder) {}

  see(feed: Feed, board: Board): void {
    const { key, definition, moment } = feed;
    this.timeline.add(key, definition.address, board.clock.now(), moment, updateKindOf(feed));
    this.recorder?.addSample(feed, moment, board);
  }

  forget(feed: Feed, board: Board): void {
    this.timeline.removeSource(feed.key, board.clock.now());
    this.recorder?.removeSource(feed);
  }
}
