// Draws a page's boxes over its blank, and follows the pointer that moves, resizes or adds one.

const SMALLEST_MM = 2;
const SMALLEST_TEXT_MM = 3;
const HANDLE_MM = 1.4;
const svg = document.getElementById('sheet');

function shape(name, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  element.append(...children);
  return element;
}

const cornersOf = ([x, y, width, height]) => [[x, y], [x + width, y], [x + width, y + height], [x, y + height]];

function drawBox({ part, text, box: [x, y, width, height] }, i, id, isChosen) {
  const look = `box ${part ?? 'tick'} ${isChosen ? 'chosen' : ''}`;
  const size = Math.max(SMALLEST_TEXT_MM, Math.min(5.5, height / 2.5, 2 * width / text.length));
  const room = Math.floor(2 * width / SMALLEST_TEXT_MM);
  const shown = text.length > room ? `${text.slice(0, room)}…` : text;
  const words = part
    ? [shape('text', { class: 'id', x: x + 0.8, y: y + 2.8 }, id),
      shape('text', { x: x + width / 2, y: y + height / 2 + size / 2, 'font-size': size }, shown)]
    : [shape('text', { x: x + width / 2, y: y + height + 2, 'font-size': 1.9 }, text)];
  const access = { role: 'button', tabindex: 0, 'aria-label': `${id} ${text}`.trim() || '?' };
  return shape('g', { class: look, 'data-box': i, ...access }, shape('rect', { x, y, width, height }), ...words);
}

export function draw(page, blank, chosen) {
  if (svg.firstChild?.getAttribute('href') !== blank) {
    svg.setAttribute('viewBox', `0 0 ${page.widthMm} ${page.heightMm}`);
    const paper = shape('image', { href: blank, width: page.widthMm, height: page.heightMm });
    svg.replaceChildren(paper, shape('g', {}));
  }

  const hadFocus = svg.contains(document.activeElement);
  const handles = (page.boxes[chosen] ? cornersOf(page.boxes[chosen].box) : [])
    .map(([cx, cy], corner) => shape('circle', { cx, cy, r: HANDLE_MM, 'data-corner': corner }));
  const boxes = page.boxes.map((box, i) => drawBox(box, i, page.ids[i] ?? '', i === chosen));
  svg.lastChild.replaceChildren(...boxes, ...handles);
  if (hadFocus) {
    boxes[chosen]?.focus({ preventScroll: true });
  }
}

function pointOf(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  const paper = svg.viewBox.baseVal;
  return [Math.min(Math.max(x, 0), paper.width), Math.min(Math.max(y, 0), paper.height)];
}

function between([x1, y1], [x2, y2]) {
  const size = [x2 - x1, y2 - y1].map(length => Math.max(SMALLEST_MM, Math.abs(length)));
  return [Math.min(x1, x2), Math.min(y1, y2), ...size];
}

/**
 * `choose(index)` is called for the box under the pointer, or with null, and `chosenBox()` gives its rectangle.
 * `drag(rectangle, isFirst)` follows as the pointer moves, and `drop()` ends that.
 */
export function followPointer({ choose, chosenBox, drag, drop }) {
  svg.addEventListener('pointerdown', down => {
    const corner = down.target.dataset.corner;
    if (corner === undefined) {
      const index = down.target.closest('[data-box]')?.dataset.box;
      choose(index === undefined ? null : Number(index));
    }

    const [start, from] = [pointOf(down), chosenBox()];
    const anchor = from ? cornersOf(from)[(Number(corner) + 2) % 4] : start;
    const listening = new AbortController();
    let isFirst = true;
    addEventListener('pointermove', move => {
      const [x, y] = pointOf(move);
      if (!isFirst || Math.hypot(x - start[0], y - start[1]) > (from ? 0.5 : SMALLEST_MM)) {
        const moved = () => [from[0] + x - start[0], from[1] + y - start[1], from[2], from[3]];
        drag(anchor ? between(anchor, [x, y]) : moved(), isFirst);
        isFirst = false;
      }
    }, listening);
    for (const end of ['pointerup', 'pointercancel']) {
      addEventListener(end, () => {
        listening.abort();
        if (!isFirst) {
          drop();
        }
      }, listening);
    }
  });
}
