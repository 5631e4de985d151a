/** Long work pauses this often, so that the worker can answer other questions. */
const SLICE_MS = 30;

/** Takes steps a little at a time. `onResume` hears of the last one, and may throw to stop the work. */
export async function inSlices<Step, T>(
  steps: Generator<Step, T>,
  onResume?: (step: Step) => void,
): Promise<T> {
  let resumed = performance.now();
  for (let next = steps.next(); ; next = steps.next()) {
    if (next.done) return next.value;
    if (performance.now() - resumed < SLICE_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    onResume?.(next.value);
    resumed = performance.now();
  }
}
