/** Describes everything that is visible, as lines for a screen reader. */
import { phrase, placeIn } from '../../widgets/parts/words.ts';
import type { Board } from '../board.ts';
import { visibleUnder } from '../panels/focus.ts';
import type { Panel } from '../panels/panel.ts';
import { formatSummary, summarizePanel } from './panel-summary.ts';
import { toSpeech } from './speech-text.ts';

/** The panels of the page or of the dialog over it, in the file's order. */
export function visiblePanels({ stage }: Board): Panel[] {
  const top = stage.layers.at(-1);
  if (!top) return [];
  return [...visibleUnder((stage.isZoomed && stage.focused) || top)];
}

function describeLocation({ stage, title, pageTitles }: Board): string {
  if (stage.hasDialog) return 'Dialog';
  const page = phrase(
    toSpeech(pageTitles[stage.page]),
    `page ${placeIn(stage.page, pageTitles.length)}`,
  );
  return phrase(toSpeech(title), pageTitles.length > 1 && page, stage.isZoomed && 'zoomed');
}

export function readPage(board: Board): string[] {
  const lines = visiblePanels(board).flatMap((panel) => formatSummary(summarizePanel(panel)));
  return [describeLocation(board), ...lines].filter(Boolean);
}
