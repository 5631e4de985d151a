/** Long work is written as steps, so that the app can pause it. This takes them all at once. */
export function finished<T>(steps: Generator<unknown, T>): T {
  for (let next = steps.next(); ; next = steps.next()) if (next.done) return next.value;
}
