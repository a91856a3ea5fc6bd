import { DataError } from '../../../formats/data-error.ts';
import { type Color, DEFAULT_COLOR, rgb } from '../../../screen/color.ts';
import type { ColorDepth, Terminal } from '../../../terminal/terminal.ts';
import { contrast, READABLE } from '../../../theme/contrast.ts';
import type { LineEditor } from '../../../widgets/parts/line-editor.ts';
import type { Draft } from './draft.ts';
import { type Channel, fromOklch, nearestReadable, nudged, type Oklch, toOklch } from './oklch.ts';
import { colorIn, counterpartIn, isBackdrop, type Role, recolored, valueIn } from './roles.ts';
import { FULL_VISION } from './vision.ts';

export interface Typing extends LineEditor {
  /** The old value is selected, so that typing replaces it. */
  isSelected: boolean;
}

/** Where the user is in a draft, and how they are looking at it. */
export class Editing {
  role: Role = { group: 'colors', name: 'background' };
  channel: Channel = 'l';
  typing?: Typing;
  /** Why the last edit was not made. */
  refusal?: string;
  depth: ColorDepth = 'truecolor';
  vision = FULL_VISION;
  isZoomed = false;

  /** Where the sliders were put. A colour forgets its hue as a grey, and its chroma near white. */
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
    const isLight = isBackdrop(this.role) === (this.terminal.scheme === 'light');
    return toOklch(isLight ? rgb(255, 255, 255) : rgb(0, 0, 0));
  }

  contrastOf(role: Role): number | undefined {
    const against = counterpartIn(this.draft.theme, role);
    return against === undefined ? undefined : contrast(colorIn(this.draft.theme, role), against);
  }

  select(role: Role): void {
    if (role.group === this.role.group && role.name === this.role.name) return;
    this.finish();
    this.role = role;
    this.refusal = undefined;
    this.sliders = undefined;
  }

  /** Shows a colour, until `finish`. */
  slide(at: Oklch): void {
    const color = fromOklch(at);
    this.attempt(recolored(this.draft.theme, this.role, color));
    if (this.refusal === undefined) this.sliders = { at, color };
  }

  nudge(channel: Channel, steps: number): void {
    this.finish();
    this.channel = channel;
    this.slide(nudged(this.oklch, channel, steps));
    this.draft.keep();
  }

  makeReadable(): void {
    const { draft, role } = this;
    const against = counterpartIn(draft.theme, role);
    if (against === undefined || (this.contrastOf(role) ?? READABLE) >= READABLE) return;
    this.attempt(
      recolored(draft.theme, role, nearestReadable(colorIn(draft.theme, role), against)),
    );
    draft.keep();
  }

  /** With `first`, that stands in place of the old value. */
  startTyping(first?: string): void {
    const text = first ?? this.value;
    this.typing = { text, cursor: text.length, isSelected: first === undefined };
    this.refusal = undefined;
  }

  /** Shows what has been typed so far, if it makes sense. */
  showTyped(): void {
    const text = this.typing?.text.trim() ?? '';
    if (text === '') this.refusal = 'type a value, or press Esc';
    else this.attempt(/^[\da-f]{6}$/i.test(text) ? `#${text}` : text);
  }

  /** Ends typing or dragging. Text that makes no sense is dropped whole. */
  finish(): void {
    if (this.typing && this.refusal !== undefined) this.cancel();
    this.draft.keep();
    this.typing = undefined;
  }

  cancel(): void {
    this.draft.drop();
    this.typing = undefined;
    this.refusal = undefined;
  }

  private attempt(value: string): void {
    try {
      this.draft.attempt(this.role, value);
      this.refusal = undefined;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      this.refusal = error.message;
    }
  }
}
