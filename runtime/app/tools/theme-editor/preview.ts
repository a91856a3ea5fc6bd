import { degrade, degradeText } from '../../../terminal/output/degrade.ts';
import type { Widget } from '../../../widgets/widget.ts';
import type { Board } from '../../board.ts';
import { bodyOf, drawSurround } from '../../surround/surround.ts';
import type { Editing } from './editing.ts';

/** Another board's picture, as it would look with fewer colours or to other eyes. */
export function preview(subject: Board, editing: Editing): Widget {
  return {
    draw(area) {
      const { width, height } = area;
      if (subject.size.width !== width || subject.size.height !== height) subject.resize(area);
      const body = bodyOf(subject, false);
      const picture = subject.render(body);
      drawSurround(picture, subject, body);
      const { depth, vision } = editing;
      for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) {
          const { glyph, fg, bg, attributes, underlineColor } = picture.cell(x, y);
          area.text(x, y, glyph, {
            fg: vision.see(degradeText(fg, bg, depth)),
            bg: vision.see(degrade(bg, depth)),
            attributes,
            underlineColor: underlineColor && vision.see(degrade(underlineColor, depth)),
          });
        }
      }
    },
  };
}
