import type { FunctionComponent } from "preact";
import { Pictures } from "../charts/pictures.js";
import type { Answer } from "../worker/jobs/answer.js";
import { DetailsPanel } from "./details.js";
import { GraphPanel } from "./graph.js";
import type { PanelProps } from "./panel.js";
import { PolicyPanel } from "./policy.js";
import { RacePanel } from "./race.js";
import { SimulationPanel } from "./simulation.js";
import { TakeAwayPanel } from "./take-away.js";
import { TradeOffPanel } from "./trade-off.js";

interface View {
  /** Links hold it. */
  readonly id: string;
  readonly title: string;
  readonly Panel: FunctionComponent<PanelProps>;
  suits(answer: Answer): boolean;
}

/** The tabs under an answer. */
export const VIEWS: readonly View[] = [
  {
    id: "pictures",
    title: "Pictures",
    Panel: ({ answer }) => <Pictures pictures={answer.pictures} />,
    suits: ({ pictures }) => pictures.length > 0,
  },
  { id: "policy", title: "Policy", Panel: PolicyPanel, suits: ({ solved }) => solved !== undefined },
  { id: "details", title: "Details", Panel: DetailsPanel, suits: ({ hasDetails }) => hasDetails },
  { id: "graph", title: "Graph", Panel: GraphPanel, suits: ({ solved }) => solved?.hasGraph === true },
  { id: "simulation", title: "Simulation", Panel: SimulationPanel, suits: ({ solved }) => solved !== undefined },
  {
    id: "trade-off",
    title: "Trade-off",
    Panel: TradeOffPanel,
    suits: ({ solved }) => !!solved?.costs.length && ["discounted", "average"].includes(solved.criterion),
  },
  { id: "race", title: "Solver race", Panel: RacePanel, suits: ({ hasModel }) => hasModel },
  { id: "take-away", title: "Take it away", Panel: TakeAwayPanel, suits: () => true },
];
