// What every page does: single keys work the controls that name them, and live forms apply themselves.

import { postInPlace } from './stay.js';

const TYPING = 'textarea, select, input:not([type=checkbox], [type=radio], [type=range], [type=file])';
// Nobody has read a new page or screen this soon, and a double click is quicker.
const DOUBLE_MS = 600;

let isPosting = false;

// With an Arabic layout the letter is another, so the key's place on the keyboard decides.
export function keyOf(event) {
  return /^[a-z0-9]$/i.test(event.key) ? event.key.toUpperCase() : /^(?:Key|Digit)(.)$/.exec(event.code)?.[1];
}

/** Whether a post only repeats the last, by a double click or key press, on whatever has come into view since. */
export function isDouble({ target, submitter }) {
  const address = new URL(submitter?.getAttribute('formaction') ?? target.getAttribute('action') ?? '', location);
  const control = [address.pathname, address.searchParams.get('handler'), submitter?.value].join(' ');
  const last = JSON.parse(sessionStorage.getItem('posted'));
  sessionStorage.setItem('posted', JSON.stringify({ control, at: Date.now() }));
  return last?.control === control && Date.now() - last.at < DOUBLE_MS;
}

function work(control) {
  const field = document.getElementById(control.dataset.focus);
  if (field) {
    field.focus();
  } else {
    control.click();
  }
}

export function announceKeys(part) {
  for (const control of part.querySelectorAll(':is(a, button)[data-key]:not([data-key=""])')) {
    control.setAttribute('aria-keyshortcuts', control.dataset.key);
  }
}

document.addEventListener('keydown', event => {
  if (event.ctrlKey || event.altKey || event.metaKey || event.isComposing) {
    return;
  }

  if (event.key === 'Escape') {
    event.target.blur();
  } else if (event.key === 'Enter' && event.target.matches('textarea')) {
    event.preventDefault();
    event.target.form.requestSubmit();
  } else if (!event.target.matches(TYPING)) {
    const control = document.querySelector(`[data-key="${keyOf(event)}"]`);

    // A key that is held down must not decide items that nobody has seen.
    if (control && !event.repeat) {
      event.preventDefault();
      work(control);
    }
  }
});

document.addEventListener('submit', event => {
  if (event.target.method !== 'post' || event.defaultPrevented) {
    return;
  }

  const question = event.submitter?.dataset.confirm;
  if (isPosting || isDouble(event) || (question && !confirm(question))) {
    event.preventDefault();
    return;
  }

  isPosting = true;
  if (event.target.hasAttribute('data-stay')) {
    event.preventDefault();
    postInPlace(event.target, event.submitter).finally(() => {
      isPosting = false;
      announceKeys(document);
    });
  }
});

// Whoever changes a field has seen the page.
document.addEventListener('input', () => sessionStorage.removeItem('posted'));

document.addEventListener('change', ({ target }) => {
  if (target.form?.hasAttribute('data-live')) {
    sessionStorage.setItem('place', JSON.stringify({ id: target.id, top: scrollY }));
    target.form.requestSubmit();
  }
});

addEventListener('pageshow', () => {
  isPosting = false;
  const place = JSON.parse(sessionStorage.getItem('place'));
  if (place) {
    sessionStorage.removeItem('place');
    document.getElementById(place.id)?.focus();
    scrollTo(0, place.top);
  }
});

announceKeys(document);
