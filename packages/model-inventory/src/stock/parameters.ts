import type { ParameterDeclarations } from "@mdpkit/core";

const money = { type: "number", min: 0, max: 1e12 } as const;

export const inventoryParameters = {
  demand: {
    type: "text-or-table",
    default: "poisson:10",
    unit: "units a period",
    help:
      "poisson:MEAN, negative-binomial:MEAN,VARIANCE, the probabilities of 0, 1, 2… units, or a file of past sales. " +
      "For seasons, give one law for each period of the cycle, with semicolons between.",
  },
  backlog: {
    type: "boolean",
    default: false,
    help: "Customers wait for what is out of stock. Otherwise the sale is lost.",
  },
  fixedCost: {
    ...money,
    default: 64,
    unit: "money an order",
    help: "The cost of placing an order, whatever its size.",
  },
  unitCost: { ...money, default: 0, unit: "money a unit", help: "The cost of each unit ordered." },
  price: {
    ...money,
    default: 0,
    unit: "money a unit",
    help: "What a unit sells for. With a price, the answer is a profit.",
  },
  holdingCost: { ...money, default: 1, unit: "money a unit a period", help: "The cost of keeping a unit in stock." },
  shortageCost: {
    ...money,
    unit: "money a unit",
    help:
      "The cost of each sale lost, or of each unit backlogged for a period. " +
      "By default 9; but 0 with a fill rate, or where a lost sale already forgoes a price.",
  },
  leadTime: {
    type: "integer",
    min: 0,
    max: 365,
    default: 0,
    unit: "periods",
    help: "The wait for an order. At 0 it comes before the period's demand.",
  },
  capacity: {
    type: "integer",
    min: 0,
    unit: "units",
    help: "The most that may be in stock and on order together. By default there is no limit.",
  },
  fillRate: {
    type: "number",
    above: 0,
    below: 1,
    unit: "share of demand",
    help: "The least share of demand to meet from stock in the long run, such as 0.975. By default there is no target.",
  },
  holdingAt: {
    type: "choice",
    choices: ["period-end", "after-delivery"],
    default: "period-end",
    help: "When stock is counted for the holding cost.",
  },
  stockoutCost: {
    ...money,
    default: 0,
    unit: "money a period",
    help: "The cost of ending a period with nothing in stock.",
  },
  maxBacklog: {
    type: "integer",
    min: 0,
    unit: "units",
    help: "The most that customers will wait for; demand beyond it is lost. By default there is no limit.",
  },
  startStock: { type: "integer", default: 0, unit: "units", help: "The stock today. A backlog is below 0." },
  salvageValue: {
    ...money,
    default: 0,
    unit: "money a unit",
    help: "What a unit left at the horizon fetches, and what a unit still owed then costs.",
  },
  demandColumn: {
    type: "text",
    help: "The heading, or place from 1, of the units sold in the file of sales. By default it is found.",
  },
  seasonColumn: {
    type: "text",
    help: "The heading of a column of the file that names each row's season, such as its weekday. By default, none.",
  },
} as const satisfies ParameterDeclarations;
