import { Assignment } from './assignment';

/** Keeps in `target` the attempt with the least overload and, among those, the least cut. */
@unmanaged
export class Best {
  attempt: Assignment;
  private overload: f64 = Infinity;
  private cut: i32 = 0;

  constructor(private target: Assignment) {
    this.attempt = target.blankTwin();
  }

  consider(): void {
    const overload = this.attempt.overload();
    const cut = this.attempt.cut();
    if (overload > this.overload || (overload === this.overload && cut >= this.cut)) return;
    this.overload = overload;
    this.cut = cut;
    this.target.copyFrom(this.attempt);
  }
}
