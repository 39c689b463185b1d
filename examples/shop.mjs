// The shop of Puterman's section 3.2, as a model in code: mdpkit solve examples/shop.mjs --exact
const demand = [0.25, 0.5, 0.25];
const levels = [0, 1, 2, 3];

export default {
  problem: { criterion: "finite-horizon", horizon: 3 },
  model: {
    states: levels,
    actions: (stock) => levels.filter((order) => stock + order <= 3),
    outcomes: (stock, order) =>
      demand.map((probability, wanted) => {
        const onHand = stock + order;
        const sold = Math.min(wanted, onHand);
        const orderCost = order > 0 ? 4 + 2 * order : 0;
        return { probability, next: onHand - sold, reward: 8 * sold - orderCost - onHand };
      }),
  },
};
