/** A number, or a fraction or decimal in a string. */
export type Figure = number | string;

export interface JsonChoice {
  state: string;
  action: string;
  reward?: Figure;
  next?: Record<string, Figure>;
  costs?: Record<string, Figure>;
  epoch?: number;
  rewardRate?: Figure;
  sojourn?: Record<string, Figure | Figure[]>;
  rates?: Record<string, Figure>;
}

export interface JsonModel {
  version?: number;
  objective?: "max" | "min";
  time?: "discrete" | "semi-markov" | "continuous";
  states: string[];
  choices: JsonChoice[];
  terminal?: Record<string, Figure>;
}

/** For each state an action, a probability for each of several actions, or `null` where there is none to take. */
export type JsonPolicy = Record<string, string | Record<string, Figure> | null>;

export interface JsonProblem {
  criterion: "finite-horizon" | "discounted" | "total" | "average" | "bias" | "n-discount" | "blackwell";
  horizon?: number;
  discount?: Figure;
  discountRate?: Figure;
  order?: number;
  policy?: JsonPolicy;
  initial?: Record<string, Figure>;
  constraints?: { cost: string; max?: Figure; min?: Figure }[];
}

/** An answer by state name, as the command prints it. */
export interface PlainResult {
  values?: Record<string, Figure>;
  gain?: Record<string, Figure>;
  bias?: Record<string, Figure>;
  objective?: Figure;
  policy?: JsonPolicy;
  error?: { code: string; message?: string };
}

export interface Case {
  /** The file's name, less `.json`. */
  name: string;
  title: string;
  source: string;
  printed?: string;
  model: JsonModel;
  problem: JsonProblem;
  expect: Omit<PlainResult, "policy" | "error"> & {
    actions?: Record<string, string[]>;
    error?: string;
    tolerance?: number;
  };
}
