/** One small file of each kind, all holding the two-state model of Puterman's section 3.1. */
export const SPECIMENS: Record<string, { text: string; siblings?: Record<string, string> }> = {
  "m.csv": { text: 'state,action,next,probability,reward\n0,0,0,0.5,5\n0,0,1,50%,5\n0,"1",1,1,10\n1,0,1,1,-1\n' },
  "m.json": {
    text: `{"states": ["0", "1"], "choices": [
      {"state": "0", "action": "0", "reward": 5, "next": {"0": "1/2", "1": 0.5}},
      {"state": "0", "action": "1", "reward": 10, "next": {"1": 1}}, // the sure thing
      {"state": "1", "action": "0", "reward": -1, "next": {"1": 1}},
    ]}`,
  },
  "m.tra": {
    text: "# Transitions (MDP)\n2 3 4\n0 0 0 .5\n0 0 1 1/2\n0 1 1 1\n1 0 1 1\n",
    siblings: {
      "m.lab": '0="init" 1="deadlock" 2="end"\n0: 0\n1: 2\n',
      "m.srew": "2 2\n0 4\n1 -1\n",
      "m.trew": "2 3 2\n0 1 1 6\n0 0 0 2\n",
    },
  },
  "m.rows.tra": {
    text: "2 3 4\n0 0.5:0 0.5:1\n0 1:1\n1 1:1\n",
    siblings: { "m.trew": "2 3 3\n0 0 0 10\n0 1 1 10\n1 0 1 -1\n" },
  },
  "storm.tra": {
    text: "mdp\n0 0 0 0.5 \n0 0 1 0.5\n0 1 1 1\n1 0 1 1\n",
    siblings: {
      "storm.lab": "#DECLARATION\ninit end\n#END\n0 init\n1 end\n",
      "storm.pay.state.rew": "0 5\n1 -1\n",
      "storm.pay.trans.rew": "0 1 1 5\n",
    },
  },
  "m.pexp": {
    text:
      '# Transitions (MDP)\n2 3 4\n0 0 0 .5\n0 0 1 .5\n0 1 1 1\n1 0 1 1\n\n# States\n(s)\n0:(0)\n1:(1)\n\n# Labels\n0="init"\n0: 0\n\n' +
      '# Reward structure "pay"\n# State rewards\n2 2\n0 5\n1 -1\n\n# Reward structure "pay"\n# Transition rewards\n2 3 1\n0 1 1 5\n',
  },
  "m.drn": {
    text: `// Two states
@type: MDP
@parameters

@placeholders
$half : 1/2
@reward_models
pay steps 
@nr_states
2
@model
state 0 [4, 1] init "two words"
\taction __NOLABEL__ [1, 0]
\t\t0 : $half
\t\t1 : 0.5
\taction 1 [6, 0]
\t\t1 : 1
state 1 [-1, 1]
\taction 0
\t\t1 : 1
`,
  },
  "transitions.csv": {
    text: "s,a,t,p\n0,0,0,0.5\n0,0,1,0.5\n0,1,1,1\n1,0,1,1\n",
    siblings: { "rewards.csv": "s,a,r\n0,0,5\n0,1,10\n1,0,-1\n" },
  },
  "gymnasium.json": {
    text: '{"0": {"0": [[0.25, 0, 20, false], [0.25, 0, 0, false], [0.5, 1, 0, false]], "1": [[1.0, 1, 10, false]]},\n"1": {"0": [[1.0, 1, -1, false]]}}',
  },
  "quantecon.json": {
    text: '{"R": [[5, 10], [-1, -Infinity]],\n"Q": [[[0.5, 0.5], [0, 1]], [[0, 1], [NaN, 7]]], "beta": 0.95}',
  },
  "pairs.json": {
    text: '{"s_indices": [1, 0, 0], "a_indices": [0, 1, 0], "R": [-1, 10, 5],\n"Q": [[0, 1], [0, 1], [0.5, 0.5]]}',
  },
  "sparse.json": {
    text: '{"s_indices": [0, 0, 1], "a_indices": [0, 1, 0], "R": [5, 10, -1],\n"Q": {"data": [0.5, 0.5, 1, 1], "indices": [0, 1, 1, 1], "indptr": [0, 2, 3, 4]}}',
  },
};

export const TWO_STATES = [
  ["0", "0", 5, { 0: 0.5, 1: 0.5 }],
  ["0", "1", 10, { 1: 1 }],
  ["1", "0", -1, { 1: 1 }],
];

/** In these two, every action exists in every state. */
export const POMDP = `discount: 0.9 # a comment
values: cost
states: low high
actions: L R
observations: 2
start include: high
T: * : * : * 0.0
T: L identity
T: L : low uniform
T: R : * reset
O: * uniform
O: R : high
0.25 0.75
R: * : * : * : * 1
R: R : low : high 4 8
R: L : 1 : * : 0 3
`;
export const TOOLBOX =
  '{"R": [[1, 2, 3], [4, 5, 6]],\n"P": [[[1, 0], [0, 1]], [[0, 1], [1, 0]], [[0.5, 0.5], [0.25, 0.75]]]}';
