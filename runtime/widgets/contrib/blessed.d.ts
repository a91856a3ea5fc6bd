/** As much of blessed and blessed-contrib as we use. Neither declares its single files. */

declare module 'blessed/lib/widgets/node.js' {
  export default function Node(this: object, options: object): void;
}

declare module 'blessed/lib/widgets/screen.js' {
  export interface Screen {
    /** Each cell is its attributes, packed, and its character. */
    readonly lines: readonly (readonly (readonly [number, string])[])[];
    alloc(): void;
    append(element: object): void;
  }
  const Screen: { readonly prototype: Screen };
  export default Screen;
}

declare module 'blessed-contrib/lib/widget/*' {
  export interface ContribWidget {
    readonly options: Record<string, unknown>;
    /** There once the widget is attached. */
    readonly ctx: {
      readonly canvas: { frame(): string };
      clearRect(): void;
      fillText(): void;
      scale(x: number, y: number): void;
      translate(x: number, y: number): void;
    };
    canvasSize: { readonly width: number; readonly height: number };
    calcSize(): void;
    setData(data: unknown): void;
    /** Only a gauge list has this. */
    setGauges(gauges: unknown): void;
    setContent(content: string): void;
    /** Renders its content onto its screen. */
    _render(): void;
  }
  const Widget: new (options: object) => ContribWidget;
  export default Widget;
}
