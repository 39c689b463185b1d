import type { SparseRows } from "@mdpkit/core";
import { engine } from "../runtime/engine.js";
import { type Layout, layOut } from "./layout.js";

/** What may be kept for models that are not being solved, when another is laid out. */
const IDLE = { layouts: 8, bytes: 256 * 2 ** 20 };
/** Smaller models are laid out again faster than they are looked up. */
const FEWEST_TRANSITIONS = 4096;

interface Entry {
  readonly layout: Layout;
  users: number;
}

type Shape = Pick<SparseRows, "stateOffsets" | "choiceOffsets" | "targets">;

/** Weak, so that the cache keeps no model alive. */
const byProbabilities = /* @__PURE__ */ new WeakMap<Float64Array, Shape & { entry: Entry }>();
/** The least recently used comes first. */
const cached = /* @__PURE__ */ new Set<Entry>();

/** A model's layout, which stays in place until `close`. */
export function borrowLayout(rows: SparseRows, threads?: number): { layout: Layout; close(): void } {
  const entry = lookUp(rows) ?? addEntry(rows, threads);
  entry.users++;
  if (cached.delete(entry)) cached.add(entry);
  return {
    layout: entry.layout,
    close: () => {
      if (--entry.users === 0 && !cached.has(entry)) entry.layout.arena.close();
    },
  };
}

/** Gives back the kernel's copy of a model now, for later models to use. The model can still be solved. */
export function release(model: SparseRows): void {
  const entry = lookUp(model);
  if (entry) evict(entry);
}

function lookUp({ probabilities, stateOffsets, choiceOffsets, targets }: SparseRows): Entry | undefined {
  const known = byProbabilities.get(probabilities);
  const isSame =
    known?.stateOffsets === stateOffsets && known.choiceOffsets === choiceOffsets && known.targets === targets;
  return isSame && cached.has(known.entry) ? known.entry : undefined;
}

function addEntry(rows: SparseRows, threads?: number): Entry {
  const { probabilities, stateOffsets, choiceOffsets, targets } = rows;
  if (targets.length < FEWEST_TRANSITIONS) return { layout: layOut(rows, threads), users: 0 };
  engine().heap.reclaim = evictOldest;
  while (isOverfull()) evictOldest();
  const entry = { layout: layOut(rows, threads), users: 0 };
  cached.add(entry);
  byProbabilities.set(probabilities, { stateOffsets, choiceOffsets, targets, entry });
  return entry;
}

function idleEntries(): Entry[] {
  return [...cached].filter(({ users }) => users === 0);
}

function isOverfull(): boolean {
  const idle = idleEntries();
  return idle.length >= IDLE.layouts || idle.reduce((bytes, { layout }) => bytes + layout.bytes, 0) > IDLE.bytes;
}

function evictOldest(): boolean {
  const [oldest] = idleEntries();
  if (oldest) evict(oldest);
  return oldest !== undefined;
}

function evict(entry: Entry): void {
  cached.delete(entry);
  if (entry.users === 0) entry.layout.arena.close();
}
