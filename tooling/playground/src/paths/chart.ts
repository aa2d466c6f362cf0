// The path's two charts, with a cursor that can be dragged along them.
import type { Path } from '@pathwise/core';
import { plotCoefficients, plotSetSizes } from '@pathwise/plot';
import { type Traced, wordsAt } from './reading.js';

export class Chart {
  /** Where the path starts and ends, in pixels. */
  #frame = [0, 1];
  readonly #holder: HTMLElement;
  readonly #cursor: HTMLElement;

  constructor(holder: HTMLElement, cursor: HTMLElement, onDrag: (share: number) => void) {
    [this.#holder, this.#cursor] = [holder, cursor];
    const drag = ({ clientX }: PointerEvent): void => {
      const [start, end] = this.#frame;
      onDrag((clientX - holder.getBoundingClientRect().left - start) / (end - start));
    };
    holder.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      holder.setPointerCapture(event.pointerId);
      drag(event);
    });
    holder.addEventListener('pointermove', (event) => holder.hasPointerCapture(event.pointerId) && drag(event));
  }

  draw(traced: Traced): void {
    const { learner, over, range, breakpoints } = traced.path;
    const width = Math.max(200, this.#holder.clientWidth);
    const upper = plotCoefficients(traced.path, { width, height: 300, featureNames: traced.data.axes });
    this.#frame = [...(upper.scale('x')?.range ?? [])];
    const counted = { learner, over, range, breakpoints, rowSets: (value: number) => wordsAt(traced, value) };
    const lower = plotSetSizes(counted as unknown as Path, { width, height: 220, marginLeft: this.#frame[0] });
    this.#holder.replaceChildren(upper, lower);
    this.#cursor.style.top = `${Math.min(...(upper.scale('y')?.range ?? []))}px`;
    this.#cursor.hidden = false;
  }

  point(share: number): void {
    const [start, end] = this.#frame;
    this.#cursor.style.left = `${start + share * (end - start)}px`;
  }

  clear(): void {
    this.#holder.replaceChildren();
    this.#cursor.hidden = true;
  }
}
