import type { Board } from '../board.ts';
import type { Feed } from '../data/feed.ts';
import type { Recorder } from './recorder.ts';
import { Timeline } from './timeline.ts';

/** Sees every sample of a live board, for the timeline and for a recording. */
export class Witness {
  readonly timeline = new Timeline(0);
  private readonly bytesSeen = new WeakMap<Feed, number>();

  constructor(private readonly recorder?: Recorder) {}

  see(feed: Feed, board: Board): void {
    const { moment, metrics } = feed;
    const newBytes = metrics.bytes - (this.bytesSeen.get(feed) ?? 0);
    this.bytesSeen.set(feed, metrics.bytes);
    this.timeline.add(
      feed.key,
      feed.definition.address,
      board.clock.now(),
      moment,
      feed.isStream ? newBytes : undefined,
    );
    this.recorder?.addSample(feed, moment, board);
  }

  forget(feed: Feed, board: Board): void {
    this.timeline.retire(feed.key, board.clock.now());
    this.recorder?.forget(feed);
  }
}
