/** Tells a table's rows from the other lines under its header: footers, titles and new headers. */
import { type Alignment, alignmentWith, MIN_ALIGNMENT, measureCells } from './alignment.ts';
import { isBarHeader, isLoneHeading } from './bars.ts';
import {
  BAR,
  hasValues,
  isGroupLine,
  isHeaderStyle,
  isLabelledValue,
  isLegend,
  isNames,
  isNumeric,
  isPadded,
  isRowCount,
  isSentence,
  splitWords,
} from './line-kinds.ts';
import { findSpans, phrasesOf, type Span, wordsOf } from './measured-line.ts';
import type { OutputLine } from './output-lines.ts';

/** A line, with what is needed to compare others with it. */
interface Model {
  readonly alignment: Alignment;
  readonly words: number;
  readonly firstWord: string | undefined;
  /** Where its second word starts. */
  readonly secondWord: number;
  /** Where the text after each wide gap starts. */
  readonly cellStarts: readonly number[];
  /** Where its numbers start and end. */
  readonly numberEdges: ReadonlySet<number>;
  readonly hasValues: boolean;
  readonly isPadded: boolean;
  readonly hasLowerCase: boolean;
}

function modelOf(text: string): Model {
  const measured = measureCells(text);
  const words = splitWords(text);
  const numbers = findSpans(measured, /(?<![^ ])\d[^ ]*/g);
  return {
    alignment: alignmentWith(measured),
    words: words.length,
    firstWord: words[0],
    secondWord: wordsOf(measured)[1]?.start ?? 0,
    cellStarts: phrasesOf(measured)
      .map(({ start }) => start)
      .slice(1),
    numberEdges: new Set(numbers.flatMap(({ start, end }) => [start, end])),
    hasValues: hasValues(text),
    isPadded: isPadded(text),
    hasLowerCase: /[a-z]/.test(text),
  };
}

function isAligned(text: string, model: Model | undefined): boolean {
  return (model?.alignment(measureCells(text)) ?? 0) >= MIN_ALIGNMENT;
}

/** Judges the lines under one header, by that header and by the latest row. */
export class LineClassifier {
  private readonly header: Model | undefined;
  private readonly separator: RegExp | undefined;
  private readonly hasBars: boolean;
  private rowModel: Model | undefined;

  constructor(
    header: OutputLine | undefined,
    next: OutputLine | undefined,
    private rowText: string | undefined,
  ) {
    this.header = header && modelOf(header.text);
    this.hasBars = header !== undefined && isBarHeader(header, next);
    if (header && this.hasBars) this.separator = isLoneHeading(header) ? /^ / : BAR;
    else if (header?.text.includes('\t')) this.separator = /\t/;
  }

  get latestRow(): string | undefined {
    return this.rowText;
  }

  addRow(text: string): void {
    this.rowText = text;
    this.rowModel = undefined;
  }

  private get row(): Model | undefined {
    if (this.rowText !== undefined) this.rowModel ??= modelOf(this.rowText);
    return this.rowModel;
  }

  /** Whether a line is laid out as the table's rows are. */
  private fits(text: string): boolean {
    if (this.separator?.test(text)) return true;
    if (this.hasBars) return false;
    const { header, row } = this;
    if (isAligned(text, header) || isAligned(text, row)) return true;
    const words = splitWords(text).length;
    if (row && words === row.words && hasValues(text) === row.hasValues) return true;
    // Where nothing is padded, positions say nothing.
    if (!header?.isPadded && !row?.isPadded) return !isPadded(text) || !header;
    return !row && (!header || (words >= header.words && hasValues(text)));
  }

  /**
   * Whether a line is a row, whatever follows it. `isApart` says that a blank line, or one that may
   * be a title, is above it.
   */
  isRow(line: OutputLine, isApart: boolean): boolean {
    const { text } = line;
    if (this.isFooter(line, isApart)) return false;
    if (this.hasBars) return this.fits(text);
    if (isGroupLine(text) && !hasValues(text)) return false;
    const isFirstCellOnly =
      text.trimEnd().length < (this.header?.secondWord ?? 0) && !text.endsWith(':');
    return (!isApart && (isPadded(text) || isFirstCellOnly)) || this.fits(text);
  }

