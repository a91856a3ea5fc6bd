export interface KeyEvent {
  readonly type: 'key';
  /**
   * The key as a dashboard names it: the character itself (`a`, `G`, `?`), or one of `space`,
   * `enter`, `escape`, `tab`, `backspace`, `delete`, `insert`, `up`, `down`, `left`, `right`,
   * `home`, `end`, `page-up`, `page-down`, `f1`…; after any of `ctrl+`, `alt+`, `shift+`, in that
   * order. A character carries its own shift: `G`, never `shift+g`.
   */
  readonly key: string;
  /** What the key types, if anything. */
  readonly text?: string;
}

/**
 * Positions count from 0: from the screen's top left, or from the widget's when a widget gets the
 * event.
 */
export interface MouseEvent {
  readonly type: 'mouse';
  readonly action: 'press' | 'release' | 'drag' | 'move';
  readonly button: 'left' | 'middle' | 'right' | 'none';
  readonly x: number;
  readonly y: number;
}

export interface WheelEvent {
  readonly type: 'wheel';
  readonly direction: 'up' | 'down' | 'left' | 'right';
  readonly x: number;
  readonly y: number;
}

export interface PasteEvent {
  readonly type: 'paste';
  readonly text: string;
}

export type InputEvent = KeyEvent | MouseEvent | WheelEvent | PasteEvent;
