const waiting: (() => void)[] = [];
let channel: MessageChannel | undefined;

/**
 * Runs `action` in a later turn of the event loop. Timers will not do: hosts throttle them while
 * the pane is closed.
 */
export function defer(action: () => void): void {
  // In Node a channel would keep the process alive, and starve the thread's other messages.
  if (typeof setImmediate === "function") return void setImmediate(action);
  if (!channel) {
    channel = new MessageChannel();
    channel.port1.onmessage = (): void => waiting.shift()?.();
  }
  waiting.push(action);
  channel.port2.postMessage(undefined);
}

/** Gives a function that defers `action`, unless it is waiting already. */
export function deferOnce(action: () => void): () => void {
  let pending = false;
  return () => {
    if (pending) return;
    pending = true;
    defer(() => {
      pending = false;
      action();
    });
  };
}
