import type { CurvedProblem } from '@pathwise/engine';
import { NEGLIGIBLE } from '../tolerances.js';
import { Conditions, type Point, type Polar, type Signs } from './conditions.js';
import { pivot } from './pivot.js';
import { PolarSegment } from './segment.js';

/** The conditions in polar unknowns, as a problem for the engine's curved tracer. */
export class Homotopy extends Conditions implements CurvedProblem<Signs> {
  get variableCount(): number {
    return this.penalty.columns.length;
  }

  segment(signs: Signs): PolarSegment {
    return new PolarSegment(this, signs);
  }

  pivot(guard: number, point: Point): Point {
    return pivot(this, guard, point);
  }

  pointOf(polar: Polar, t: number): Point {
    return { t, sets: polar.signs, z: this.segment(polar.signs).pack(polar) };
  }

  /** The variables at a point, with exact zeros for those that only rounding keeps from zero. */
  variablesAt({ sets, z }: Point): Float64Array {
    const { radii, directions } = this.segment(sets).unpack(z);
    const w = new Float64Array(sets.length);
    this.penalty.blocks.forEach(({ start, end }, b) => {
      if (!this.isSmooth(b) && radii[b] <= NEGLIGIBLE * this.radiusUnits[b]) return;
      for (let j = start; j < end; j++) {
        if (this.design.columnLengths[this.penalty.columns[j]] === 0) continue;
        if (!this.isSparse(j) || sets[j] * directions[j] > NEGLIGIBLE) w[j] = radii[b] * directions[j] + 0;
      }
    });
    return w;
  }
}