  /** Whether only the line after this one can tell that it is no header. */
  mayBeHeader({ text }: OutputLine): boolean {
    return this.header !== undefined && isNames(text) && !this.fits(text);
  }

  private isFooter({ text, rulesAbove }: OutputLine, isApart: boolean): boolean {
    if (isRowCount(text)) return this.header !== undefined;
    if (this.hasBars) return false;
    // A remark in brackets, indented under its row.
    if (/^ +\[\w+ \w+ [^\]]+\]$/.test(text)) return true;
    if (isLegend(text)) return (isApart || !text.includes('=')) && !isLegend(this.rowText ?? text);
    // Without a header no title is expected, so any unpadded phrase is a note: `wtmp begins …`.
    const isNote = (): boolean =>
      this.header ? isSentence(text) : /^\p{L}+ \p{L}+ \S+ /u.test(text);
    if (isApart && isNote() && this.row?.isPadded) return true;
    // Under the rule that closes a list, sums without a label would pass for one more entry.
    if (rulesAbove === 0 || !this.row || !/\d [a-z]+$/.test(text)) return false;
    const words = splitWords(text);
    return isNumeric(words[0] ?? '') && words.length < this.row.words;
  }

  /** What a line is that was not plainly a row, once it is known that it is no title either. */
  kindOf(line: OutputLine, isAfterBlank: boolean): 'row' | 'note' | 'stray' {
    const { text } = line;
    if (this.hasBars || this.isFooter(line, isAfterBlank)) return 'note';
    if (!isAfterBlank || this.fits(text)) return 'row';
    if (isLabelledValue(text)) return 'note';
    if (isPadded(text) && !isLegend(text)) return 'stray';
    const isProse = /[.:]$/.test(text) || splitWords(text).length > 3;
    return isProse || line.underline ? 'note' : 'row';
  }

  /** Whether a line is the header of another table. */
  isHeader(line: OutputLine, next: OutputLine | undefined, isApart: boolean): boolean {
    const { text, underline, rulesAbove } = line;
    if (!this.header) return false;
    if (underline && isBarHeader(line, next)) return isApart || rulesAbove > 1;
    if (!isApart && (this.hasBars || this.keepsColumns(text))) return false;
    if (!isNames(text)) return false;
    const first = next?.isAfterBlank ? undefined : next?.text;
    const words = splitWords(text).length;
    const isOverData = first !== undefined && hasValues(first);
    if (!isHeaderStyle(text) && !(isOverData && words > 1 && splitWords(first).length === words))
      return false;
    const { header, row } = this;
    const isMisaligned = (header.alignment(measureCells(text)) ?? 1) < 1 && !isAligned(text, row);
    const isOverOwnRows = first !== undefined && isAligned(first, modelOf(text));
    if (isApart) return isMisaligned || (this.isUnlikeRows(text) && (isOverOwnRows || words > 3));
    // A second comment line above the rows gives their units.
    if (words > 3 && this.startsAsHeader(text)) return row !== undefined || !text.startsWith('#');
    const isUnderData = row?.hasValues === true;
    return isUnderData && isMisaligned && isOverData && isOverOwnRows && !this.fits(first);
  }

  /** A quick test that passes most rows: a cell starts under each heading, with another first word. */
  private keepsColumns(text: string): boolean {
    const { cellStarts = [], firstWord = '' } = this.header ?? {};
    const startsCell = (at: number): boolean => text[at - 1] === ' ' && (text[at] ?? ' ') !== ' ';
    return cellStarts.length > 0 && cellStarts.every(startsCell) && !text.includes(firstWord);
  }

  private startsAsHeader(text: string): boolean {
    const first = this.header?.firstWord;
    return splitWords(text)[0] === first && this.row?.firstWord !== first;
  }

  /** Whether names are written as the header is and the rows are not, or stand under numbers. */
  private isUnlikeRows(text: string): boolean {
    const { header, row } = this;
    if (this.startsAsHeader(text)) return true;
    if (row?.hasLowerCase && !header?.hasLowerCase && !/[a-z]/.test(text)) return true;
    const isUnderNumber = ({ start, end }: Span): boolean =>
      start > 0 && row !== undefined && (row.numberEdges.has(start) || row.numberEdges.has(end));
    return wordsOf(measureCells(text)).some(isUnderNumber);
  }
}
