// An imported form's boxes while they are mended. Every change goes to the station, which numbers and checks them.

const editor = document.getElementById('editor');
const problem = document.getElementById('problem');
const history = [];
let saving = Promise.resolve(true);
let changes = 0;

async function ask(query, options) {
  const address = `${editor.dataset.path}?${new URLSearchParams(query)}`;
  const response = await fetch(address, options).catch(() => null);
  return response?.ok && !response.redirected ? response.json() : null;
}

function tell(text) {
  Object.assign(problem, { textContent: text ?? '', hidden: !text });
}

const first = await ask({ handler: 'Boxes' });
let { state } = first;
tell(first.problem);

/** Each has its size, its boxes, their ids, and their order. A box's `box` is [x, y, width, height] in mm. */
export const pages = first.pages;

export const blankOf = sheet => `${editor.dataset.path}?handler=Blank&sheet=${sheet}`;

async function send(change) {
  if (change !== changes) {
    return true;
  }

  const body = JSON.stringify({
    state,
    name: document.getElementById('name').value,
    leftToRight: document.getElementById('left-to-right').checked,
    boxes: pages.map(page => page.boxes),
  });
  const answer = await ask({ handler: 'Boxes' }, { method: 'POST', body });
  tell(answer ? answer.problem : editor.dataset.unsaved);
  state = answer?.state ?? state;
  if (answer?.state && change === changes) {
    answer.pages.forEach(({ ids, order }, i) => Object.assign(pages[i], { ids, order }));
    editor.dispatchEvent(new Event('numbered'));
  }
  return Boolean(answer?.state);
}

/** Resolves to whether the station has it all. */
export function save() {
  const change = ++changes;
  saving = saving.then(() => send(change));
  return saving;
}

/** Call this before a change that Undo should take back. */
export function remember(sheet) {
  history.push({ sheet, boxes: structuredClone(pages[sheet].boxes) });
}

/** Returns the page that it changed, if any. */
export function undo() {
  const last = history.pop();
  if (last) {
    pages[last.sheet].boxes = last.boxes;
    save();
  }
  return last?.sheet;
}

/** The box laid on the printed rules or, with `way`, its two halves. */
export async function snap(sheet, [x, y, width, height], way = {}) {
  return await ask({ handler: 'Snap', sheet, x, y, width, height, ...way }) ?? [[x, y, width, height]];
}
