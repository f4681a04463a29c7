// What every page does: single keys work the controls that name them, and live forms apply themselves.

const TYPING = 'textarea, input:not([type=checkbox], [type=radio], [type=range], [type=file])';
let isPosting = false;

// With an Arabic layout the letter is another, so the key's place on the keyboard decides.
export function keyOf(event) {
  return /^[a-z0-9]$/i.test(event.key) ? event.key.toUpperCase() : /^(?:Key|Digit)(.)$/.exec(event.code)?.[1];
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
  if (isPosting) {
    event.preventDefault();
  }

  isPosting ||= event.target.method === 'post' && !event.defaultPrevented;
});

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
