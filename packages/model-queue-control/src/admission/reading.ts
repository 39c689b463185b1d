import type { Reading, View } from "../queue/queue.js";
import { count } from "../queue/words.js";

export interface AdmissionRule {
  /** Admit while fewer than this are inside. Null where the policy has no such limit among the states checked. */
  readonly limit: number | null;
  /** Under constraints: the chance of admitting one more when just `limit` are inside. */
  readonly probabilityAtLimit?: number;
}

export const NO_LIMIT: Reading<AdmissionRule> = {
  summary: "The policy has no single limit on the jobs inside; the table shows what it admits.",
  rule: { limit: null },
  needsTable: true,
};

/** `usual` states the rule where the limit is neither 0 nor out of sight. */
export function limitReading({ top, isCut }: View, limit: number, usual: string): Reading<AdmissionRule> {
  if (limit === 0) return { summary: "Turn every job away.", rule: { limit } };
  if (limit === top && !isCut) return { summary: `Admit every job that fits, up to ${top} inside.`, rule: { limit } };
  if (limit <= top) return { summary: usual, rule: { limit } };
  const summary = `Admit every job: no limit pays with up to ${top} inside, which is as far as was checked.`;
  return { summary, rule: { limit: null }, isOpen: true };
}

export function fillingReading(view: View, limit: number): Reading<AdmissionRule> {
  const usual = `Each period, admit jobs until the system holds ${count(limit, "job")}, and turn the rest away.`;
  return limitReading(view, limit, usual);
}
