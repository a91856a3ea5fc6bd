import { degrade, degradeText } from '../../../terminal/output/degrade.ts';
import type { Widget } from '../../../widgets/widget.ts';
import type { Board } from '../../board.ts';
import { bodyOf, drawSurround } from '../../surround/surround.ts';
import type { EditorState } from './editor-state.ts';

/** A widget that draws another dashboard view, simulating a lower colour depth or colour blindness. */
export function createPreview(previewed: Board, editor: EditorState): Widget {
  return {
    draw(area) {
      const { width, height } = area;
      if (previewed.size.width !== width || previewed.size.height !== height)
        previewed.resize(area);
      const body = bodyOf(previewed, false);
      const picture = previewed.render(body);
      drawSurround(picture, previewed, body);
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
