/** The usual names of each kind of column, as `headerKey` gives them. */
const SYNONYMS = {
  state: "state from fromstate statefrom currentstate source sourcestate src origin s idstatefrom",
  action: "action decision choice control act optimalaction bestaction policy a idaction",
  next: "next to nextstate statenext tostate stateto target targetstate destination dest dst successor newstate s' s′ sprime snext idstateto",
  probability: "probability prob probabilities transitionprobability transitionprob chance likelihood pr p",
  count: "count counts observations observed occurrences frequency freq n",
  rate: "rate transitionrate intensity",
  reward: "reward rewards immediatereward expectedreward payoff profit revenue income earnings utility r",
  cost: "cost costs immediatecost expectedcost",
  rewardRate: "rewardrate",
  costRate: "costrate",
  epoch: "epoch",
  ending: "done terminated terminal isterminal",
  discount: "discountfactor gamma",
};

export type Role = keyof typeof SYNONYMS;

/** A header without its case, spacing and unit: `nextstate` for "Next State", `reward` for "Reward (€)". */
function headerKey(header: string): string {
  return header
    .slice(0, 100)
    .toLowerCase()
    .replace(/\(.*\)|\[.*\]|[\s_.:#*%\p{Sc}\p{Cf}-]/gu, "");
}

/** The columns that may play a role, under the most usual of the names that the header has for it. */
export function columnsFor(header: readonly string[], role: Role): number[] {
  const keys = header.map(headerKey);
  const name = SYNONYMS[role].split(" ").find((synonym) => keys.includes(synonym));
  return keys.flatMap((key, column) => (key === name ? [column] : []));
}

export function hasRoles(header: readonly string[], roles: readonly Role[]): boolean {
  return roles.every((role) => columnsFor(header, role).length > 0);
}
