import type { ComponentChildren, VNode } from "preact";
import { useEffect } from "preact/hooks";

interface Props {
  /** The page's name in the browser's tab and history. */
  readonly name: string;
  readonly title: string;
  readonly above?: ComponentChildren;
  readonly children?: ComponentChildren;
}

export function Heading({ name, title, above, children }: Props): VNode {
  useEffect(() => {
    document.title = `${name} · mdpkit`;
  }, [name]);
  return (
    <div class="heading">
      {above && <p class="trail">{above}</p>}
      <h1>{title}</h1>
      {children && <p class="muted">{children}</p>}
    </div>
  );
}
