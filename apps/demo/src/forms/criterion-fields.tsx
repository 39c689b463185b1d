import { type Criterion, flagName, mergeProblems, type Problem, type Time } from "@mdpkit/core";
import type { VNode } from "preact";
import { without } from "../question/entries.js";
import { CRITERION_SETTINGS, problemOf } from "../question/settings.js";
import type { Settings } from "../question/types.js";
import { CRITERION_WORDS } from "../words/labels.js";
import { type Option, SelectField, TextField } from "./fields.js";

/** The figures that some criteria need, and where each starts when its criterion is chosen. */
const FIGURES = {
  horizon: { start: "10", label: "Horizon", unit: "decisions" },
  discount: { start: "0.95", label: "Discount", help: "What 1 is worth today if it comes a period later." },
  discountRate: { start: "0.05", label: "Discount rate", help: "As with interest that is compounded continuously." },
  order: { start: "1", label: "Order", help: "−1 is the average, 0 the bias, and each one more is finer." },
};
type Figure = keyof typeof FIGURES;

const DISCOUNTING: readonly Option[] = [
  ["discount", "by the period"],
  ["discountRate", "continuously"],
];

interface Props {
  readonly offered: readonly Criterion[];
  readonly usual: Partial<Problem>;
  /** Of the model, where it is known. */
  readonly time?: Time;
  readonly settings: Settings;
  onChange(settings: Settings): void;
}

export function CriterionFields({ offered, usual, time = "discrete", settings, onChange }: Props): VNode {
  // What holds where a field is left blank.
  const fallback = mergeProblems(usual, { criterion: mergeProblems(usual, problemOf(settings)).criterion });
  const criterion = (fallback.criterion ?? "") as Criterion;
  const has = (figure: Figure): boolean => flagName(figure) in settings;
  const isByRate = has("discountRate") || (!has("discount") && time !== "discrete");
  const discounting: Figure = isByRate ? "discountRate" : "discount";

  const choose = (chosen: string, by: Figure = discounting): void => {
    const needed = ({ "finite-horizon": "horizon", discounted: by, "n-discount": "order" } as const)[chosen];
    const isUsual = chosen === usual.criterion;
    const figure = needed && !(isUsual && needed in usual) && { [flagName(needed)]: FIGURES[needed].start };
    // A horizon would otherwise inherit the discount of the criterion before it.
    const plain = !isUsual && needed === "horizon" && "discount" in usual && { discount: "1" };
    onChange({
      ...without(settings, ...CRITERION_SETTINGS),
      ...(!isUsual && { criterion: chosen }),
      ...figure,
      ...plain,
    });
  };
  const field = (figure: Figure, otherwise = ""): VNode => (
    <TextField
      {...FIGURES[figure]}
      value={settings[flagName(figure)] ?? String(fallback[figure] ?? otherwise)}
      placeholder={String(fallback[figure] ?? otherwise)}
      onChange={(text) => onChange({ ...settings, [flagName(figure)]: text })}
    />
  );
  const hasHorizon = criterion === "finite-horizon" && (offered.length > 0 || "horizon" in usual);
  return (
    <>
      {offered.length > 1 && (
        <SelectField
          label="Criterion"
          help={CRITERION_WORDS[criterion]?.help}
          value={criterion}
          options={offered.map((one) => [one, CRITERION_WORDS[one].label])}
          onChange={choose}
        />
      )}
      {hasHorizon && field("horizon")}
      {hasHorizon && field("discount", "1")}
      {criterion === "discounted" && field(discounting)}
      {criterion === "discounted" && (isByRate || time !== "discrete") && (
        <SelectField
          label="Discounting"
          help="A model in continuous time is discounted continuously."
          value={discounting}
          options={DISCOUNTING}
          onChange={(by) => choose(criterion, by as Figure)}
        />
      )}
      {criterion === "n-discount" && field("order")}
    </>
  );
}
