import { ConformanceError } from "@mdpkit/plugin-kit";

/** The faults that a check finds. A check that passes is an error. */
export async function faultsOf(checking) {
  const error = await checking.then(
    () => new Error("The plugin passed."),
    (thrown) => thrown,
  );
  if (error instanceof ConformanceError) return error.faults;
  throw error;
}

export async function failedChecks(checking) {
  return (await faultsOf(checking)).map(({ check }) => check);
}
