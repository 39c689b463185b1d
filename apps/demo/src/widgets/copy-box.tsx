import type { ComponentChildren, VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { Scroller } from "./scroller.js";

interface Props {
  readonly title: string;
  readonly text: string;
  /** A remark under the text. */
  readonly children?: ComponentChildren;
}

export function CopyBox({ title, text, children }: Props): VNode {
  const code = useRef<HTMLElement>(null);
  const [last, setLast] = useState<{ text: string; message: string }>();
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setLast({ text, message: "Copied" });
    } catch {
      // A page that is not served securely has no clipboard.
      if (code.current) getSelection()?.selectAllChildren(code.current);
      setLast({ text, message: "Selected: now copy it" });
    }
  };
  return (
    <div class="copy-box">
      <div class="row">
        <h2>{title}</h2>
        <span class="muted" role="status">
          {last?.text === text && last.message}
        </span>
        <button type="button" aria-label={`Copy: ${title}`} onClick={copy}>
          Copy
        </button>
      </div>
      <Scroller label={title}>
        <pre>
          <code ref={code}>{text}</code>
        </pre>
      </Scroller>
      {children && <p class="help">{children}</p>}
    </div>
  );
}
