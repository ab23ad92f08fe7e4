/** Calls an action once calls for it have paused. */
export function debounced(
  milliseconds: number,
  action: () => unknown,
): (() => void) & { dispose(): void } {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const dispose = (): void => clearTimeout(timer);
  function call(): void {
    dispose();
    timer = setTimeout(action, milliseconds);
  }
  return Object.assign(call, { dispose });
}

/** Runs some work now, or once more after the run that is under way, however often it is asked for. */
export function coalesced(work: () => Promise<void>): () => void {
  let state: 'idle' | 'running' | 'again' = 'idle';
  return function call() {
    const isIdle = state === 'idle';
    state = isIdle ? 'running' : 'again';
    if (!isIdle) return;
    void work().finally(() => {
      const again = state === 'again';
      state = 'idle';
      if (again) call();
    });
  };
}
