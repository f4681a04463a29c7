// Repairing a sample: gathers the clicks and drags that say which ink is meant.

const form = document.getElementById('repair');
const pictures = document.querySelectorAll('.writing');

// A pointer that has moved less than this, in the crop's pixels, has only clicked.
const LEAST_STEP = 3;

let gestures = [];

function lineOf(points) {
  const line = document.createElementNS('http://www.w3.org/2000/svg', 'polyline');
  line.setAttribute('points', [points[0], ...points].join(' '));
  line.setAttribute('stroke-width', 2 * form.radius.value);
  return line;
}

function draw() {
  document.getElementById('brush').hidden = !form.tool.value;
  document.getElementById('taker').hidden = form.tool.value !== 'give';
  for (const picture of pictures) {
    picture.classList.toggle('painting', Boolean(form.tool.value));
    picture.querySelector('.gestures').replaceChildren(...gestures.map(lineOf));
  }
}

function pointOf({ clientX, clientY, currentTarget }) {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM().inverse());
  return [Math.round(x), Math.round(y)];
}

function start(event) {
  if (form.tool.value) {
    event.currentTarget.setPointerCapture(event.pointerId);
    gestures.push([pointOf(event)]);
    draw();
  }
}

function extend(event) {
  if (event.currentTarget.hasPointerCapture(event.pointerId) && gestures.length > 0) {
    const [[x, y], [lastX, lastY]] = [pointOf(event), gestures.at(-1).at(-1)];
    if (Math.hypot(x - lastX, y - lastY) >= LEAST_STEP) {
      gestures.at(-1).push([x, y]);
      draw();
    }
  }
}

if (form) {
  form.addEventListener('input', draw);
  form.addEventListener('formdata', ({ formData }) => gestures.forEach(points => formData.append('gestures', points)));
  for (const picture of pictures) {
    picture.addEventListener('pointerdown', start);
    picture.addEventListener('pointermove', extend);
  }
  document.addEventListener('keydown', ({ key, target }) => {
    if (key === 'Escape') {
      gestures = [];
      form.reset();
      draw();
    } else if (key === 'Enter' && gestures.length > 0 && target === document.body) {
      form.requestSubmit();
    }
  });
}
