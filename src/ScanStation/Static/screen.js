// A screenful of items: moves between them by keys, and shows the next screen while the last is still being saved.

import { announceKeys, isDouble, keyOf } from './keys.js';

const shown = () => document.getElementById('screen');

let next = null;
let saving = Promise.resolve();
let isWaiting = false;

/** The page with the screen that follows the one shown; null where the station does not give it. */
async function ask(options) {
  const address = new URL(shown().action);
  address.searchParams.set('shown', shown().dataset.screen);
  const response = await fetch(address, options).catch(() => null);
  return response?.ok && !response.redirected
    ? new DOMParser().parseFromString(await response.text(), 'text/html')
    : null;
}

// A hidden copy in this document loads its pictures.
function holdNext(page) {
  next?.remove();
  next = page?.getElementById('screen') ?? null;
  if (next) {
    Object.assign(next, { id: 'next', hidden: true });
    shown().after(next);
  }
}

function show(screen) {
  shown().replaceWith(Object.assign(screen, { id: 'screen', hidden: false }));
  scrollTo(0, 0);
  focusOn(screen.querySelector('li'));
}

function focusOn(tile) {
  (tile?.querySelector('[type=radio]:checked, [type=text]') ?? tile?.querySelector('[type=checkbox]'))?.focus();
}

async function save(screen, body) {
  const page = await ask({ method: 'POST', body });
  document.getElementById('unsaved').hidden = page !== null;
  if (!page) {
    if (screen !== shown()) {
      show(screen);
    }
    return;
  }

  document.getElementById('queues').replaceWith(page.getElementById('queues'));
  if (screen !== shown()) {
    holdNext(page);
  } else if (page.getElementById('screen')) {
    show(page.getElementById('screen'));
    holdNext(await ask());
  } else {
    screen.replaceWith(page.querySelector('.empty'));
  }
  announceKeys(document);
}

async function confirm() {
  isWaiting = true;
  const screen = shown();
  await saving;
  if (screen === shown()) {
    const [body, following] = [new URLSearchParams(new FormData(screen)), next];
    next = null;
    if (following) {
      following.remove();
      show(following);
    }
    saving = save(screen, body);
    await (following ? null : saving);
  }
  isWaiting = false;
}

function neighbourOf(tile, key) {
  const tiles = [...tile.parentElement.children];
  const onward = document.dir === 'rtl' ? 'ArrowLeft' : 'ArrowRight';
  const [before, after] = [tiles.slice(0, tiles.indexOf(tile)).reverse(), tiles.slice(tiles.indexOf(tile) + 1)];
  const isInColumn = other => other.offsetLeft === tile.offsetLeft;
  return { ArrowUp: before.find(isInColumn), ArrowDown: after.find(isInColumn) }[key]
    ?? (key === onward || key === 'ArrowDown' ? after[0] : before[0]);
}

function steer(event) {
  const tile = event.target.closest('#screen li');
  const isAcrossAnswers = event.target.type === 'radio' && ['ArrowLeft', 'ArrowRight'].includes(event.key);
  if (tile && event.target.type === 'text' && (event.key !== 'Enter' || tile.nextElementSibling)) {
    if (event.key === 'Enter') {
      event.preventDefault();
      focusOn(tile.nextElementSibling);
    }
  } else if (event.key === 'Enter' && shown() && (tile || event.target.matches('body, #screen button'))) {
    event.preventDefault();
    // A key that is held down must not confirm screens that nobody has seen.
    if (!event.repeat) {
      shown().requestSubmit();
    }
  } else if (tile && event.key.startsWith('Arrow') && !isAcrossAnswers) {
    event.preventDefault();
    focusOn(neighbourOf(tile, event.key));
  } else if (tile && keyOf(event) === 'O') {
    tile.querySelector('.closer').click();
  } else if (tile) {
    [...tile.querySelectorAll('kbd')].find(number => number.textContent === keyOf(event))?.click();
  }
}

document.addEventListener('keydown', event => event.ctrlKey || event.altKey || event.metaKey || steer(event));

// Before keys.js hears of it, which lets a page post only once.
document.addEventListener('submit', async event => {
  if (event.target.id === 'screen') {
    event.preventDefault();
    if (!isDouble(event) && !isWaiting) {
      history.replaceState(null, '', shown().action);
      confirm();
    }
  } else if (event.target.matches('.undo')) {
    // The screen to take back may still be on its way.
    event.preventDefault();
    const isMeant = !isDouble(event);
    await saving;
    if (isMeant && document.getElementById('unsaved').hidden) {
      document.querySelector('.undo').submit();
    }
  }
}, { capture: true });

if (shown()) {
  focusOn(shown().querySelector('li'));
  saving = ask().then(holdNext);
}
