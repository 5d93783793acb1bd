/** The instances worth coming back to: a small one for each kind of behaviour. */
import type { Choices } from '../random.js';

/** What an archive needs to know of an instance. */
export interface Rated {
  readonly size: number;
  /** How unlike its two evaluations are, from 0 to 3. */
  readonly heat: number;
}

const TOURNAMENT = 4;

/** One instance for each signature. */
export class Archive<T extends Rated> {
  private readonly slots: { entry: T; picks: number; stale: number }[] = [];
  private readonly places = new Map<number, number>();

  /** Keeps `entry` if it is the first or smallest of its kind. Each pick lets a larger one take the place, for variety. */
  offer(signature: number, entry: T): void {
    const place = this.places.get(signature);
    if (place === undefined) return void this.places.set(signature, this.slots.push({ entry, picks: 0, stale: 0 }) - 1);
    const slot = this.slots[place];
    if (entry.size < slot.entry.size + slot.stale) Object.assign(slot, { entry, stale: 0 });
  }

  /** An instance, by preference small, hot and seldom picked. */
  pick(choices: Choices): T | undefined {
    if (this.slots.length === 0) return undefined;
    const cost = ({ entry, picks }: (typeof this.slots)[number]): number => entry.size + picks - 12 * entry.heat;
    let best = choices.pick(this.slots);
    for (let round = 1; round < TOURNAMENT; round++) {
      const rival = choices.pick(this.slots);
      if (cost(rival) < cost(best)) best = rival;
    }
    best.picks++;
    best.stale += 0.5;
    return best.entry;
  }
}
