// Reviewing a page: shows the printed page that is chosen, turns the scan, and places its squares or corners.

const form = document.getElementById('assign');
const scan = document.getElementById('scan');
const blank = document.getElementById('blank');
const status = document.getElementById('placing');
const STEP = 0.002;
const LONG_STEP = 0.02;

// Points are [across, down], as shares of a picture's width and height.
let printed = [];
let placed = [];
let moving = null;

function pin([across, down], index, isMoving) {
  const [mark, circle, text] = ['svg', 'circle', 'text']
    .map(name => document.createElementNS('http://www.w3.org/2000/svg', name));
  mark.setAttribute('class', isMoving ? 'pin moving' : 'pin');
  mark.setAttribute('x', `${100 * across}%`);
  mark.setAttribute('y', `${100 * down}%`);
  circle.setAttribute('r', 11);
  text.textContent = index + 1;
  mark.append(circle, text);
  return mark;
}

function draw(hint) {
  const pins = placed.map((point, i) => pin(point, i));
  scan.lastElementChild.replaceChildren(...pins, ...(moving ? [pin(moving, placed.length, true)] : []));
  scan.classList.toggle('placing', moving !== null || placed.length > 0);
  status.textContent = hint ?? (moving ? status.dataset.next.replace('#', placed.length + 1) : '');
  form.querySelectorAll('[name=squares]').forEach(field => field.remove());
  for (const value of placed.flat()) {
    form.append(Object.assign(document.createElement('input'), { type: 'hidden', name: 'squares', value }));
  }
}

function forgetCorners() {
  [placed, moving] = [[], null];
  draw();
}

function showPrinted() {
  const squares = form.printed.selectedOptions[0].dataset.squares;
  printed = squares?.split(' ').map(point => point.split(',').map(Number)) ?? [];
  blank.hidden = !squares;
  if (squares) {
    blank.firstElementChild.src = `/pictures/blank/${form.printed.value}`;
    blank.lastElementChild.replaceChildren(...printed.map((point, i) => pin(point, i)));
  }

  forgetCorners();
}

function startPlacing() {
  if (printed.length === 0) {
    draw(status.dataset.choose);
    form.printed.focus();
    return;
  }

  [placed, moving] = [[], printed[0]];
  draw();
  scan.focus();
}

function place(point) {
  placed.push(point);
  moving = printed[placed.length] ?? null;
  draw(moving ? undefined : status.dataset.done);
}

function steer(event) {
  const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  if (way) {
    event.preventDefault();
    moving = moving.map((share, axis) => share + way[axis] * (event.shiftKey ? LONG_STEP : STEP));
    draw();
  } else if (event.key === 'Enter') {
    place(moving);
  } else if (event.key === 'Escape') {
    forgetCorners();
  }
}

function turn() {
  form.turns.value = (Number(form.turns.value) + 3) % 4;
  scan.firstElementChild.src = scan.firstElementChild.src.replace(/\d$/, form.turns.value);
  forgetCorners();
}

if (scan) {
  form.printed.addEventListener('change', showPrinted);
  document.getElementById('turn').addEventListener('click', turn);
  document.getElementById('place').addEventListener('click', startPlacing);
  scan.addEventListener('keydown', event => moving && steer(event));
  scan.addEventListener('click', event => {
    const box = scan.getBoundingClientRect();
    if (moving) {
      place([(event.clientX - box.left) / box.width, (event.clientY - box.top) / box.height]);
    }
  });
  showPrinted();
}
