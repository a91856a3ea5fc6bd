import { DataError } from '../../../formats/data-error.ts';
import { type Color, DEFAULT_COLOR, rgb } from '../../../screen/color.ts';
import type { ColorDepth, Terminal } from '../../../terminal/terminal.ts';
import { contrast, MIN_TEXT_CONTRAST } from '../../../theme/contrast.ts';
import type { LineEditor } from '../../../widgets/parts/line-editor.ts';
import { NORMAL_VISION } from './color-blindness.ts';
import type { Draft } from './draft.ts';
import { type Channel, fromOklch, nearestReadable, nudged, type Oklch, toOklch } from './oklch.ts';
import { colorIn, contrastColorIn, isBackground, type Role, recolored, valueIn } from './roles.ts';

export interface TypingState extends LineEditor {
  /** The old value is selected, so that typing replaces it. */
  isSelected: boolean;
}

/** The theme editor's UI state: the selected role, any edit in progress, and the preview settings. */
export class EditorState {
  role: Role = { group: 'colors', name: 'background' };
  channel: Channel = 'l';
  typing?: TypingState;
  /** Why the last edit was rejected. */
  error?: string;
  depth: ColorDepth = 'truecolor';
  vision = NORMAL_VISION;
  isZoomed = false;

  /** The sliders' positions, kept because RGB loses the hue of a grey, and chroma near white. */
  private sliders?: { readonly at: Oklch; readonly color: Color };

  constructor(
    readonly draft: Draft,
    private readonly terminal: Pick<Terminal, 'scheme'>,
  ) {}

  get value(): string {
    return valueIn(this.draft.theme.spec, this.role);
  }

  get oklch(): Oklch {
    const color = colorIn(this.draft.theme, this.role);
    if (color === this.sliders?.color) return this.sliders.at;
    if (color !== DEFAULT_COLOR) return toOklch(color);
    const isLight = isBackground(this.role) === (this.terminal.scheme === 'light');
    return toOklch(isLight ? rgb(255, 255, 255) : rgb(0, 0, 0));
  }

  contrastOf(role: Role): number | undefined {
    const against = contrastColorIn(this.draft.theme, role);
    return against === undefined ? undefined : contrast(colorIn(this.draft.theme, role), against);
  }

  select(role: Role): void {
    if (role.group === this.role.group && role.name === this.role.name) return;
    this.finish();
    this.role = role;
    this.error = undefined;
    this.sliders = undefined;
  }

  /** Applies a colour provisionally, until `finish`. */
  slide(at: Oklch): void {
    const color = fromOklch(at);
    this.trySetPending(recolored(this.draft.theme, this.role, color));
    if (this.error === undefined) this.sliders = { at, color };
  }

  nudge(channel: Channel, steps: number): void {
    this.finish();
    this.channel = channel;
    this.slide(nudged(this.oklch, channel, steps));
    this.draft.commit();
  }

  fixContrast(): void {
    const { draft, role } = this;
    const against = contrastColorIn(draft.theme, role);
    if (against === undefined || (this.contrastOf(role) ?? MIN_TEXT_CONTRAST) >= MIN_TEXT_CONTRAST)
      return;
    this.trySetPending(
      recolored(draft.theme, role, nearestReadable(colorIn(draft.theme, role), against)),
    );
    draft.commit();
  }

  /** If `initialText` is given, it replaces the old value. */
  startTyping(initialText?: string): void {
    const text = initialText ?? this.value;
    this.typing = { text, cursor: text.length, isSelected: initialText === undefined };
    this.error = undefined;
  }

  /** Applies the text typed so far provisionally, if it is valid. */
  applyTyped(): void {
    const text = this.typing?.text.trim() ?? '';
    if (text === '') this.error = 'type a value, or press Esc';
    else this.trySetPending(/^[\da-f]{6}$/i.test(text) ? `#${text}` : text);
  }

  /** Ends typing or dragging, and commits the edit. Invalid text cancels it instead. */
  finish(): void {
    if (this.typing && this.error !== undefined) this.cancel();
    this.draft.commit();
    this.typing = undefined;
  }

  cancel(): void {
    this.draft.discard();
    this.typing = undefined;
    this.error = undefined;
  }

  private trySetPending(value: string): void {
    try {
      this.draft.setPending(this.role, value);
      this.error = undefined;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.error = error.message;
    }
  }
}
