import type { VNode } from "preact";
import { GALLERY_LINK } from "../question/link.js";
import { Heading } from "./heading.js";

export function Lost({ message }: { message: string }): VNode {
  return (
    <>
      <Heading name="Not found" title="This link cannot be opened" />
      <div class="notice error" role="alert">
        <p>{message}</p>
        <a href={GALLERY_LINK}>See all models</a>
      </div>
    </>
  );
}
