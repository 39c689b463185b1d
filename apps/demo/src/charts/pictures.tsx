import type { VNode } from "preact";
import type { Picture } from "../worker/pictures/picture.js";
import { Chart } from "./chart.js";
import { drawPicture } from "./draw-picture.js";

export function Pictures({ pictures }: { pictures: readonly Picture[] }): VNode {
  return (
    <div class="pictures">
      {pictures
        .filter(({ points }) => points.length > 0)
        .map((picture) => (
          <Chart
            key={picture.title}
            title={picture.title}
            description={`Across: ${picture.xLabel}. Up: ${picture.yLabel}.`}
            data={picture}
            draw={drawPicture}
          >
            {picture.note}
          </Chart>
        ))}
    </div>
  );
}
