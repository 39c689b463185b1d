import type { ParameterDeclarations } from "@mdpkit/core";

export const regulatorParameters = {
  dynamics: {
    type: "json",
    default: 1,
    help: "A, in: next state = A·state + B·control + noise. A matrix is a list of rows; a number is that multiple of the identity.",
  },
  controlEffect: {
    type: "json",
    default: 1,
    help: "B: a row for each part of the state, and a column for each control.",
  },
  stateCost: { type: "json", default: 1, unit: "cost a period", help: "Q, positive definite: a state x costs xᵀQx." },
  controlCost: {
    type: "json",
    default: 1,
    unit: "cost a period",
    help: "R, positive definite: a control u costs uᵀRu.",
  },
  finalCost: {
    type: "json",
    unit: "cost",
    help: "The cost matrix of the state at the end of a horizon. By default Q.",
  },
  noise: { type: "json", default: 0, unit: "state squared", help: "The covariance of the noise, whose mean is 0." },
  start: { type: "numbers", unit: "state", help: "The state today. By default every part is 1." },
} as const satisfies ParameterDeclarations;
