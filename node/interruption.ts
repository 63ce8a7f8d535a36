const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Resolves on Ctrl+C or a request to end, in place of ending the process. A second one ends it. */
export function interruption(): Promise<void> {
  return new Promise((resolve) => {
    function stop(): void {
      for (const signal of SIGNALS) process.off(signal, stop);
      resolve();
    }
    for (const signal of SIGNALS) process.on(signal, stop);
  });
}

/** Aborts when `interruption` resolves. */
export function interruptionSignal(): AbortSignal {
  const controller = new AbortController();
  void interruption().then(() => controller.abort());
  return controller.signal;
}
