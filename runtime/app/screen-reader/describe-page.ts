/** Describes everything that is visible, as lines for a screen reader. */
import { formatPosition, joinPhrases } from '../../widgets/parts/describe.ts';
import { visibleUnder } from '../panels/focus.ts';
import type { Panel } from '../panels/panel.ts';
import type { DashboardView } from '../view/dashboard-view.ts';
import { formatSummary, summarizePanel } from './panel-summary.ts';
import { toSpeech } from './speech-text.ts';

/** The panels of the page or of the dialog over it, in the file's order. */
export function visiblePanels({ navigation }: DashboardView): Panel[] {
  const top = navigation.layers.at(-1);
  if (!top) return [];
  return [...visibleUnder((navigation.isZoomed && navigation.focused) || top)];
}

function describeLocation(view: DashboardView): string {
  const { navigation, title, pageTitles, shownPageCount } = view;
  if (navigation.hasDialog) return 'Dialog';
  const page = joinPhrases(
    toSpeech(pageTitles[navigation.page]),
    navigation.isOnHiddenPage
      ? 'escape goes back'
      : `page ${formatPosition(navigation.page, shownPageCount)}`,
  );
  return joinPhrases(
    toSpeech(title),
    pageTitles.length > 1 && page,
    navigation.isZoomed && 'zoomed',
  );
}

export function describePage(view: DashboardView): string[] {
  const lines = visiblePanels(view).flatMap((panel) => formatSummary(summarizePanel(panel)));
  return [describeLocation(view), ...lines].filter(Boolean);
}
