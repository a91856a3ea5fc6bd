/** All that is on show, in words. */
import { phrase, placeIn } from '../../widgets/parts/words.ts';
import type { Board } from '../board.ts';
import { visibleUnder } from '../panels/focus.ts';
import type { Panel } from '../panels/panel.ts';
import { accountOf, inFull } from './account.ts';
import { spoken } from './speech.ts';

/** The panels of the page or of the dialog over it, in the file's order. */
export function panelsOnShow({ stage }: Board): Panel[] {
  const top = stage.layers.at(-1);
  if (!top) return [];
  return [...visibleUnder((stage.isZoomed && stage.focused) || top)];
}

function whereabouts({ stage, title, pageTitles }: Board): string {
  if (stage.hasDialog) return 'Dialog';
  const page = phrase(
    spoken(pageTitles[stage.page]),
    `page ${placeIn(stage.page, pageTitles.length)}`,
  );
  return phrase(spoken(title), pageTitles.length > 1 && page, stage.isZoomed && 'zoomed');
}

export function readPage(board: Board): string[] {
  const lines = panelsOnShow(board).flatMap((panel) => inFull(accountOf(panel)));
  return [whereabouts(board), ...lines].filter(Boolean);
}
