interface NewerProcess {
  threadCpuUsage(): NodeJS.CpuUsage;
}

/** Of this thread alone. The Node of the newest editor has it, and our types are of the oldest. */
function cpuMilliseconds(): number {
  const { user, system } = (process as unknown as NewerProcess).threadCpuUsage();
  return (user + system) / 1000;
}

/** The longest time for which no timer could run, less what it spent waiting for a core. */
export async function longestHold(work: () => Promise<unknown>): Promise<number> {
  let [longest, clock, cpu] = [0, performance.now(), cpuMilliseconds()];
  const timer = setInterval(() => {
    const [now, used] = [performance.now(), cpuMilliseconds()];
    longest = Math.max(longest, Math.min(now - clock, used - cpu));
    [clock, cpu] = [now, used];
  }, 1);
  await work();
  clearInterval(timer);
  return longest;
}
