import { criteria } from "@mdpkit/core";
import type { VNode } from "preact";
import { without } from "../question/entries.js";
import { boundSetting, CRITERION_SETTINGS } from "../question/settings.js";
import type { Settings } from "../question/types.js";
import { counted } from "../words/figures.js";
import type { Outline } from "../worker/jobs/outline.js";
import { CriterionFields } from "./criterion-fields.js";
import { type Option, SelectField, TextField } from "./fields.js";

const OBJECTIVES: readonly Option[] = [
  ["max", "Maximise"],
  ["min", "Minimise"],
];
const SIDES = [
  ["min", "at least"],
  ["max", "at most"],
] as const;

interface Props {
  readonly outline: Outline;
  readonly settings: Settings;
  onChange(settings: Settings): void;
}

/** What to ask of the user's own model. It offers only what the model has. */
export function ProblemFields(props: Props): VNode {
  const { outline, settings, onChange } = props;
  const { usualProblem: usual, costs } = outline;
  const bind = (key: string, fallback = "") => ({
    value: settings[key] ?? fallback,
    onChange: (text: string): void =>
      onChange(text === fallback ? without(settings, key) : { ...settings, [key]: text }),
  });
  const starts = Object.keys(usual.initial ?? {});
  const measures: Option[] = costs.map((cost) => [cost, cost]);
  return (
    <section class="card fields">
      <h2>
        The question{" "}
        <small>{`${counted(outline.stateCount, "state")}, ${counted(outline.choiceCount, "choice")}`}</small>
      </h2>
      <CriterionFields offered={criteria} usual={usual} time={outline.time} settings={settings} onChange={onChange} />
      <SelectField label="Objective" options={OBJECTIVES} {...bind("objective", outline.objective)} />
      {costs.length > 0 && (
        <SelectField
          label="Measure to optimise"
          options={usual.reward === undefined ? [["", "the main one"], ...measures] : measures}
          {...bind("reward", usual.reward)}
        />
      )}
      {outline.labels.length > 0 && <GoalField {...props} />}
      <TextField
        label="Start in"
        list="states"
        placeholder={starts.length > 1 ? "as in the file" : starts[0]}
        {...bind("start")}
      />
      <datalist id="states">
        {outline.someStates.map((state) => (
          <option key={state} value={state} />
        ))}
      </datalist>
      {costs.flatMap((cost) =>
        SIDES.map(([side, words]) => (
          <TextField
            key={boundSetting(side, cost)}
            label={`Keep “${cost}” ${words}`}
            placeholder={String(usual.constraints?.find((known) => known.cost === cost)?.[side] ?? "no bound")}
            {...bind(boundSetting(side, cost))}
          />
        )),
      )}
      {costs.length > 0 && <p class="help">A bound is on the discounted sum, or on the long-run average.</p>}
    </section>
  );
}

function GoalField({ outline: { labels, usualProblem: usual }, settings, onChange }: Props): VNode {
  const goalOf = ({ reach, until }: { reach?: string; until?: string }): string =>
    (reach && `reach:${reach}`) ?? (until && `until:${until}`) ?? "";
  const options = labels.flatMap((label): Option[] => [
    [`reach:${label}`, `Chance of “${label}”`],
    [`until:${label}`, `Total until “${label}”`],
  ]);
  const choose = (goal: string): void => {
    const [kind, ...label] = goal.split(":");
    const rest = without(settings, "reach", "until", ...CRITERION_SETTINGS);
    onChange(goal ? { ...rest, [kind]: label.join(":") } : rest);
  };
  return (
    <SelectField
      label="Goal"
      value={goalOf(settings) || goalOf(usual)}
      options={goalOf(usual) ? options : [["", "none"], ...options]}
      onChange={choose}
    />
  );
}
