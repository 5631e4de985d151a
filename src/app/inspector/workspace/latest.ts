/** Waits for an answer. If the work has been superseded meanwhile, the work stops there. */
export type Fresh = <T>(answer: T | Promise<T>) => Promise<T>;

/** `signal` aborts when the work is superseded, for work that can be stopped at its source. */
export type Work<T> = (fresh: Fresh, signal: AbortSignal) => Promise<T>;

/** One kind of work of which only the latest matters. This is the workspace's one way to drop a stale answer. */
export class Latest {
  private current = new AbortController();

  cancel(): void {
    this.current.abort();
  }

  /** Supersedes the work before it. Superseded work gives undefined, even if it failed. */
  async run<T>(work: Work<T>): Promise<T | undefined> {
    this.cancel();
    const { signal } = (this.current = new AbortController());
    const fresh: Fresh = async (answer) => {
      const value = await answer;
      signal.throwIfAborted();
      return value;
    };
    try {
      return await work(fresh, signal);
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    }
  }
}
