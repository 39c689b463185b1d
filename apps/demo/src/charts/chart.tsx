import { type PlotOptions, plot } from "@observablehq/plot";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

interface Props<Data> {
  readonly title: string;
  /** What a screen reader says in place of the picture. */
  readonly description: string;
  readonly data: Data;
  /** A remark under the picture. */
  readonly children?: ComponentChildren;
  draw(data: Data, width: number): PlotOptions;
}

/** A plot that fills the width it is given. */
export function Chart<Data>({ title, description, data, draw, children }: Props<Data>): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => {
    if (width === 0) return;
    const drawn = plot({ width, className: "plot", ...draw(data, width) });
    drawn.setAttribute("aria-hidden", "true");
    frame.current?.replaceChildren(drawn);
  }, [data, draw, width]);
  return (
    <figure class="chart">
      <figcaption>{title}</figcaption>
      <div ref={frame} role="img" aria-label={`${title}. ${description}`} />
      {children && <p class="help">{children}</p>}
    </figure>
  );
}
