// The controls that add, move, split, name and delete an imported form's boxes.

import { blankOf, pages, remember, save, snap, undo } from './draft.js';
import { keyOf } from './keys.js';
import { draw, followPointer } from './sheet.js';

const LARGEST_TICK_MM = 8.5;
const STEP_MM = 0.1;
const LONG_STEP_MM = 1;

const control = id => document.getElementById(id);
const measures = ['x', 'y', 'w', 'h'].map(control);
const boxes = () => pages[sheet].boxes;

let sheet = 0;
let chosen = null;
let isNew = false;
let snapping = Promise.resolve();

const redraw = () => draw(pages[sheet], blankOf(sheet), chosen);

function choose(index) {
  chosen = boxes()[index] ? index : null;
  const box = boxes()[chosen];
  document.querySelectorAll('#box, [data-for-box]').forEach(part => part.toggleAttribute('disabled', !box));
  control('page').value = sheet;
  control('part').value = box?.part ?? '';
  control('text').value = box?.text ?? '';
  measures.forEach((field, i) => Object.assign(field, { value: box ? Number(box.box[i].toFixed(2)) : '' }));
  redraw();
}

/** Makes a change that Undo can take back. It returns the box to choose afterwards. */
function change(make) {
  remember(sheet);
  choose(make());
  save();
}

function add(box) {
  const part = boxes().findLast(other => other.part)?.part ?? 'ligative';
  return boxes().push({ part, text: '', box, isRound: false }) - 1;
}

async function drop() {
  const box = boxes()[chosen];
  [box.box] = await snap(sheet, box.box);
  if (isNew && Math.max(box.box[2], box.box[3]) <= LARGEST_TICK_MM) {
    box.part = null;
  }
  choose(chosen);
  save();
}

async function split(isLevel) {
  const [box, on] = [boxes()[chosen], sheet];
  const [first, second] = await snap(sheet, box.box, { isLevel });
  if (second && on === sheet) {
    // The prompt stays with the half that is read first.
    const isFirstRead = isLevel || control('left-to-right').checked;
    change(() => {
      box.box = isFirstRead ? first : second;
      return boxes().push({ ...box, text: '', box: isFirstRead ? second : first }) - 1;
    });
  }
}

function goOn() {
  const { order } = pages[sheet];
  const next = order[order.indexOf(chosen) + 1];
  if (next === undefined && sheet + 1 < pages.length) {
    sheet++;
    choose(pages[sheet].order[0]);
  } else {
    choose(next ?? chosen);
  }
  control('text').select();
}

function steer(event) {
  const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  if (way && chosen !== null) {
    event.preventDefault();
    const step = event.shiftKey ? LONG_STEP_MM : STEP_MM;
    edit(box => way.forEach((sign, axis) => box.box.splice(axis, 1, box.box[axis] + sign * step)));
  } else if (event.key === 'Delete') {
    control('delete').click();
  } else if (event.key === 'Enter') {
    event.preventDefault();
    control('text').focus();
  }
}

/** Whatever is typed while a box is chosen is its prompt, so the buttons' keys need Alt. */
function type(event) {
  const isCommand = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph');
  const button = isCommand && event.altKey && document.querySelector(`[data-alt-key="${keyOf(event)}"]`);
  if (button) {
    event.preventDefault();
    button.click();
  } else if (event.target.matches('input, select')) {
    return;
  } else if (isCommand && event.code === 'KeyZ') {
    control('undo').click();
  } else if (!isCommand && chosen !== null && /^\S$/u.test(event.key)) {
    control('text').focus();
    control('text').select();
  }
}

function edit(alter) {
  change(() => {
    alter(boxes()[chosen]);
    return chosen;
  });
}

followPointer({
  choose,
  chosenBox: () => boxes()[chosen]?.box,
  drag(box, isFirst) {
    if (isFirst) {
      remember(sheet);
      isNew = chosen === null;
    }
    const index = chosen ?? add(box);
    boxes()[index].box = box;
    choose(index);
  },
  drop: () => (snapping = drop()),
});

const listen = (id, type, handle) => control(id).addEventListener(type, handle);

document.addEventListener('keydown', type);
listen('editor', 'numbered', redraw);
listen('sheet', 'keydown', steer);
listen('sheet', 'focusin', ({ target: { dataset } }) => {
  if (dataset.box && Number(dataset.box) !== chosen) {
    choose(Number(dataset.box));
  }
});
listen('page', 'change', ({ target }) => {
  sheet = Number(target.value);
  choose(null);
});
listen('add', 'click', () => change(() => add([pages[sheet].widthMm / 2 - 15, 10, 30, 15])));
listen('upright', 'click', () => (snapping = split(false)));
listen('level', 'click', () => (snapping = split(true)));
listen('delete', 'click', () => change(() => {
  [boxes(), pages[sheet].ids].forEach(list => list.splice(chosen, 1));
  return null;
}));
listen('undo', 'click', () => {
  sheet = undo() ?? sheet;
  choose(null);
});
listen('part', 'change', ({ target }) => edit(box => Object.assign(box, { part: target.value || null })));
listen('text', 'input', ({ target }) => {
  remember(sheet);
  boxes()[chosen].text = target.value;
  redraw();
  save();
});
listen('text', 'keydown', event => event.key === 'Enter' && goOn());
listen('name', 'change', save);
listen('left-to-right', 'change', save);
measures.forEach((field, i) => field.addEventListener('change', () => {
  edit(box => box.box.splice(i, 1, Math.max(0, Number(field.value))));
}));

// A form works on what the station holds, so the last change must be there first.
let isSaved = false;
document.addEventListener('submit', async event => {
  if (!isSaved && !event.submitter?.dataset.confirm) {
    event.preventDefault();
    await snapping;
    isSaved = await save();
    if (isSaved) {
      event.target.requestSubmit(event.submitter);
      isSaved = false;
    }
  }
}, { capture: true });

choose(null);
