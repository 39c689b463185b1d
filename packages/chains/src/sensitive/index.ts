export { type ProvedTerms, provedLaurentTerms } from "./terms.js";
