// Posts a form without losing what was entered. A browser cannot put a chosen file back into a new page.

const fieldsOf = form => [...form.querySelectorAll('select, input:not([type=file], [type=hidden])')];
const keyOf = field => `${field.form.id} ${field.id || field.name}`;
const stateOf = field => (field.type === 'checkbox' ? 'checked' : 'value');

// After a reload, or a visit to another page, a form is as it was last posted.
for (const field of [...document.querySelectorAll('[data-stay]')].flatMap(fieldsOf)) {
  const posted = JSON.parse(sessionStorage.getItem(keyOf(field)));
  if (posted !== null && posted !== field[stateOf(field)]) {
    field[stateOf(field)] = posted;
    field.closest('details')?.setAttribute('open', '');
  }
}

/** Shows the answer's page around the forms as they stand. An answer that is another page is opened. */
export async function postInPlace(form, submitter) {
  fieldsOf(form).forEach(field => sessionStorage.setItem(keyOf(field), JSON.stringify(field[stateOf(field)])));
  const address = submitter?.getAttribute('formaction') ?? form.getAttribute('action');
  const response = await fetch(address, { method: 'POST', body: new FormData(form, submitter) }).catch(() => null);
  if (response?.redirected && new URL(response.url).pathname !== location.pathname) {
    location.assign(response.url);
    return;
  }

  const html = await response?.text().catch(() => '') ?? '';
  const answer = new DOMParser().parseFromString(html, 'text/html').getElementById('main');
  const unsent = document.getElementById('unsent');
  unsent.hidden = answer !== null;
  if (!answer) {
    unsent.scrollIntoView({ block: 'nearest' });
    return;
  }

  if (!answer.querySelector('[data-stay]')) {
    // It is only an error, such as that the files are too large.
    unsent.replaceChildren(answer.querySelector('#problem')?.textContent ?? answer.textContent);
    unsent.hidden = false;
    return;
  }

  const focused = document.activeElement;
  for (const kept of document.querySelectorAll('[data-stay]')) {
    answer.querySelector(`#${kept.id}`)?.replaceWith(kept);
  }

  document.getElementById('main').replaceWith(answer);
  history.replaceState(null, '', response.redirected ? response.url : location.href);
  focused.focus({ preventScroll: true });
  document.querySelector('#main > .notice[role], #checked > section')?.scrollIntoView({ block: 'nearest' });
}
