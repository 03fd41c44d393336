/** How long a stop waits for a client that has stalled in the middle of sending or receiving. */
const GRACE_MS = 10_000;

interface Transfer {
  destroy(): unknown;
}

/** Counts work under way, so that a stop can wait for it. */
export class Traffic {
  private active = 0;
  private readonly transfers = new Set<Transfer>();
  private onIdle?: () => void;

  enter(): void {
    this.active++;
  }

  leave(): void {
    if (--this.active === 0) this.onIdle?.();
  }

  /** Work whose pace a client sets, and which therefore may be cut. Returns the function that ends it. */
  transfer(transfer: Transfer): () => void {
    this.enter();
    this.transfers.add(transfer);
    return () => {
      if (this.transfers.delete(transfer)) this.leave();
    };
  }

  async drain(): Promise<void> {
    if (this.active === 0) return;
    const timer = setInterval(() => this.cutTransfers(), GRACE_MS);
    await new Promise<void>(resolve => (this.onIdle = resolve));
    clearInterval(timer);
  }

  private cutTransfers(): void {
    for (const transfer of this.transfers) {
      this.transfers.delete(transfer);
      transfer.destroy();
      this.leave();
    }
  }
}
