/** How long a stop waits for a client that has stalled in the middle of sending or receiving. */
const GRACE_MS = 10_000;

interface Transfer {
  destroy(): unknown;
}

/** Counts the requests and transfers in progress, so that a graceful shutdown can wait for them. */
export class InFlightRequests {
  private active = 0;
  /**
   * By slot. A `Set` would keep every ended transfer alive until the next full garbage collection, since each of its
   * outgrown tables refers to the next.
   */
  private readonly transfers: (Transfer | undefined)[] = [];
  private readonly freeSlots: number[] = [];
  private onIdle?: () => void;

  enter(): void {
    this.active++;
  }

  leave(): void {
    if (--this.active === 0) this.onIdle?.();
  }

  /**
   * Tracks an upload or a download, which `drain` aborts if the client stalls. Returns the function to call
   * when it ends.
   */
  trackTransfer(transfer: Transfer): () => void {
    this.enter();
    const slot = this.freeSlots.pop() ?? this.transfers.length;
    this.transfers[slot] = transfer;
    return () => {
      if (this.transfers[slot] === transfer) this.endTransfer(slot);
    };
  }

  async drain(): Promise<void> {
    if (this.active === 0) return;
    const timer = setInterval(() => this.abortTransfers(), GRACE_MS);
    await new Promise<void>(resolve => (this.onIdle = resolve));
    clearInterval(timer);
  }

  private abortTransfers(): void {
    for (const [slot, transfer] of this.transfers.entries()) {
      if (!transfer) continue;
      this.endTransfer(slot);
      transfer.destroy();
    }
  }

  private endTransfer(slot: number): void {
    this.transfers[slot] = undefined;
    this.freeSlots.push(slot);
    this.leave();
  }
}
