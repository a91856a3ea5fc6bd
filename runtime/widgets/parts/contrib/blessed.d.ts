/**
 * Types for the parts of blessed and blessed-contrib that we use. Neither declares its single
 * files.
 */

declare module 'blessed/lib/widgets/node.js' {
  export default function Node(this: object, options: object): void;
}

declare module 'blessed/lib/widgets/screen.js' {
  export interface Screen {
    append(element: object): void;
  }
  const Screen: { readonly prototype: Screen };
  export default Screen;
}

declare module 'blessed-contrib/lib/widget/*' {
  export interface CanvasContext {
    /** All drawing ends in calls to `set`, in the current colour. */
    readonly canvas: { readonly color: number | string; set(x: number, y: number): void };
    clearRect(): void;
    fillText(): void;
    scale(x: number, y: number): void;
    translate(x: number, y: number): void;
  }
  export interface ContribWidget {
    readonly options: Record<string, unknown>;
    /** Set once the widget is attached. */
    readonly ctx: CanvasContext;
    canvasSize: { readonly width: number; readonly height: number };
    calcSize(): void;
    setData(data: unknown): void;
    /** Only a gauge list has this. */
    setGauges(gauges: unknown): void;
  }
  const Widget: new (options: object) => ContribWidget;
  export default Widget;
}
