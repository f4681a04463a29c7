// Reviewing a sample: moves the cut between two letters, and points out the letters of a pair.

const form = document.getElementById('cut');
const picture = document.getElementById('writing');

function drawCut() {
  const column = form.column.value;
  picture.querySelector('.cut rect').setAttribute('width', column);
  for (const end of ['x1', 'x2']) {
    picture.querySelector('.cut line').setAttribute(end, column);
  }
}

function showChosenCut() {
  const { column, left, right, view } = form.letter.selectedOptions[0].dataset;
  const first = Number(form.letter.value);
  const ink = [first, first + 1].map(letter => document.getElementById(`letter-${letter}`).getAttribute('d'));
  picture.querySelectorAll('.cut path').forEach(path => path.setAttribute('d', ink.join('')));
  picture.setAttribute('viewBox', view);
  Object.assign(form.column, { min: left, max: right, value: column });
  drawCut();
}

function setEditing(isEditing, wholeView) {
  document.getElementById('cut-editor').hidden = !isEditing;
  picture.classList.toggle('cutting', isEditing);
  picture.querySelector('.cut').setAttribute('visibility', isEditing ? 'visible' : 'hidden');
  picture.setAttribute('viewBox', wholeView);
  if (isEditing) {
    showChosenCut();
    form.column.focus({ preventScroll: true });
  }
}

function dragTo(event) {
  if (event.buttons === 1) {
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM().inverse());
    form.column.value = point.x;
    drawCut();
  }
}

function stepCut(event) {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (step) {
    event.preventDefault();
    form.letter.selectedIndex = (form.letter.selectedIndex + step + form.letter.length) % form.letter.length;
    showChosenCut();
  }
}

function pointOutPair({ target }) {
  const first = Number(target.closest('[data-letter]')?.dataset.letter);
  for (const letter of document.querySelectorAll('.letters path')) {
    letter.classList.toggle('pointed', [`letter-${first}`, `letter-${first + 1}`].includes(letter.id));
  }
}

document.addEventListener('pointerover', pointOutPair);
document.addEventListener('focusin', pointOutPair);

if (form) {
  const wholeView = picture.getAttribute('viewBox');
  const isEditing = () => picture.classList.contains('cutting');
  document.getElementById('edit-cuts').addEventListener('click', () => setEditing(!isEditing(), wholeView));
  document.addEventListener('keydown', event => event.key === 'Escape' && setEditing(false, wholeView));
  form.letter.addEventListener('change', showChosenCut);
  form.column.addEventListener('input', drawCut);
  form.column.addEventListener('keydown', stepCut);
  picture.addEventListener('pointermove', event => isEditing() && dragTo(event));

  // A click on a letter opens the cut after it or, at the end of a word, the one before.
  picture.addEventListener('click', event => {
    const letter = Number(event.target.id.replace('letter-', ''));
    const cut = [letter, letter - 1].find(first => form.querySelector(`option[value="${first}"]`));
    if (isEditing()) {
      form.column.focus({ preventScroll: true });
    } else if (cut && !picture.classList.contains('painting')) {
      form.letter.value = cut;
      setEditing(true, wholeView);
    }
  });
  picture.addEventListener('pointerdown', event => isEditing() && dragTo(event));
}
