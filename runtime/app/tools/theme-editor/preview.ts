import { degrade, degradeText } from '../../../terminal/output/degrade-color.ts';
import type { Widget } from '../../../widgets/widget.ts';
import type { DashboardInstance } from '../../instance.ts';
import { drawStatusBars, pageBounds } from '../../view/status-bars.ts';
import type { EditorState } from './editor-state.ts';

/** A widget that draws another dashboard view, simulating a lower colour depth or colour blindness. */
export function createPreview(previewed: DashboardInstance, editor: EditorState): Widget {
  const { view } = previewed;
  return {
    update({ size }) {
      if (view.size.width !== size.width || view.size.height !== size.height)
        previewed.resize(size);
      view.update(pageBounds(view, false));
      view.updateWidgets();
    },
    draw(area) {
      const { width, height } = area;
      const picture = view.draw();
      drawStatusBars(picture, view, pageBounds(view, false));
      const { depth, vision } = editor;
      for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) {
          const { glyph, fg, bg, attributes, underlineColor } = picture.cell(x, y);
          area.text(x, y, glyph, {
            fg: vision.simulate(degradeText(fg, bg, depth)),
            bg: vision.simulate(degrade(bg, depth)),
            attributes,
            underlineColor: underlineColor && vision.simulate(degrade(underlineColor, depth)),
          });
        }
      }
    },
  };
}
