import type { Marker, SceneProblem } from '../scene.js';

const MOST_MARKERS_EACH = 50;
const MOST_MARKERS = 500;

/** Collects the places of problems by their message, as many as a picture can bear. */
export class ProblemList {
  private readonly markers = new Map<string, Marker[]>();
  private total = 0;

  mark(message: string, marker: Marker): void {
    const own = this.markers.get(message) ?? [];
    const isFull = own.length >= MOST_MARKERS_EACH || (own.length > 0 && this.total >= MOST_MARKERS);
    if (isFull || !marker.at.every(Number.isFinite)) return;
    this.markers.set(message, [...own, marker]);
    this.total++;
  }

  finish(problems: readonly { message: string; count: number }[]): SceneProblem[] {
    return problems.map(({ message, count }) => ({ message, count, markers: this.markers.get(message) ?? [] }));
  }
}
