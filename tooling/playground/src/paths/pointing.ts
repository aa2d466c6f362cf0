// Choosing a place in the picture, with a mouse, a finger or the keyboard.

/** A place in the picture, and how far from it a point counts as chosen, all in pixels. */
export interface Aim {
  readonly x: number;
  readonly y: number;
  readonly reach: number;
}

const [REACH, FINGER_REACH] = [8, 22];
const ARROWS: Partial<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** `sight` is the mark that the arrow keys move. A step is no longer than the reach, so every point can be chosen. */
export function onAim(picture: HTMLElement, sight: HTMLElement, choose: (aim: Aim) => void): void {
  let reach = REACH;
  picture.addEventListener('pointerdown', ({ pointerType }) => {
    reach = pointerType === 'touch' ? FINGER_REACH : REACH;
  });
  picture.addEventListener('click', ({ clientX, clientY }) => {
    const { left, top } = picture.getBoundingClientRect();
    choose({ x: clientX - left, y: clientY - top, reach });
  });
  picture.addEventListener('keydown', (event) => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const [x, y, arrow] = [sight.offsetLeft, sight.offsetTop, ARROWS[event.key]];
    if (arrow) {
      const step = event.shiftKey ? 5 * REACH : REACH;
      const percent = (pixels: number, size: number): string => `${100 * Math.max(0, Math.min(1, pixels / size))}%`;
      sight.style.left = percent(x + step * arrow[0], picture.clientWidth);
      sight.style.top = percent(y + step * arrow[1], picture.clientHeight);
    } else if (event.key === 'Enter' || event.key === ' ') choose({ x, y, reach: REACH });
    else return;
    event.preventDefault();
  });
}
