import type { VNode } from "preact";
import { useJob } from "../client/use-job.js";
import type { Lane } from "../worker/jobs/race.js";

interface Props {
  readonly names: readonly string[];
  /** Only a solver that has been fetched can tell of its variants. */
  readonly lanes: readonly Lane[];
  onChange(names: readonly string[]): void;
}

export function SolverChoice({ names, lanes, onChange }: Props): VNode {
  const { output: solvers = [] } = useJob("solvers", null);
  const variants = lanes.filter(({ name }) => names.includes(name)).flatMap((lane) => lane.variants);
  const box = (name: string, about: string): VNode => {
    const isTicked = names.includes(name);
    const others = names.filter((other) => other !== name && !other.startsWith(`${name}:`));
    return (
      <label key={name}>
        <input type="checkbox" checked={isTicked} onChange={() => onChange(isTicked ? others : [...names, name])} />
        <span>
          {name} <small>{about}</small>
        </span>
      </label>
    );
  };
  return (
    <fieldset>
      <legend>
        Tick the solvers to race. <span class="muted">Each is a plugin, and is fetched only when you choose it.</span>
      </legend>
      <div class="ticks">{solvers.map(({ name, about }) => box(name, about))}</div>
      {variants.length > 0 && (
        <details class="more">
          <summary>Their variants</summary>
          <div class="ticks">{variants.map(({ name, description }) => box(name, description))}</div>
        </details>
      )}
    </fieldset>
  );
}
