import type { TargetedEvent, VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

interface Props {
  readonly label: string;
  readonly multiple?: boolean;
  readonly isDragging: boolean;
  /** The kinds of file that it takes. */
  readonly children: string;
  onFiles(files: File[]): void;
}

export function FilePicker({ label, multiple, isDragging, children, onFiles }: Props): VNode {
  const take = ({ currentTarget: input }: TargetedEvent<HTMLInputElement>): void => {
    if (input.files?.length) onFiles([...input.files]);
    // So that the same file, once mended, can be chosen again.
    input.value = "";
  };
  return (
    <label class={isDragging ? "file-picker dragging" : "file-picker"}>
      <input class="unseen" type="file" multiple={multiple} onChange={take} />
      <strong>{label}</strong> or drop {multiple ? "them" : "it"} here: {children}
    </label>
  );
}

/** Takes the files that are dropped anywhere on the page. Returns whether some are being dragged over it. */
export function useDroppedFiles(onFiles?: (files: File[]) => void): boolean {
  const [isDragging, setDragging] = useState(false);
  const latest = useRef(onFiles);
  latest.current = onFiles;
  useEffect(() => {
    const handle = (event: DragEvent): void => {
      if (!latest.current || !event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setDragging(event.type === "dragover");
      if (event.type === "drop" && event.dataTransfer.files.length > 0) latest.current([...event.dataTransfer.files]);
    };
    const listening = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, handle, { signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return isDragging;
}
