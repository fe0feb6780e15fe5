import type { Work } from './work';

const STEPS_BETWEEN_CHECKPOINTS = 512;

/** Limits a search by steps and not by time, so that its result is the same on every machine. */
export class Budget {
  spent = 0;
  private nextCheckpoint = 0;

  constructor(
    private readonly steps: number,
    private readonly work: Work,
    private readonly whole?: Budget,
  ) {}

  get left(): number {
    return Math.max(0, Math.min(this.steps - this.spent, this.whole?.left ?? Infinity));
  }

  /** Takes some steps, and returns whether any was left. */
  spend(steps = 1): boolean {
    if (this.spent >= this.steps || (this.whole && !this.whole.spend(steps))) return false;
    if (!this.whole && this.spent >= this.nextCheckpoint) {
      this.nextCheckpoint = this.spent + STEPS_BETWEEN_CHECKPOINTS;
      this.work.checkpoint();
    }
    this.spent += steps;
    return true;
  }

  /** At most this many of the steps that are left. */
  part(steps: number): Budget {
    return new Budget(steps, this.work, this);
  }

  /** Steps on top of these, for the same work. */
  fresh(steps: number): Budget {
    return new Budget(steps, this.work);
  }
}
