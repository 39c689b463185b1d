export {
  type BreakpointOptions,
  type DiscountBreakpoints,
  type DiscountInterval,
  discountBreakpoints,
} from "./breakpoints.js";
export { type Turnpike, type TurnpikeOptions, turnpike } from "./turnpike.js";
