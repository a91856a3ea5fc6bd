/** The theme editor's own dashboard, and the values of its vars. */
import { basename } from 'node:path';
import { DEFAULT_COLOR } from '../../../screen/color.ts';
import { type Span, span } from '../../../screen/line.ts';
import { clamp } from '../../../screen/rect.ts';
import { StyledText } from '../../../screen/text.ts';
import { textWidth, truncate } from '../../../screen/width.ts';
import { formatContrast, MIN_TEXT_CONTRAST } from '../../../theme/contrast.ts';
import type { Theme } from '../../../theme/theme.ts';
import type { EditorState } from './editor-state.ts';
import {
  colorIn,
  contrastColorIn,
  isBackground,
  labelOf,
  type Role,
  rolesOf,
  valueIn,
} from './roles.ts';

export const EDITOR_DASHBOARD = {
  vars: { width: 0, zoomed: false, file: '', roles: [], role: '', note: '', view: '' },
  layout: {
    type: 'row',
    children: [
      {
        type: 'column',
        size: '${{ vars.width }}',
        when: '${{ !vars.zoomed }}',
        children: [
          {
            type: 'list',
            id: 'roles',
            padding: 0,
            title: '${{ vars.file }}',
            data: '${{ vars.roles }}',
            'row-key': 'key',
          },
          {
            type: 'column',
            title: '${{ vars.role }}',
            size: 8,
            padding: [0, 1],
            children: [
              { type: 'adjuster', id: 'adjuster', size: 4 },
              { type: 'text', data: '${{ vars.note }}' },
            ],
          },
        ],
      },
      { type: 'preview', id: 'preview', padding: 0, title: '${{ vars.view }}' },
    ],
  },
};

type Vars = Record<keyof typeof EDITOR_DASHBOARD.vars, unknown>;

const NAME_WIDTH = 16;
const RATIO_WIDTH = 7;
/** The list's border, margins and scrollbar, and a row's swatch and mark. */
const ROW_OVERHEAD = 8;

function padded(text: string, width: number): string {
  const cut = truncate(text, width);
  return cut + ' '.repeat(Math.max(0, width - textWidth(cut)));
}

function contrastBadge(ratio: number | undefined, { ink }: Theme): Span {
  if (ratio === undefined) return span('');
  const figure = formatContrast(ratio).replace(':1', '');
  const passes = ratio >= MIN_TEXT_CONTRAST;
  const text = `${figure} ${passes ? '✓' : '✗'}`;
  return span(text.padStart(RATIO_WIDTH), passes ? ink.muted : ink.error);
}

function statusNote(editor: EditorState, { ink }: Theme): Span[] {
  const { role, error, draft } = editor;
  if (error !== undefined) return [span(`✗ ${error}`, ink.warning)];
  if (contrastColorIn(draft.theme, role) === undefined) return [];
  const ratio = editor.contrastOf(role);
  if (ratio === undefined)
    return [span("The contrast depends on the terminal's own colours", ink.muted)];
  const label = `${isBackground(role) ? 'Text on it' : 'Contrast'} ${formatContrast(ratio)} `;
  if (ratio >= MIN_TEXT_CONTRAST)
    return [span(label), span(`✓ WCAG ${ratio >= 7 ? 'AAA' : 'AA'}`, ink.success)];
  const fixHint = [span('\nf', ink.primary), span(' moves to the nearest that passes', ink.muted)];
  return [
    span(label),
    span(`✗ needs ${MIN_TEXT_CONTRAST}:1`, ink.error),
    ...(editor.typing ? [] : fixHint),
  ];
}

/** `editorTheme` styles the editor itself, and is never the draft. */
export function computeVars(editor: EditorState, editorTheme: Theme, screenWidth: number): Vars {
  const { draft, depth, vision } = editor;
  const width = Math.min(screenWidth, clamp(Math.round(screenWidth / 3), 40, 54));
  const changed = new Set(draft.changed.map(labelOf));
  const row = (role: Role) => {
    const key = labelOf(role);
    const value = valueIn(draft.theme.spec, role);
    const color = colorIn(draft.theme, role);
    const ratio = editor.contrastOf(role);
    // An ANSI name has no contrast ratio, and needs that width to distinguish `bright-black` from
    // `bright-blue`.
    const valueWidth = width - ROW_OVERHEAD - NAME_WIDTH - (ratio === undefined ? 0 : RATIO_WIDTH);
    const label = new StyledText([
      color === DEFAULT_COLOR ? span('░░', editorTheme.ink.muted) : span('██', { fg: color }),
      span(` ${padded(key, NAME_WIDTH - 1)}`),
      span(changed.has(key) ? '*' : ' ', editorTheme.ink.warning),
      span(padded(value, valueWidth), editorTheme.ink.muted),
      contrastBadge(ratio, editorTheme),
    ]);
    return { key, label };
  };
  const state = changed.size > 0 ? ` · ${changed.size} unsaved` : draft.exists ? '' : ' · new';
  const colors = depth === 'truecolor' ? '' : `${depth} colours`;
  return {
    width,
    zoomed: editor.isZoomed,
    file: basename(draft.name) + state,
    roles: rolesOf(draft.theme.spec).map(row),
    role: labelOf(editor.role),
    note: new StyledText(statusNote(editor, editorTheme)),
    view: ['Preview', colors, vision.name].filter(Boolean).join(' · '),
  };
}
