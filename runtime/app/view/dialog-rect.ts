import type { DialogPlan } from '../../config/plan.ts';
import { distribute, type Length } from '../../layout/sizes.ts';
import type { Rect } from '../../screen/rect.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Panel } from '../panels/panel.ts';
import { boxesFor } from './layout.ts';

/** For `auto`, when the content would fill any room that it is given. */
const UNMEASURED = '60%';

/** A dialog's place: centred on the page, at its own size or its content's. */
export function dialogRect(panel: Panel, plan: DialogPlan, page: Rect, theme: Theme): Rect {
  const box = boxesFor(theme)(panel);
  let wanted: { width: Length; height: Length } = { width: UNMEASURED, height: UNMEASURED };
  try {
    wanted = plan.size.evaluate(panel.scoped.scope());
  } catch {
    // The dialog still opens, at the default size.
  }
  const fit = (size: Length, room: number, content: () => number | undefined): number =>
    distribute([{ size: size === 'auto' ? (content() ?? UNMEASURED) : size }], room)[0] ?? room;
  const width = fit(wanted.width, page.width, () => box.measure(page).width);
  const height = fit(wanted.height, page.height, () => box.measure({ ...page, width }).height);
  return {
    x: page.x + ((page.width - width) >> 1),
    y: page.y + ((page.height - height) >> 1),
    width,
    height,
  };
}
