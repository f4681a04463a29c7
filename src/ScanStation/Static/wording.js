// Adds and removes the rows of the form's wording.

const table = document.querySelector('.wording tbody');

const fresh = item => document.getElementById(item).content.firstElementChild.cloneNode(true);

/** A row with those that belong to it: a question's answers, and the notes. */
function withItsOwn(row) {
  const own = { question: ['answer', 'note'], answer: ['note'] }[row.dataset.item] ?? [];
  const rows = [row];
  while (own.includes(rows.at(-1).nextElementSibling?.dataset.item)) {
    rows.push(rows.at(-1).nextElementSibling);
  }
  return rows;
}

function add(item, question) {
  const rows = (item === 'question' ? [item, 'answer', 'answer'] : [item]).map(fresh);
  const firstQuestion = table.querySelector('[data-item=question]');
  if (item === 'answer') {
    withItsOwn(question).at(-1).after(...rows);
  } else if (item === 'instruction' && firstQuestion) {
    firstQuestion.before(...rows);
  } else {
    table.append(...rows);
  }
  rows[0].querySelector('[type=text], textarea').focus();
}

document.addEventListener('click', ({ target }) => {
  if (target.dataset.add) {
    add(target.dataset.add, target.closest('tr'));
  } else if (target.hasAttribute('data-remove')) {
    withItsOwn(target.closest('tr')).forEach(row => row.remove());
  }
});
