import { isWebLink } from '../screen/ansi.ts';
import { type Markup, parseMarkup, tagsStyle } from '../screen/markup.ts';
import { StyledText, type Text } from '../screen/text.ts';
import { type Binding, readsOf, THEME_READ } from './binding.ts';
import { joinTemplate, type Template, textsOf } from './template.ts';

/**
 * A numbered placeholder for a binding while markup is parsed. Values are substituted afterwards,
 * so data is never read as markup.
 */
const SLOT = /\uffff(\d+)\uffff/g;

export function templateMarkup({ literals }: Template): Markup {
  const slotted = literals.map((literal, index) => {
    return (index > 0 ? `\uffff${index - 1}\uffff` : '') + literal.replaceAll('\uffff', '');
  });
  return parseMarkup(slotted.join(''));
}

/** Binds display text with markup. Without tags, the result is a plain string. */
export function styledText(template: Template, { runs, tags }: Markup): Binding<Text> {
  if (tags.length === 0) {
    const text = runs.map((run) => run.text).join('');
    const literals = text.split(SLOT).filter((_, index) => index % 2 === 0);
    return joinTemplate({ literals, bindings: template.bindings });
  }
  return {
    reads: [...readsOf(template.bindings), THEME_READ],
    evaluate(scope) {
      const texts = textsOf(template, scope);
      const fill = (text: string): string => text.replace(SLOT, (_, at) => texts[Number(at)] ?? '');
      const spans = runs.map((run) => {
        const style = tagsStyle(run.tags, scope.palette);
        if (!style.link?.includes('\uffff')) return { text: fill(run.text), style };
        const link = fill(style.link);
        return {
          text: fill(run.text),
          style: { ...style, link: isWebLink(link) ? link : undefined },
        };
      });
      return new StyledText(spans);
    },
  };
}
